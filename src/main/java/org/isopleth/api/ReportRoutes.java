package org.isopleth.api;

import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BooleanSchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.PathParameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.isopleth.report.ReportType;
import org.isopleth.report.catalog.ReportTypes;
import org.isopleth.report.json.JsonType;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Registers a {@link ReportRoute} for each report, and adds them to the OpenAPI description. */
@Component
class ReportRoutes implements OpenApiCustomizer {
    private final List<ReportRoute<?>> routes =
            ReportTypes.ALL.stream().<ReportRoute<?>>map(ReportRoute::new).toList();

    ReportRoutes(@Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping mappings)
            throws NoSuchMethodException {
        Method handler = ReportRoute.class.getDeclaredMethod(
                "handle", ApiRequest.class, HttpServletResponse.class, String.class);
        Method specHandler =
                ReportRoute.class.getDeclaredMethod("handleSpec", ApiRequest.class, HttpServletResponse.class);
        BiFunction<String, RequestMethod, RequestMappingInfo> mapping = (path, method) -> RequestMappingInfo.paths(path)
                .methods(method)
                .options(mappings.getBuilderConfiguration())
                .build();
        for (ReportRoute<?> route : routes) {
            mappings.registerMapping(mapping.apply(route.path(), RequestMethod.GET), route, handler);
            mappings.registerMapping(mapping.apply(route.specPath(), RequestMethod.POST), route, specHandler);
        }
    }

    @Override
    public void customise(OpenAPI description) {
        routes.forEach(route -> description.path(route.path(), new PathItem().get(operationOf(route))));
        routes.forEach(route -> description.path(route.specPath(), new PathItem().post(specOperationOf(route))));
    }

    private static Operation specOperationOf(ReportRoute<?> route) {
        String name = route.type().name();
        var operation = new Operation()
                .operationId(name + "OfSpec")
                .addTagsItem(QueriedRuns.TAG)
                .summary(route.type().summary() + ", as isopleth " + name + " --spec")
                .requestBody(new RequestBody()
                        .required(true)
                        .description("A figure spec")
                        .content(jsonOf(new ObjectSchema())))
                .responses(responseOf(route.answerType(Optional.empty())));
        route.specQueryFields().forEach(field -> operation.addParametersItem(parameterOf(field)));
        return ApiConfiguration.withProblemResponse(operation);
    }

    private static ApiResponses responseOf(JsonType<?> type) {
        Schema<?> schema = Json31.mapper().convertValue(type.schema(), Schema.class);
        return new ApiResponses()
                .addApiResponse("200", new ApiResponse().description("OK").content(jsonOf(schema)));
    }

    private static Content jsonOf(Schema<?> schema) {
        return new Content().addMediaType("application/json", new MediaType().schema(schema));
    }

    private static Operation operationOf(ReportRoute<?> route) {
        ReportType<?> type = route.type();
        var operation = new Operation()
                .operationId(type.name())
                .addTagsItem(QueriedRuns.TAG)
                .summary(type.summary() + ", as isopleth " + type.name() + " --json")
                .addParametersItem(new PathParameter().name("id").schema(new StringSchema()))
                .responses(responseOf(type.jsonType().get()));
        route.queryFields().forEach(field -> operation.addParametersItem(parameterOf(field)));
        return ApiConfiguration.withProblemResponse(operation);
    }

    private static Parameter parameterOf(ReportRoute.QueryField field) {
        Schema<?> schema = switch (field.kind()) {
            case REQUIRED, OPTIONAL -> new StringSchema();
            case REPEATABLE -> new ArraySchema().items(new StringSchema());
            case BOOLEAN -> new BooleanSchema();
        };
        return new QueryParameter()
                .name(field.name())
                .description(field.help())
                .required(field.kind() == ReportRoute.QueryField.Kind.REQUIRED)
                .schema(schema);
    }
}
