package org.isopleth.server;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import org.apache.catalina.connector.ClientAbortException;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.stereotype.Component;

/**
 * A filter that ends a page's download quietly if the browser cancels it or leaves, since that is no fault of the
 * server. It must run inside Spring's forward to Vaadin's servlet, because Tomcat logs any exception that leaves it.
 */
@Component
@FilterRegistration(servletNames = "springServlet", dispatcherTypes = DispatcherType.FORWARD)
final class CancelledDownloadFilter implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain rest)
            throws IOException, ServletException {
        try {
            rest.doFilter(request, response);
        } catch (ServletException failure) {
            if (!isCancellation(failure)) {
                throw failure;
            }
        }
    }

    private static boolean isCancellation(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof ClientAbortException || (cause != null && isCancellation(cause));
    }
}
