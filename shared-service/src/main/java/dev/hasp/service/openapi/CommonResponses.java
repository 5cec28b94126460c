package dev.hasp.service.openapi;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.Problem;
import dev.hasp.api.resource.IdempotencyKey;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Adds the signature and the problem document, which {@code dev.hasp.service.http} adds to every route. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class CommonResponses implements OASFilter {
    private static final String SIGNATURE = "signature";

    @Override
    public Parameter filterParameter(Parameter parameter) {
        return List.of("If-Match", IdempotencyKey.HEADER).contains(parameter.getName())
                ? parameter.required(true)
                : parameter;
    }

    @Override
    public Operation filterOperation(Operation operation) {
        APIResponses responses = operation.getResponses();
        responses.removeAPIResponse("400");
        // The scanner guesses 201 for a POST that returns nothing, and Quarkus answers it with 204.
        APIResponse created = responses.getAPIResponse("201");
        if (created != null && created.getContent() == null) {
            responses.removeAPIResponse("201");
            responses.addAPIResponse("204", created.description("No Content"));
        }
        responses.addAPIResponse("default", OASFactory.createAPIResponse().ref("Problem"));
        return operation;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        document.getComponents()
                .addResponse("Problem", problem())
                .addSecurityScheme(
                        SIGNATURE,
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.APIKEY)
                                .in(SecurityScheme.In.HEADER)
                                .name("Signature")
                                .description(
                                        "RFC 9421 with hmac-sha256 under the session key, as docs/protocol/core.md describes"));
        document.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme(SIGNATURE));
    }

    private static APIResponse problem() {
        Schema schema = OASFactory.createSchema()
                .addType(Schema.SchemaType.OBJECT)
                .addProperty("type", text())
                .addProperty("title", text())
                .addProperty("status", OASFactory.createSchema().addType(Schema.SchemaType.INTEGER))
                .addProperty("detail", text())
                .addProperty(
                        "code",
                        text().description("One of "
                                + Stream.of(ErrorCode.values())
                                        .map(ErrorCode::code)
                                        .collect(Collectors.joining(", "))))
                .required(List.of("type", "title", "status", "detail", "code"));
        return OASFactory.createAPIResponse()
                .description("An RFC 9457 problem document. Act on its `code`, and show its `detail`."
                        + " Besides the errors that an operation lists, these can occur:\n\n"
                        + new Descriptions().commonErrors())
                .content(OASFactory.createContent()
                        .addMediaType(
                                Problem.MEDIA_TYPE, OASFactory.createMediaType().schema(schema)));
    }

    private static Schema text() {
        return OASFactory.createSchema().addType(Schema.SchemaType.STRING);
    }
}
