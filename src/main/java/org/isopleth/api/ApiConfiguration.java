package org.isopleth.api;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.util.List;
import org.isopleth.service.SiteAddresses;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Workspaces;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.validation.Validator;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Joins the API to Spring, and gives its OpenAPI description what all routes share. */
@Configuration(proxyBeanMethods = false)
public class ApiConfiguration implements WebMvcConfigurer {
    public static final String DESCRIPTION = ApiRequest.ROOT + "/openapi.json";

    private final ApiRequestResolver requestResolver;

    ApiConfiguration(Workspaces workspaces, WorkPool pool, SiteAddresses site) {
        requestResolver = new ApiRequestResolver(workspaces, pool, site);
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(ApiRequest.class);
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(requestResolver);
    }

    /** The routes check their own input. Spring would otherwise set up Bean Validation, which slows the start. */
    @Override
    public Validator getValidator() {
        return Validator.forInstanceOf(Void.class, (nothing, errors) -> {});
    }

    @Bean
    OpenAPI description(SiteAddresses site) {
        return new OpenAPI()
                .servers(site.url().isEmpty() ? null : List.of(new Server().url(site.url())))
                .info(new Info()
                        .title("Isopleth")
                        .version("1")
                        .description(
                                "Limits, densities, convergence tests, tables and figures from Monte Carlo samples."))
                .components(new Components()
                        .addSecuritySchemes(
                                "token",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.HTTP)
                                        .scheme("bearer")
                                        .description("A personal token, from the Account page")))
                .addSecurityItem(new SecurityRequirement().addList("token"));
    }

    @Bean
    OperationCustomizer describeProblems() {
        return (operation, handler) -> withProblemResponse(operation);
    }

    /** Adds the response that every route gives when it fails. */
    static Operation withProblemResponse(Operation operation) {
        var problem = new ObjectSchema()
                .addProperty("type", new StringSchema())
                .addProperty("title", new StringSchema())
                .addProperty("status", new IntegerSchema())
                .addProperty("detail", new StringSchema())
                .addProperty("instance", new StringSchema());
        var response = new ApiResponse()
                .description("A problem, as in RFC 9457")
                .content(new Content().addMediaType("application/problem+json", new MediaType().schema(problem)));
        operation.getResponses().addApiResponse("default", response);
        return operation;
    }
}
