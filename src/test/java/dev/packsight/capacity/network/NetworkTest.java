package dev.packsight.capacity.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class NetworkTest {

    private static final int VARIABLES = 5;
    private static final int STATES = 3;
    private static final Bins THREE = new Bins(new double[] {0.5, 1.5});

    @Test
    void givesTheWorkedTablesAndPosteriors() {
        Bins two = new Bins(new double[] {0.5});
        Network network = new NetworkLearner(new int[] {0, 0, 0, 0, 1, 1}, 2)
                .add("a", 0, new double[] {0, 0, 0, 1, 1, 1}, two)
                .add("b", 1, new double[] {0, 0, 1, 1, 1, 1}, two)
                .treeAugmented();

        assertThat(network.prior()).containsExactly(5 / 8.0, 3 / 8.0);
        assertThat(network.nodes().get(1).table()[0][0]).containsExactly(3 / 5.0, 2 / 5.0);
        // 5/8 · 2/6 · 2/3 against 3/8 · 3/4 · 3/4.
        assertThat(network.posterior(new double[] {1, 1})[0]).isCloseTo(160 / 403.0, within(1e-12));
        // With a summed out: 5/8 · (4/6 · 2/5 + 2/6 · 2/3) against 3/8 · (1/4 · 1/2 + 3/4 · 3/4).
        assertThat(network.posterior(new double[] {Double.NaN, 1})[0]).isCloseTo(32 / 59.0, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void findsTheBestOfAllTrees(int seed) {
        int[][] cases = cases(seed);
        double[][] information = new double[VARIABLES][VARIABLES];
        for (int x = 0; x < VARIABLES; x++) {
            for (int y = 0; y < VARIABLES; y++) {
                information[x][y] = entropy(cases, x, VARIABLES)
                        + entropy(cases, y, VARIABLES)
                        - entropy(cases, x, y, VARIABLES)
                        - entropy(cases, VARIABLES);
            }
        }
        double best = assignments(VARIABLES, VARIABLES).stream()
                .filter(NetworkTest::isTreeFromZero)
                .mapToDouble(parents -> IntStream.range(1, VARIABLES)
                        .mapToDouble(i -> information[i][parents[i]])
                        .sum())
                .max()
                .orElseThrow();

        List<Network.Node> nodes = learn(cases).nodes();

        assertThat(nodes.stream()
                        .skip(1)
                        .mapToDouble(node -> information[node.column()][
                                nodes.get(node.parent()).column()])
                        .sum())
                .isCloseTo(best, within(1e-12));
    }

    @Test
    void agreesWithTheJointDistributionOfItsXmlbifForAllEvidence() throws Exception {
        Network network = learn(cases(7));
        NodeList definitions = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(Xmlbif.write(network, new double[] {1, 2, 3, 4}))))
                .getElementsByTagName("DEFINITION");
        List<int[]> worlds = assignments(VARIABLES + 1, STATES);
        double[] joint = worlds.stream()
                .mapToDouble(world -> probability(definitions, world))
                .toArray();
        assertThat(Arrays.stream(joint).sum()).isCloseTo(1, within(1e-12));

        // The state after the last stands for a variable that is not observed.
        for (int[] evidence : assignments(VARIABLES, STATES + 1)) {
            double[] sums = new double[STATES];
            for (int w = 0; w < joint.length; w++) {
                int[] world = worlds.get(w);
                if (IntStream.range(0, VARIABLES).allMatch(i -> evidence[i] == STATES || evidence[i] == world[i])) {
                    sums[world[VARIABLES]] += joint[w];
                }
            }
            double all = Arrays.stream(sums).sum();

            assertThat(network.posterior(Arrays.stream(evidence)
                            .mapToDouble(state -> state == STATES ? Double.NaN : state)
                            .toArray()))
                    .containsExactly(Arrays.stream(sums).map(sum -> sum / all).toArray(), within(1e-12));
        }
    }

    private static double probability(NodeList definitions, int[] world) {
        double product = 1;
        for (int d = 0; d < definitions.getLength(); d++) {
            Element definition = (Element) definitions.item(d);
            int cell = 0;
            for (String tag : List.of("GIVEN", "FOR")) {
                NodeList names = definition.getElementsByTagName(tag);
                for (int i = 0; i < names.getLength(); i++) {
                    String name = names.item(i).getTextContent();
                    cell = cell * STATES + world[name.equals("capacityAh") ? VARIABLES : name.charAt(1) - '0'];
                }
            }
            String table = definition.getElementsByTagName("TABLE").item(0).getTextContent();
            product *= Double.parseDouble(table.split(" ", -1)[cell]);
        }
        return product;
    }

    /** Rows of variables that each tend to copy the class or an earlier one. The class is last. */
    private static int[][] cases(int seed) {
        Random random = new Random(seed);
        int[] sources = IntStream.range(0, VARIABLES)
                .map(i -> i == 0 ? VARIABLES : random.nextInt(i))
                .toArray();
        int[][] cases = new int[300][VARIABLES + 1];
        for (int[] row : cases) {
            row[VARIABLES] = random.nextInt(STATES);
            for (int i = 0; i < VARIABLES; i++) {
                double draw = random.nextDouble();
                row[i] = draw < 0.4 ? row[sources[i]] : draw < 0.6 ? row[VARIABLES] : random.nextInt(STATES);
            }
        }
        return cases;
    }

    private static Network learn(int[][] cases) {
        NetworkLearner learner = new NetworkLearner(
                Arrays.stream(cases).mapToInt(row -> row[VARIABLES]).toArray(), STATES);
        IntStream.range(0, VARIABLES)
                .forEach(i -> learner.add(
                        "x" + i,
                        i,
                        Arrays.stream(cases).mapToDouble(row -> row[i]).toArray(),
                        THREE));
        return learner.treeAugmented();
    }

    private static double entropy(int[][] cases, int... columns) {
        return Arrays.stream(cases)
                .collect(Collectors.groupingBy(
                        row -> Arrays.stream(columns)
                                .mapToObj(column -> row[column])
                                .toList(),
                        Collectors.counting()))
                .values()
                .stream()
                .mapToDouble(count -> -Math.log((double) count / cases.length) * count / cases.length)
                .sum();
    }

    private static boolean isTreeFromZero(int[] parents) {
        return IntStream.range(1, VARIABLES)
                .allMatch(start -> IntStream.iterate(start, i -> parents[i])
                        .limit(VARIABLES)
                        .anyMatch(i -> i == 0));
    }

    private static List<int[]> assignments(int places, int values) {
        return IntStream.range(0, (int) Math.pow(values, places))
                .mapToObj(code -> IntStream.range(0, places)
                        .map(place -> code / (int) Math.pow(values, place) % values)
                        .toArray())
                .toList();
    }
}
