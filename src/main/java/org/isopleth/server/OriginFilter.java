package org.isopleth.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.isopleth.api.ProblemResponses;
import org.isopleth.service.SiteAddresses;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Refuses cross-site requests: those that another site's page sends through a user's browser.
 *
 * <p>Browsers name the page's origin in every request that could change something. Without accounts the host is checked
 * too, against DNS rebinding: another site can point its own name at loopback, and such a server asks for no sign-in that would stop it.
 */
final class OriginFilter extends OncePerRequestFilter {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

    private final SiteAddresses site;

    OriginFilter(SiteAddresses site) {
        this.site = site;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
            throws ServletException, IOException {
        String host = Objects.requireNonNullElse(request.getHeader(HttpHeaders.HOST), "");
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (!site.hasAccounts() && !LOOPBACK.matcher(host).matches()) {
            ProblemResponses.write(
                    request,
                    response,
                    HttpStatus.FORBIDDEN,
                    "Without accounts, this server answers only as localhost or 127.0.0.1. Behind a proxy, start it with --url.");
        } else if (origin != null && !isOwn(origin, host)) {
            ProblemResponses.write(
                    request,
                    response,
                    HttpStatus.FORBIDDEN,
                    "This request comes from a page of another site. Behind a proxy, start the server with --url.");
        } else {
            rest.doFilter(request, response);
        }
    }

    private boolean isOwn(String origin, String host) {
        return site.url().isEmpty()
                ? origin.equalsIgnoreCase("http://" + host) || origin.equalsIgnoreCase("https://" + host)
                : origin.equalsIgnoreCase(site.url().replaceFirst("(//[^/]+).*", "$1"));
    }
}
