package org.isopleth.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.isopleth.web.session.RememberedSignIn;
import org.isopleth.web.session.SignInState;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.signin.Authenticator;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.WebUtils;

/**
 * Carries a sign-in from one server to the next. A session lives in one server's memory, so a second cookie names a
 * stored sign-in, from which any server can start a new session. A session is signed out when its stored sign-in has ended.
 */
final class SignInCookieFilter extends OncePerRequestFilter {
    /** These need no session, and a page asks for many of them at once. */
    private static final Pattern WITHOUT_SESSION =
            Pattern.compile("/(api|actuator|help|VAADIN/(build|static|themes))/.*");

    private final Authenticator authenticator;
    private final ServerSettings settings;
    private final String cookieName;

    SignInCookieFilter(Authenticator authenticator, ServerSettings settings) {
        this.authenticator = authenticator;
        this.settings = settings;
        cookieName = settings.cookieName() + "_SIGN_IN";
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return WITHOUT_SESSION.matcher(request.getServletPath()).matches();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
            throws ServletException, IOException {
        try {
            HttpSession session = request.getSession(false);
            if (session == null || !keepInStep(session, request, response)) {
                resume(request, response);
            }
        } catch (RefusedException databaseIsDown) {
            // The page says so, and the next request tries again.
        } catch (IllegalStateException sessionHasEnded) {
            // Another request has just signed out, so this one goes on with no session.
        }
        rest.doFilter(request, response);
    }

    /** Stores or ends the session's sign-in if its caller has changed. Returns whether it is signed in. */
    private boolean keepInStep(HttpSession session, HttpServletRequest request, HttpServletResponse response) {
        RememberedSignIn remembered;
        synchronized (WebUtils.getSessionMutex(session)) {
            Caller caller = SignInState.callerOf(session);
            remembered = (RememberedSignIn) session.getAttribute(RememberedSignIn.ATTRIBUTE);
            if (remembered != null && !remembered.caller().equals(caller)) {
                remembered.end();
                session.removeAttribute(RememberedSignIn.ATTRIBUTE);
                remembered = null;
            }
            if (caller.equals(Caller.ANONYMOUS)) {
                return false;
            }
            if (remembered == null) {
                // The browser keeps only the new secret, so it could never sign out of an earlier one.
                secretIn(request).ifPresent(authenticator::forget);
                remembered = new RememberedSignIn(authenticator, authenticator.remember(caller), caller);
                session.setAttribute(RememberedSignIn.ATTRIBUTE, remembered);
            }
        }
        if (remembered.hasEnded()) {
            SignInState.clear(session);
            return false;
        }
        if (!secretIn(request).equals(Optional.of(remembered.secret()))) {
            setCookie(response, remembered.secret());
        }
        return true;
    }

    private void resume(HttpServletRequest request, HttpServletResponse response) {
        secretIn(request)
                .ifPresent(secret -> authenticator
                        .recall(secret)
                        .ifPresentOrElse(
                                caller -> {
                                    HttpSession session = request.getSession();
                                    synchronized (WebUtils.getSessionMutex(session)) {
                                        SignInState.signIn(request, caller);
                                        session.setAttribute(
                                                RememberedSignIn.ATTRIBUTE,
                                                new RememberedSignIn(authenticator, secret, caller));
                                    }
                                },
                                () -> setCookie(response, "")));
    }

    private Optional<String> secretIn(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, cookieName)).map(Cookie::getValue);
    }

    /** Sets a cookie that lasts until the browser closes, as that of the session does. An empty secret deletes it. */
    private void setCookie(HttpServletResponse response, String secret) {
        ResponseCookie cookie = ResponseCookie.from(cookieName, secret)
                .path(settings.path().isEmpty() ? "/" : settings.path())
                .httpOnly(true)
                .secure(settings.isBehindTls())
                .sameSite("Lax")
                .maxAge(secret.isEmpty() ? 0 : -1)
                .build();
        response.addHeader(HttpHeaders.SET_COOKIE, cookie.toString());
    }
}
