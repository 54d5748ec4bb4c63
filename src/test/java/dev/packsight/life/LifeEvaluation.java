package dev.packsight.life;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.life.training.Outcome;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Subsets;
import dev.packsight.support.ServiceTest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The figures of docs/life.md, through the service: upload, train, ask. */
class LifeEvaluation extends ServiceTest {
    private static final String CELL = "{\"ratedCapacityAh\": 3.5}";
    private static final int FOLDS = 5;

    /** Held-out cells are asked about at every so many cycles; -Dlife.stride=1 asks at all. */
    private static final int STRIDE = Integer.getInteger("life.stride", 7);

    @Test
    void simulatedPacksOneLeftOut() {
        createBatteries("nimh", Packs.TYPE);
        for (Logbook pack : Packs.likeThePapers(1)) {
            pack.curvesAlone().upload(api, "nimh");
            api.put(
                            "/v1/batteries/" + pack.id(),
                            Map.of("type", "nimh", "retired", Map.of("cycle", pack.death(), "reason", "failed")))
                    .ok();
        }
        JsonNode version = version("nimh", train("nimh", Map.of("options", Map.of("folds", 13))));

        JsonNode evaluation = version.get("evaluation");
        System.out.println(evaluation.get("model"));
        evaluation.get("baselines").forEach(System.out::println);
        for (JsonNode method : version.at("/diagnostics/decisions")) {
            System.out.println(
                    method.get("method") + " by 100 cycles of true life: " + byHundreds(method.get("byTrueLife")));
        }
        assertThat(evaluation.get("baselines"))
                .hasSize(6)
                .allSatisfy(other -> assertThat(
                                other.at("/metrics/maeLast100Cycles").asDouble())
                        .isGreaterThan(
                                evaluation.at("/model/metrics/maeLast100Cycles").asDouble()));
    }

    @Test
    void realCellsInFiveFolds() {
        List<Logbook> cells = deadCells();
        createBatteries("nca", CELL);
        cells.forEach(cell -> cell.upload(api, "nca"));
        cells.forEach(cell -> cell.curvesAlone().named("bare-" + cell.id()).upload(api, "nca"));
        Map<String, List<Outcome>> outcomes = new LinkedHashMap<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            List<String> training = Subsets.outsideFold(cells, fold, FOLDS).stream()
                    .map(Logbook::id)
                    .toList();
            int byDefault = train("nca", Map.of("batteries", training));
            int byPaper = train(
                    "nca",
                    Map.of("batteries", training, "options", Map.of("method", "paper", "memory", 0, "folds", 2)));
            for (Logbook cell : Subsets.inFold(cells, fold, FOLDS)) {
                ask(outcomes, "paper, one cycle", cell, "bare-" + cell.id(), byPaper, STRIDE);
                ask(outcomes, "curves alone", cell, "bare-" + cell.id(), byDefault, STRIDE);
                ask(outcomes, "with capacity", cell, cell.id(), byDefault, STRIDE);
            }
        }
        outcomes.forEach((method, own) ->
                System.out.println(method + ", " + own.size() + " answers: " + new TreeMap<>(Outcome.metrics(own))));

