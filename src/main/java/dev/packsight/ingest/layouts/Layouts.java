package dev.packsight.ingest.layouts;

import dev.packsight.ingest.files.Descriptions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The known layouts. */
final class Layouts {

    private static final List<Vocabulary> ALL = load();

    private Layouts() {}

    /** The layout of the table's source, else the first whose signature the headers have; the generic one comes last. */
    static Vocabulary recognise(Content content, String source, List<String> headers, List<String> keys) {
        List<Vocabulary> layouts =
                ALL.stream().filter(each -> each.layout().content() == content).toList();
        return layouts.stream()
                .filter(each -> each.layout().name().equals(source))
                .findFirst()
                .or(() -> layouts.stream()
                        .filter(each -> each.recognises(headers, keys))
                        .findFirst())
                .orElseThrow();
    }

    private static List<Vocabulary> load() {
        List<Layout> layouts = List.of(Descriptions.load("layouts.yaml", Layout[].class));
        Map<Content, Layout> generic =
                layouts.stream().filter(Layout::isGeneric).collect(Collectors.toMap(Layout::content, layout -> layout));
        return layouts.stream()
                .map(layout -> new Vocabulary(layout, Objects.requireNonNull(generic.get(layout.content()))))
                .toList();
    }
}
