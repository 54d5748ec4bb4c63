package dev.packsight.support;

import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.beans.factory.config.YamlPropertiesFactoryBean;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The environment variables that the service reads. */
public final class KnownSettings {

    private KnownSettings() {}

    /** Our own, as application.yaml declares them, each with its default. */
    public static SortedMap<String, String> own() {
        YamlPropertiesFactoryBean yaml = new YamlPropertiesFactoryBean();
        yaml.setResources(new ClassPathResource("application.yaml"));
        SortedMap<String, String> settings = new TreeMap<>();
        yaml.getObject().forEach((name, value) -> {
            if (name.toString().startsWith("packsight.")) {
                settings.put(variable(name.toString(), "_"), value.toString());
            }
        });
        return settings;
    }

    /** Our own, the JVM's, and those that Spring Boot's metadata lists. */
    public static Set<String> all() throws IOException {
        Set<String> names = new HashSet<>(own().keySet());
        names.add("JAVA_TOOL_OPTIONS");
        for (Resource metadata : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
            for (JsonNode property : JsonMapper.shared()
                    .readTree(metadata.getContentAsByteArray())
                    .path("properties")) {
                if (!property.has("deprecation")) {
                    names.add(variable(property.get("name").asString(), ""));
                }
            }
        }
        return names;
    }

    private static String variable(String property, String forHyphen) {
        return property.replace("-", forHyphen).replace('.', '_').toUpperCase(Locale.ROOT);
    }
}
