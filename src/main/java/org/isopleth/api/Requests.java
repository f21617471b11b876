package org.isopleth.api;

import jakarta.servlet.http.HttpServletRequest;
import org.isopleth.workspace.model.Caller;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** What the routes and the server's filters both need to know of a request. */
public final class Requests {
    private Requests() {}

    /** Returns the caller whom Spring Security has found for this thread's request, or the anonymous one. */
    public static Caller caller() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        return authentication != null && authentication.getPrincipal() instanceof Caller known
                ? known
                : Caller.ANONYMOUS;
    }

    public static boolean hasBody(HttpServletRequest request) {
        return request.getContentLengthLong() > 0 || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null;
    }
}
