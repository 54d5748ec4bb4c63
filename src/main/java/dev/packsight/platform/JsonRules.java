package dev.packsight.platform;

import java.time.DateTimeException;
import java.time.Instant;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.jackson.autoconfigure.JsonFactoryBuilderCustomizer;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.module.SimpleModule;

/** Requests are read strictly: what could be misread is refused. */
@Configuration(proxyBeanMethods = false)
class JsonRules implements WebMvcConfigurer {

    private static final long MAX_REQUEST_BYTES = 16L << 20;
    private static final int MAX_NESTING = 64;
    private static final int MAX_TOKENS = 1_000_000;

    @Bean
    JsonFactoryBuilderCustomizer boundedJson() {
        return factory -> factory.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxDocumentLength(MAX_REQUEST_BYTES)
                        .maxNestingDepth(MAX_NESTING)
                        .maxTokenCount(MAX_TOKENS)
                        .build());
    }

    @Bean
    JsonMapperBuilderCustomizer strictJson() {
        return mapper -> mapper.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                .addModule(new SimpleModule("packsight")
                        .setDeserializerModifier(new BoundedList.Everywhere())
                        .addDeserializer(Double.class, new FiniteNumber())
                        .addDeserializer(String.class, new StorableText())
                        .addDeserializer(Instant.class, new IsoInstant()));
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverter(String.class, Instant.class, Instants::parse);
        // Enums are spelt in lower case, as in JSON.
        ApplicationConversionService.addApplicationConverters(registry);
    }

    /** Jackson would take "NaN" and 1e999, which pass every range check or poison every sum. */
    private static final class FiniteNumber extends ValueDeserializer<Double> {
        @Override
        public Double deserialize(JsonParser parser, DeserializationContext context) {
            if (parser.currentToken().isNumeric() && Double.isFinite(parser.getDoubleValue())) {
                return parser.getDoubleValue();
            }
            return context.reportInputMismatch(Double.class, "not a finite number");
        }
    }

    /** PostgreSQL cannot keep the character zero. */
    private static final class StorableText extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            if (parser.currentToken().isScalarValue() && parser.getString().indexOf('\0') < 0) {
                return parser.getString();
            }
            return context.reportInputMismatch(String.class, "not text");
        }
    }

    /** Takes a plain date too, and no number: 2021 would be read as seconds since 1970. */
    private static final class IsoInstant extends ValueDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser parser, DeserializationContext context) {
            try {
                return Instants.parse(parser.hasToken(JsonToken.VALUE_STRING) ? parser.getString() : "");
            } catch (DateTimeException e) {
                return context.reportInputMismatch(Instant.class, "not an ISO 8601 time");
            }
        }
    }
}
