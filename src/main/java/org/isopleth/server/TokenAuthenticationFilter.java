package org.isopleth.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.api.ProblemResponses;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.SignInState;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.signin.Authenticator;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/** Authenticates a caller of the API by a personal token. Cookies are ignored. On a server without accounts, every caller is the local user. */
final class TokenAuthenticationFilter extends OncePerRequestFilter {
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

    private final Authenticator authenticator;
    private final SiteAddresses site;

    TokenAuthenticationFilter(Authenticator authenticator, SiteAddresses site) {
        this.authenticator = authenticator;
        this.site = site;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
            throws ServletException, IOException {
        // curl labels any body as a form. Taking the stream stops the container from parsing it for query fields.
        request.getInputStream();
        Matcher bearer = BEARER.matcher(String.valueOf(request.getHeader(HttpHeaders.AUTHORIZATION)));
        try {
            Optional<Caller> caller = !site.hasAccounts()
                    ? Optional.of(Caller.LOCAL)
                    : bearer.matches() ? authenticator.byToken(bearer.group(1)) : Optional.empty();
            caller.map(SignInState::contextOf).ifPresent(SecurityContextHolder::setContext);
        } catch (RefusedException noDatabase) {
            ProblemResponses.write(
                    request, response, HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(noDatabase.getMessage()));
            return;
        }
        rest.doFilter(request, response);
    }
}
