package dev.packsight.platform;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Sets the log up as PACKSIGHT_LOG_FORMAT says, before anything is logged. */
class LogFormat implements EnvironmentPostProcessor {

    /** The service logs none of these itself, but a library may quote one in an error: a key, a token, a URL's password. */
    static final Pattern SECRET = Pattern.compile(
            "psk_[\\w.-]{1,64}_[0-9a-f]{40}|eyJ[\\w-]{8,}\\.[\\w.-]+|(?<=[Pp]assword=)[^&\\s]+|(?<=://)[^/\\s:@]+:[^/\\s]+(?=@)");

    private static final String MASK = "***";

    private static final String TEXT =
            "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %clr(%5p) [%X{requestId:--}] %clr(%logger{30}){cyan}: "
                    + "%replace(%m%n%wEx){'" + SECRET.pattern() + "', '" + MASK + "'}%nopex";

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        String format = environment.getProperty("packsight.log-format", "");
        Map<String, Object> settings = switch (format.strip().toLowerCase(Locale.ROOT)) {
            case "", "text" -> Map.of("logging.pattern.console", TEXT);
            case "json" ->
                Map.of(
                        "logging.structured.format.console",
                        "logstash",
                        "logging.structured.json.customizer",
                        MaskedJson.class.getName());
            default ->
                throw new IllegalArgumentException(
                        "PACKSIGHT_LOG_FORMAT is '" + format + "', but must be text or json.");
        };
        environment.getPropertySources().addLast(new MapPropertySource("logFormat", settings));
    }

    static final class MaskedJson implements StructuredLoggingJsonMembersCustomizer<Object> {
        @Override
        public void customize(JsonWriter.Members<Object> members) {
            members.applyingValueProcessor(JsonWriter.ValueProcessor.of(
                    String.class,
                    text -> text == null ? null : SECRET.matcher(text).replaceAll(MASK)));
        }
    }
}
