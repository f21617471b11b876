package org.isopleth.api;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Failures;
import org.isopleth.core.MemoryShortageException;
import org.isopleth.workspace.model.RefusedException;
import org.springframework.beans.propertyeditors.StringArrayPropertyEditor;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import org.springframework.web.servlet.resource.NoResourceFoundException;

/** Turns every failure of the API into a problem response of RFC 9457. */
@Hidden
@RestControllerAdvice
public class ProblemResponses extends ResponseEntityExceptionHandler {
    private static final JsonMapper JSON = new JsonMapper();
    private static final String SECONDS_BEFORE_A_RETRY = "5";
    /** The status that proxies log when the client has closed its connection. */
    private static final int CLIENT_GONE = 499;

    /** Writes a problem response. Filters call this too, since they run before any handler. */
    public static void write(HttpServletRequest request, HttpServletResponse response, HttpStatus status, String detail)
            throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (status == HttpStatus.UNAUTHORIZED) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        if (status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE) {
            response.setHeader(HttpHeaders.RETRY_AFTER, SECONDS_BEFORE_A_RETRY);
        }
        ObjectNode problem = JSON.createObjectNode()
                .put("type", "about:blank")
                .put("title", status.getReasonPhrase())
                .put("status", status.value())
                .put("detail", detail)
                .put(
                        "instance",
                        Objects.toString(
                                request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI), request.getRequestURI()));
        response.getOutputStream().write((problem + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Stops Spring from splitting a query value at its commas, which lists of levels and formulas have. */
    @InitBinder
    void keepCommas(WebDataBinder binder) {
        binder.registerCustomEditor(String[].class, new StringArrayPropertyEditor(null));
    }

    @ExceptionHandler
    void refused(BadInputException refusal, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        HttpStatus status =
                refusal instanceof RefusedException known ? statusOf(known.kind()) : HttpStatus.UNPROCESSABLE_ENTITY;
        write(request, response, status, String.valueOf(refusal.getMessage()));
    }

    @ExceptionHandler
    void lackedMemory(MemoryShortageException shortage, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (shortage.isTemporary()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, SECONDS_BEFORE_A_RETRY);
        }
        write(request, response, HttpStatus.PAYLOAD_TOO_LARGE, String.valueOf(shortage.getMessage()));
    }

    @ExceptionHandler(CancellationException.class)
    void abandoned(HttpServletResponse response) {
        response.setStatus(CLIENT_GONE);
    }

    @ExceptionHandler
    void failed(RuntimeException fault, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Failures.log("A request failed", fault);
        write(
                request,
                response,
                HttpStatus.INTERNAL_SERVER_ERROR,
                "Isopleth had an internal error. Your request is not the cause. The server's log has the details.");
    }

    private static HttpStatus statusOf(RefusedException.Kind kind) {
        return switch (kind) {
            case SIGN_IN -> HttpStatus.UNAUTHORIZED;
            case FORBIDDEN -> HttpStatus.FORBIDDEN;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case TOO_LARGE -> HttpStatus.PAYLOAD_TOO_LARGE;
            case TOO_OFTEN -> HttpStatus.TOO_MANY_REQUESTS;
            case NOT_STORED -> HttpStatus.INSUFFICIENT_STORAGE;
            case DAMAGED -> HttpStatus.INTERNAL_SERVER_ERROR;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
        };
    }

    @Override
    protected ResponseEntity<Object> handleNoResourceFoundException(
            NoResourceFoundException fault, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return ResponseEntity.of(ProblemDetail.forStatusAndDetail(
                        status, "There is no such route. api/v1/openapi.json lists them."))
                .build();
    }
}
