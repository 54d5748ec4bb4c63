package dev.packsight.capacity.network;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a network in XMLBIF 0.3. Its names are the model's own identifiers, so none needs escaping. */
public final class Xmlbif {

    private static final String CLASS = "capacityAh";

    private Xmlbif() {}

    /** The class's states are named by the edges between them, which are one more. */
    public static String write(Network network, double[] classEdges) {
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <BIF VERSION="0.3">
                <NETWORK>
                <NAME>capacity</NAME>
                """);
        variable(xml, CLASS, "class", network.prior().length, "edges", classEdges);
        for (Network.Node node : network.nodes()) {
            variable(
                    xml,
                    node.name(),
                    "bin",
                    node.bins().count(),
                    "cuts",
                    node.bins().cuts());
        }
        definition(xml, CLASS, List.of(), network.prior());
        for (Network.Node node : network.nodes()) {
            // The variable's own state changes fastest, then its last parent's.
            definition(
                    xml,
                    node.name(),
                    node.parent() == Network.NO_PARENT
                            ? List.of(CLASS)
                            : List.of(CLASS, network.nodes().get(node.parent()).name()),
                    Arrays.stream(node.table())
                            .flatMap(Arrays::stream)
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
        }
        return xml.append("</NETWORK>\n</BIF>\n").toString();
    }

    private static void variable(
            StringBuilder xml, String name, String state, int states, String property, double[] boundaries) {
        xml.append("<VARIABLE TYPE=\"nature\">\n");
        element(xml, "NAME", name);
        for (int i = 1; i <= states; i++) {
            element(xml, "OUTCOME", state + i);
        }
        element(xml, "PROPERTY", property + " = " + numbers(boundaries));
        xml.append("</VARIABLE>\n");
    }

    private static void definition(StringBuilder xml, String name, List<String> parents, double[] table) {
        xml.append("<DEFINITION>\n");
        element(xml, "FOR", name);
        parents.forEach(parent -> element(xml, "GIVEN", parent));
        element(xml, "TABLE", numbers(table));
        xml.append("</DEFINITION>\n");
    }

    private static void element(StringBuilder xml, String tag, String text) {
        xml.append("  <%s>%s</%s>".formatted(tag, text, tag)).append('\n');
    }

    private static String numbers(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> BigDecimal.valueOf(value).toPlainString())
                .collect(Collectors.joining(" "));
    }
}
