package org.isopleth.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.api.Problems;
import org.isopleth.library.Door;
import org.isopleth.library.Refusal;
import org.isopleth.library.Site;
import org.isopleth.library.Visitor;
import org.isopleth.web.SignIns;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/** Finds the caller of the API by a personal token. Cookies count for nothing here. */
final class TokenCheck extends OncePerRequestFilter {
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

    private final Door door;
    private final Site site;

    TokenCheck(Door door, Site site) {
        this.door = door;
        this.site = site;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
            throws ServletException, IOException {
        // curl calls any body a form, which the container would use up in looking for the query's fields.
        request.getInputStream();
        Matcher bearer = BEARER.matcher(String.valueOf(request.getHeader(HttpHeaders.AUTHORIZATION)));
        try {
            Optional<Visitor> caller = !site.hasAccounts()
                    ? Optional.of(Visitor.LOCAL)
                    : bearer.matches() ? door.byToken(bearer.group(1)) : Optional.empty();
            caller.map(SignIns::contextOf).ifPresent(SecurityContextHolder::setContext);
        } catch (Refusal noDatabase) {
            Problems.write(request, response, HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(noDatabase.getMessage()));
            return;
        }
        rest.doFilter(request, response);
    }
}
