package org.isopleth.web.session;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.WrappedSession;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.List;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.model.Caller;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;

/**
 * The sign-in state of a browser. Its HTTP session holds the caller, any invitation being accepted and the last error.
 * Each tab holds the page to return to.
 */
public final class SignInState {
    private static final String SECURITY_CONTEXT = HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;
    private static final String RETURN_ADDRESS = "isopleth.goal";
    private static final String LINK_SECRET = "isopleth.ticket";
    private static final String FAULT = "isopleth.fault";

    private SignInState() {}

    public static SecurityContext contextOf(Caller caller) {
        return new SecurityContextImpl(UsernamePasswordAuthenticationToken.authenticated(caller, null, List.of()));
    }

    /** Signs the caller in, under a new session id to prevent session fixation. */
    public static void signIn(HttpServletRequest request, Caller caller) {
        request.changeSessionId();
        request.getSession().setAttribute(SECURITY_CONTEXT, contextOf(caller));
    }

    /** Returns who is signed in, unless they have since signed out on another server. */
    static Caller current() {
        Caller caller = callerIn(session().getAttribute(SECURITY_CONTEXT));
        return session().getAttribute(RememberedSignIn.ATTRIBUTE) instanceof RememberedSignIn remembered
                        && remembered.caller().equals(caller)
                        && remembered.hasEnded()
                ? Caller.ANONYMOUS
                : caller;
    }

    /** Returns who signed in with this session. */
    public static Caller callerOf(HttpSession session) {
        return callerIn(session.getAttribute(SECURITY_CONTEXT));
    }

    private static Caller callerIn(@Nullable Object attribute) {
        return attribute instanceof SecurityContext context
                        && context.getAuthentication() != null
                        && context.getAuthentication().getPrincipal() instanceof Caller caller
                ? caller
                : Caller.ANONYMOUS;
    }

    /** Takes the caller out of a session whose stored sign-in has ended. */
    public static void clear(HttpSession session) {
        session.removeAttribute(SECURITY_CONTEXT);
    }

    /** Signs out, which closes all of this browser's pages. */
    public static void signOut() {
        if (session().getAttribute(RememberedSignIn.ATTRIBUTE) instanceof RememberedSignIn remembered) {
            remembered.end();
        }
        UI.getCurrent().getPage().setLocation(SiteAddresses.SIGN_IN);
        session().invalidate();
    }

    /**
     * Stores the address to open after sign-in, relative to the server's root. The browser keeps it, since each tab has
     * its own.
     */
    public static void setReturnAddress(String address) {
        UI.getCurrent().getPage().executeJs("sessionStorage.setItem($0, $1)", RETURN_ADDRESS, address);
    }

    /** Opens the stored address in place of this page, so that Back does not return here. */
    public static void openReturnAddress() {
        UI.getCurrent().getPage().executeJs("""
                const goal = sessionStorage.getItem($0) ?? '';
                sessionStorage.removeItem($0);
                location.replace(new URL('./' + goal, document.baseURI));""", RETURN_ADDRESS);
    }

    public static void setLinkSecret(String secret) {
        session().setAttribute(LINK_SECRET, secret);
    }

    public static String takeLinkSecret(HttpServletRequest request) {
        return take(request, LINK_SECRET);
    }

    public static String takeFault() {
        return take(request(), FAULT);
    }

    /**
     * Redirects after a sign-in, to a page that then opens the stored address. That address may be too long for a
     * header.
     */
    public static void redirectAfterSuccess(HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        response.sendRedirect(request.getContextPath() + "/" + SiteAddresses.SIGN_IN);
    }

    /** Redirects after a failed sign-in. The message stays out of the address, where anyone could forge one. */
    public static void redirectAfterFailure(HttpServletRequest request, HttpServletResponse response, String fault)
            throws IOException {
        request.getSession().removeAttribute(SECURITY_CONTEXT);
        request.getSession().setAttribute(FAULT, fault);
        redirectAfterSuccess(request, response);
    }

    public static HttpServletRequest request() {
        return VaadinServletRequest.getCurrent().getHttpServletRequest();
    }

    private static WrappedSession session() {
        return VaadinSession.getCurrent().getSession();
    }

    private static String take(HttpServletRequest request, String name) {
        Object value = request.getSession().getAttribute(name);
        request.getSession().removeAttribute(name);
        return value == null ? "" : value.toString();
    }
}
