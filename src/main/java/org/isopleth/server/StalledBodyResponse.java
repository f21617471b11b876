package org.isopleth.server;

import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import org.isopleth.api.ProblemResponses;
import org.springframework.boot.autoconfigure.web.ServerProperties;
import org.springframework.boot.web.server.ErrorPage;
import org.springframework.boot.web.server.ErrorPageRegistrar;
import org.springframework.boot.web.server.ErrorPageRegistry;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;

/** Explains a body that timed out. Tomcat takes that response away from its handler, and gives it to an error page. */
@Hidden
@Controller
class StalledBodyResponse implements ErrorPageRegistrar {
    private static final String PATH = "/error/stalled";

    private final Duration timeout;

    StalledBodyResponse(ServerProperties server) {
        timeout = server.getTomcat().getConnectionTimeout();
    }

    @Override
    public void registerErrorPages(ErrorPageRegistry registry) {
        registry.addErrorPages(new ErrorPage(HttpStatus.REQUEST_TIMEOUT, PATH));
    }

    @RequestMapping(PATH)
    void explain(HttpServletRequest request, HttpServletResponse response) throws IOException {
        ProblemResponses.write(
                request,
                response,
                HttpStatus.REQUEST_TIMEOUT,
                "No part of the body came for " + timeout.toSeconds()
                        + " s, so nothing was done. Send it again. If a slow command feeds it, write a file first.");
    }
}
