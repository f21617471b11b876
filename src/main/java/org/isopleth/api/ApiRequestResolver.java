package org.isopleth.api;

import io.swagger.v3.oas.annotations.parameters.RequestBody;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.isopleth.service.SiteAddresses;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.Workspaces;
import org.isopleth.workspace.model.Caller;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;

/** Makes the {@link ApiRequest} of a handler. A query that is not wholly understood is refused, since part of it may be a burn-in. */
record ApiRequestResolver(Workspaces workspaces, WorkPool pool, SiteAddresses site)
        implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == ApiRequest.class;
    }

    @Override
    public ApiRequest resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binders) {
        HttpServletRequest request = Objects.requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        Caller caller = Requests.caller();
        Workspace workspace = workspaces.as(caller);
        workspace.access().signedIn();
        if (Requests.hasBody(request) && !parameter.getExecutable().isAnnotationPresent(RequestBody.class)) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST,
                    "This route takes no body. Give its parameters in the query, as ?NAME=VALUE.");
        }
        checkQuery(Objects.requireNonNullElse(request.getQueryString(), ""), queryFieldsOf(parameter, request));
        return new ApiRequest(workspace, pool.newJob(caller.accountId()), site.base(request), request);
    }

    private static List<String> queryFieldsOf(MethodParameter parameter, HttpServletRequest request) {
        if (request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler
                && handler.getBean() instanceof ReportRoute<?> report) {
            return (request.getMethod().equals("POST") ? report.specQueryFields() : report.queryFields())
                    .stream().map(ReportRoute.QueryField::name).toList();
        }
        return Arrays.stream(parameter.getExecutable().getParameters())
                .filter(each -> each.isAnnotationPresent(RequestParam.class))
                .map(each -> each.getName())
                .toList();
    }

    /** Refuses an unknown or badly encoded field, which the servlet container would ignore. */
    private static void checkQuery(String query, List<String> known) {
        for (String field : query.split("&", -1)) {
            try {
                URLDecoder.decode(field, StandardCharsets.UTF_8);
            } catch (IllegalArgumentException fault) {
                throw new ResponseStatusException(
                        HttpStatus.BAD_REQUEST, field + " is not encoded for an address. Write a % as %25.", fault);
            }
            String name = field.split("=", 2)[0];
            if (!field.isEmpty() && !known.contains(name)) {
                throw new ResponseStatusException(
                        HttpStatus.BAD_REQUEST,
                        "This route has no parameter named " + name + ". It takes "
                                + (known.isEmpty() ? "none" : String.join(", ", known)) + "."
                                + (known.contains("set") ? " A setting is given as set=NAME=VALUE." : ""));
            }
        }
    }
}
