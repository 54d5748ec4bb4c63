package dev.packsight.platform;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.Map;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the OpenAPI description says of all routes alike. */
@Configuration(proxyBeanMethods = false)
class ApiDescription {

    private static final String INTRODUCTION = """
            Battery analytics for EV fleets. Press **Authorize** and paste a key; the examples run against the \
            demo fleet, whose key is printed at start.

            Units are in the names, percentages run from 0 to 100, times are ISO 8601, and positive current charges \
            the battery. An estimate is a median with a 90% interval.""";

    /** The demo fleet's names, by how a path with that parameter begins. */
    private static final Map<String, String> EXAMPLES = Map.of(
            "/v1/batteries/ id", "car-01",
            "/v1/battery-types/ type", "city-car",
            "/v1/battery-types/ kind", "range",
            "/v1/battery-types/ version", "1");

    @Bean
    OpenAPI openApi() {
        SecurityScheme key = new SecurityScheme()
                .type(SecurityScheme.Type.HTTP)
                .scheme("bearer")
                .description("An API key, or a token from the OpenID Connect issuer if one is set");
        return new OpenAPI()
                .info(new Info().title("Packsight").version("v1").description(INTRODUCTION))
                .components(new Components().addSecuritySchemes("key", key))
                .addSecurityItem(new SecurityRequirement().addList("key"));
    }

    @Bean
    OpenApiCustomizer problemsAndExamples() {
        return api -> {
            api.getComponents().addSchemas("Problem", problem());
            api.getPaths()
                    .forEach((path, item) -> item.readOperations().forEach(operation -> complete(path, operation)));
        };
    }

    private static void complete(String path, Operation operation) {
        MediaType problem = new MediaType().schema(new Schema<>().$ref("#/components/schemas/Problem"));
        operation
                .getResponses()
                .addApiResponse(
                        "default",
                        new ApiResponse()
                                .description("A refusal")
                                .content(new Content().addMediaType("application/problem+json", problem)));
        if (operation.getParameters() == null) {
            return;
        }
        String resource = path.substring(0, path.indexOf('/', "/v1/".length()) + 1);
        for (var parameter : operation.getParameters()) {
            if ("path".equals(parameter.getIn()) && parameter.getExample() == null) {
                parameter.setExample(EXAMPLES.get(resource + " " + parameter.getName()));
            }
        }
    }

    private static Schema<?> problem() {
        return new ObjectSchema()
                .description("RFC 9457 problem details")
                .addProperty("status", new IntegerSchema().description("the HTTP status"))
                .addProperty("title", new StringSchema().description("the name of the status"))
                .addProperty("detail", new StringSchema().description("the cause, the place and the remedy"))
                .addProperty("instance", new StringSchema().description("the path that was asked for"));
    }
}
