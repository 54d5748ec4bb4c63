package dev.packsight.ingest.layouts;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The known layouts. */
final class Layouts {
    private static final List<Vocabulary> ALL = load();

    private Layouts() {}

    /** The first layout of this content whose signature the headers have; the generic one comes last. */
    static Vocabulary recognise(Content content, List<String> headers, List<String> keys) {
        return ALL.stream()
                .filter(vocabulary -> vocabulary.layout().content() == content && vocabulary.recognises(headers, keys))
                .findFirst()
                .orElseThrow();
    }

    private static List<Vocabulary> load() {
        JsonMapper mapper = JsonMapper.builder()
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .withConfigOverride(
                        List.class, lists -> lists.setNullHandling(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
                .withConfigOverride(
                        Map.class, maps -> maps.setNullHandling(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
                .build();
        try (InputStream in = new ClassPathResource("layouts.yaml").getInputStream()) {
            Object described = new Yaml(new SafeConstructor(new LoaderOptions())).load(in);
            List<Layout> layouts = List.of(mapper.convertValue(described, Layout[].class));
            Map<Content, Layout> generic = layouts.stream()
                    .filter(Layout::isGeneric)
                    .collect(Collectors.toMap(Layout::content, layout -> layout));
            return layouts.stream()
                    .map(layout -> new Vocabulary(layout, Objects.requireNonNull(generic.get(layout.content()))))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
