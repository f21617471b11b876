package org.isopleth.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.isopleth.api.ProblemResponses;
import org.isopleth.api.Requests;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.model.Caller;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/** Refuses a request whose caller has too many under way. It runs after the caller is known, and before any body is read. */
final class RequestLimitFilter extends OncePerRequestFilter {
    /** Vaadin's uploads and downloads are under this path. */
    private static final String TRANSFERS = "/VAADIN/dynamic/";

    private final RequestLimits limits;
    private final SiteAddresses site;

    RequestLimitFilter(RequestLimits limits, SiteAddresses site) {
        this.limits = limits;
        this.site = site;
    }

    /** A page and its scripts wait for nothing, and a browser would not ask for a refused one again. */
    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        String path = request.getServletPath();
        return request.getMethod().equals("GET")
                && !path.startsWith("/api/")
                && !path.startsWith(TRANSFERS)
                && !path.startsWith("/" + SiteAddresses.FILES + "/");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
            throws ServletException, IOException {
        RequestLimits.Key key = keyOf(request);
        if (!limits.tryEnter(key)) {
            ProblemResponses.write(
                    request,
                    response,
                    HttpStatus.TOO_MANY_REQUESTS,
                    "You have too many " + key.kind().plural + " under way; the limit is " + key.kind().max
                            + ". Wait for one to end, and send this again.");
            return;
        }
        try {
            rest.doFilter(request, response);
        } finally {
            limits.leave(key);
        }
    }

    private RequestLimits.Key keyOf(HttpServletRequest request) {
        Caller caller = site.hasAccounts() ? Requests.caller() : Caller.LOCAL;
        return caller.accountId().isEmpty()
                ? new RequestLimits.Key(RequestLimits.Kind.ANONYMOUS_REQUEST, request.getRemoteAddr())
                : new RequestLimits.Key(kindOf(request), caller.accountId());
    }

    private static RequestLimits.Kind kindOf(HttpServletRequest request) {
        String path = request.getServletPath();
        boolean isPost = request.getMethod().equals("POST");
        if (path.startsWith("/api/")) {
            return isPost && (path.endsWith("/datasets") || path.endsWith("/papers/archives"))
                    ? RequestLimits.Kind.API_UPLOAD
                    : RequestLimits.Kind.API_CALL;
        }
        return isPost && path.startsWith(TRANSFERS) ? RequestLimits.Kind.PAGE_UPLOAD : RequestLimits.Kind.PAGE_REQUEST;
    }
}
