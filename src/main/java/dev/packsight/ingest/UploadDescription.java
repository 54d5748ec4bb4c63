package dev.packsight.ingest;

import dev.packsight.history.samples.Channel;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.request.Parameter;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BinarySchema;
import io.swagger.v3.oas.models.media.BooleanSchema;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.json.JsonMapper;

/** Describes the uploads' bodies and parameters, which the controller takes from the raw request. */
@Component
class UploadDescription implements OperationCustomizer {
    private static final Map<Content, String> EXAMPLES =
            Map.of(Content.SAMPLES, """
            [{"time": "2020-07-01T08:00:00Z", "voltageV": 381.2, "currentA": -21.5, "socPercent": 80, "speedKmh": 48},
             {"time": "2020-07-01T08:00:10Z", "voltageV": 380.6, "currentA": -27, "socPercent": 79.9, "speedKmh": 52}]""", Content.CYCLES, """
            [{"cycle": 1, "ambientC": 25,
              "rest": {"timeS": [0, 120, 240], "voltageV": [398.4, 398.1, 397.9]}}]""", Content.CHECKUPS, """
            [{"time": "2020-07-01T08:00:00Z", "sohPercent": 99.5, "temperatureC": 22}]""", Content.SESSIONS, """
            [{"start": "2020-07-01T18:00:00Z", "end": "2020-07-01T20:30:00Z", "socStartPercent": 25, "socEndPercent": 80, "chargerEnergyKwh": 26.9}]""");

    @Override
    public Operation customize(Operation operation, HandlerMethod route) {
        PostMapping mapping = route.getMethodAnnotation(PostMapping.class);
        if (route.getBeanType() != UploadController.class || mapping == null) {
            return operation;
        }
        String path = mapping.value()[0];
        boolean many = !path.contains("{id}");
        Content content =
                Content.valueOf(path.substring(path.lastIndexOf('/') + 1).toUpperCase(Locale.ROOT));
        for (Parameter parameter : Parameter.values()) {
            if (applies(parameter, content, many)) {
                operation.addParametersItem(new QueryParameter()
                        .name(parameter.key())
                        .description(parameter.description())
                        .schema(schema(parameter)));
            }
        }
        operation.addParametersItem(
                byChannel(
                        "columns",
                        "Each column.<channel>=<header> names the header of a channel that is not found by itself, as in {\"column.voltageV\": \"U_Batt [mV]\"}."));
        operation.addParametersItem(
                byChannel(
                        "units",
                        "Each unit.<channel>=<unit> states the unit of a channel's column, whatever its header or its values suggest, as in {\"unit.speedKmh\": \"mph\"}."));
        return operation.requestBody(body(content, many));
    }

    private static boolean applies(Parameter parameter, Content content, boolean many) {
        return switch (parameter) {
            case TYPE -> many;
            case START, DRIVER -> content == Content.SAMPLES;
            case TRUST_CLOCK -> content == Content.SAMPLES || content == Content.SESSIONS;
            case CYCLE_OFFSET -> content != Content.SESSIONS;
            case CURRENT_SIGN -> content == Content.SAMPLES || content == Content.CYCLES;
            default -> true;
        };
    }

    private static Schema<?> schema(Parameter parameter) {
        return switch (parameter) {
            case YEAR, CYCLE_OFFSET -> new IntegerSchema();
            case OVERWRITE, DRY_RUN, TRUST_CLOCK -> new BooleanSchema();
            case CURRENT_SIGN ->
                new StringSchema().addEnumItem("chargePositive").addEnumItem("dischargePositive");
            case DECIMAL_MARK -> new StringSchema().addEnumItem("point").addEnumItem("comma");
            default -> new StringSchema();
        };
    }

    private static RequestBody body(Content content, boolean many) {
        String example = Objects.requireNonNull(EXAMPLES.get(content));
        Object rows = JsonMapper.shared()
                .readValue(
                        many
                                ? example.replaceAll("\\{(?=\"(time|cycle|start)\")", "{\"battery\": \"car-01\", ")
                                : example,
                        Object.class);
        Schema<?> row = new ObjectSchema()
                .description(
                        switch (content) {
                            case SAMPLES ->
                                "time or elapsedS, and any of "
                                        + Arrays.stream(Channel.values())
                                                .map(Channel::key)
                                                .collect(Collectors.joining(", "))
                                        + ". Other numbers are kept under their own names.";
                            case CYCLES ->
                                "cycle, and any of start, capacityAh, chargeAh, dischargeAh, ambientC and the curves charge, rest"
                                        + " (after the charge) and discharge. A curve has the lists timeS and voltageV, and one for any other sample channel.";
                            case SESSIONS ->
                                "start, end, and chargerEnergyKwh (at the charger's meter) or energyAddedKwh (into the pack); socStartPercent and"
                                        + " socEndPercent, unless samples near its ends have the SoC; and any of odometerKm, temperatureC, charger and dc.";
                            case CHECKUPS ->
                                "capacityAh or sohPercent; at least one of time, ageDays, cycle, equivalentFullCycles and odometerKm; and for the use"
                                        + " since the last, any of temperatureC, chargeCRate, dischargeCRate, meanSocPercent and depthOfDischargePercent.";
                        });
        Schema<?> form = new ObjectSchema()
                .addProperty("file", new BinarySchema().description("the file, as its source wrote it"));
        return new RequestBody()
                .required(true)
                .description("A JSON list, or a file. Choose multipart/form-data to pick one.")
                .content(new io.swagger.v3.oas.models.media.Content()
                        .addMediaType(
                                "application/json",
                                new MediaType()
                                        .schema(new ArraySchema().items(row))
                                        .example(rows))
                        .addMediaType("multipart/form-data", new MediaType().schema(form))
                        .addMediaType("application/octet-stream", new MediaType().schema(new BinarySchema())));
    }

    /** A family of parameters, one for each channel. */
    private static io.swagger.v3.oas.models.parameters.Parameter byChannel(String name, String description) {
        return new QueryParameter()
                .name(name)
                .description(description)
                .style(io.swagger.v3.oas.models.parameters.Parameter.StyleEnum.FORM)
                .explode(true)
                .example(Map.of())
                .schema(new ObjectSchema().additionalProperties(new StringSchema()));
    }
}