        assertThat(Outcome.metrics(outcomes.get("paper, one cycle")).get("maeCycles"))
                .isLessThanOrEqualTo(47);
        assertMeets(outcomes.get("curves alone"), 29, 14);
        assertMeets(outcomes.get("with capacity"), 18, 6);
    }

    @Test
    void aVersionOfTheRealCellsBesideItsBaselines() {
        createBatteries("nca", CELL);
        ZhuCells.read().forEach(cell -> cell.upload(api, "nca"));
        JsonNode version = version("nca", train("nca", Map.of()));

        System.out.printf(
                "%s s, %d MB of heap at most, %s behaviours, an artifact of %d bytes%n",
                version.findValue("trainingS"),
                Runtime.getRuntime().maxMemory() >> 20,
                version.at("/diagnostics/behaviours"),
                api.get("/v1/battery-types/nca/models/life/1/artifact").text().length());
        JsonNode evaluation = version.get("evaluation");
        System.out.println(evaluation.get("model"));
        evaluation.get("baselines").forEach(System.out::println);
        assertThat(evaluation.get("baselines"))
                .allSatisfy(other -> assertThat(other.at("/metrics/maeCycles").asDouble())
                        .isGreaterThan(evaluation.at("/model/metrics/maeCycles").asDouble()));
    }

    /** The study stops at the median life, so the half that lives longer is cut off alive. */
    @Test
    void survivorsLessenTheBias() {
        List<Logbook> cells = deadCells();
        int stop = cells.stream().map(Logbook::death).sorted().toList().get(cells.size() / 2 - 1);
        createBatteries("nca", CELL);
        for (Logbook cell : cells) {
            cell.upload(api, "nca");
            cell.curvesAlone().named("bare-" + cell.id()).upload(api, "nca");
            cell.only(cycle -> cycle <= stop).named("cut-" + cell.id()).upload(api, "nca");
        }
        Map<String, List<Outcome>> outcomes = new TreeMap<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            for (boolean used : new boolean[] {true, false}) {
                List<String> training = Subsets.outsideFold(cells, fold, FOLDS).stream()
                        .filter(cell -> used || cell.death() <= stop)
                        .map(cell -> "cut-" + cell.id())
                        .toList();
                int version = train("nca", Map.of("batteries", training, "options", Map.of("folds", 2, "sweeps", 10)));
                for (Logbook cell : Subsets.inFold(cells, fold, FOLDS)) {
                    ask(
                            outcomes,
                            "with capacity, " + (used ? "used" : "dropped"),
                            cell,
                            cell.id(),
                            version,
                            5 * STRIDE);
                    ask(
                            outcomes,
                            "curves alone, " + (used ? "used" : "dropped"),
                            cell,
                            "bare-" + cell.id(),
                            version,
                            5 * STRIDE);
                }
            }
        }
        outcomes.forEach((method, own) ->
                System.out.println("Cut at " + stop + ", " + method + ": " + new TreeMap<>(Outcome.metrics(own))));

        for (String view : List.of("with capacity", "curves alone")) {
            assertThat(Math.abs(Outcome.metrics(outcomes.get(view + ", used")).get("biasCycles")))
                    .isLessThan(Math.abs(
                            Outcome.metrics(outcomes.get(view + ", dropped")).get("biasCycles")));
        }
    }

    private static List<Logbook> deadCells() {
        return ZhuCells.read().stream()
                .filter(cell -> cell.death() != null)
                .map(cell -> cell.only(cycle -> cycle <= cell.death()))
                .toList();
    }

    private int train(String type, Map<String, Object> request) {
        return api.train(type, "life", request).get("version").asInt();
    }

    private JsonNode version(String type, int version) {
        return api.get("/v1/battery-types/" + type + "/models/life/" + version).ok();
    }

    private void ask(
            Map<String, List<Outcome>> outcomes, String method, Logbook cell, String id, int version, int stride) {
        for (int i = Math.floorMod(cell.id().hashCode(), stride);
                i < cell.entries().size();
                i += stride) {
            int cycle = cell.entries().get(i).cycle();
            JsonNode left = api.get("/v1/batteries/%s/life?atCycle=%d&version=%d".formatted(id, cycle, version))
                    .ok()
                    .get("cyclesRemaining");
            Estimate estimate = JsonMapper.shared().treeToValue(left, Estimate.class);
            outcomes.computeIfAbsent(method, absent -> new ArrayList<>())
                    .add(new Outcome(id, cell.death() - cycle, estimate.value(), estimate));
        }
    }

    private static void assertMeets(List<Outcome> outcomes, double all, double lastFifty) {
        Map<String, Double> metrics = Outcome.metrics(outcomes);
        assertThat(metrics.get("maeCycles")).isLessThanOrEqualTo(all);
        assertThat(metrics.get("maeLast50Cycles")).isLessThanOrEqualTo(lastFifty);
        assertThat(metrics.get("coveragePercent")).isBetween(85.0, 95.0);
    }

    private static Map<Integer, Long> byHundreds(JsonNode bands) {
        SortedMap<Integer, Long> errors = new TreeMap<>();
        bands.valueStream()
                .collect(Collectors.groupingBy(band -> band.get("fromCycles").asInt() / 100 * 100))
                .forEach((from, own) -> errors.put(
                        from,
                        Math.round(own.stream()
                                        .mapToDouble(band -> band.get("cases").asInt()
                                                * band.get("maeCycles").asDouble())
                                        .sum()
                                / own.stream()
                                        .mapToInt(band -> band.get("cases").asInt())
                                        .sum())));
        return errors;
    }
}
