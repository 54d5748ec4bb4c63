package dev.packsight.capacity;

import dev.packsight.capacity.model.CapacityModel.Method;
import dev.packsight.capacity.training.CapacityTrainer;
import dev.packsight.capacity.training.CrossValidation;
import dev.packsight.capacity.training.Example;
import dev.packsight.capacity.training.Outcome;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Quantiles;
import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/** The paper's tables, and both methods with one cell left out, on NASA's cells (Saha and Goebel). */
class NasaCapacityEvaluation extends ServiceTest {

    private static final double RATED_AH = 2;
    private static final List<List<String>> SETS = Stream.of(
                    "05 06 07 18", "25 26 27 28", "33 34 36", "38 39 40", "49 50 51 52")
            .map(set -> Arrays.stream(set.split(" ", -1))
                    .map(number -> "B00" + number)
                    .toList())
            .toList();
    private static final List<Integer> CLASS_COUNTS = List.of(2, 3, 4, 5);
    private static final double[][] WINDOWS_V = {{3.9, 4.15}, {4, 4.1}, {4, 4.05}};

    private final SoftAssertions targets = new SoftAssertions();

    @Autowired
    private ExampleReader examples;

    @Autowired
    private Catalog catalog;

    @Autowired
    private CycleHistory cycles;

    @Test
    void bothProtocols() {
        for (List<String> set : SETS) {
            createBatteries(set.get(0), "{\"ratedCapacityAh\": 2, \"minVoltageV\": 2.7}", set.toArray(String[]::new));
            set.forEach(
                    id -> api.upload("/v1/batteries/" + id + "/samples", TestData.bytes("nasa/" + id + ".bdf.csv.gz"))
                            .ok());
        }
        throughTheRoutes(SETS.get(0));
        oneCellLeftOut();
        papersTables();
        targets.assertAll();
    }

    private void throughTheRoutes(List<String> set) {
        Map<String, List<Outcome>> outcomes = new LinkedHashMap<>();
        for (String id : set) {
            JsonNode job = api.train(
                    set.get(0),
                    "capacity",
                    Map.of(
                            "batteries",
                            set.stream().filter(other -> !other.equals(id)).toList()));
            String version = "&version=" + job.get("version").asInt();
            Battery battery = catalog.battery(fleet, id);
            List<Example> own = read(List.of(id), new ChargeCutter(RATED_AH));
            // A cell's first charge follows no discharge, and starts half full.
            List<Example> later = own.subList(1, own.size());
            ask(outcomes, "first charge", id, own.subList(0, 1), version);
            ask(outcomes, "whole charge", id, later, version);
            for (double[] window : WINDOWS_V) {
                String copy = id + "-" + window[0] + "-" + window[1];
                api.put("/v1/batteries/" + copy, Map.of("type", set.get(0))).ok();
                api.post(
                                "/v1/batteries/" + copy + "/cycles",
                                later.stream()
                                        .map(example ->
                                                cut(battery, example.charge().cycle(), window))
                                        .toList())
                        .ok();
                ask(outcomes, window[0] + " to " + window[1] + " V", copy, later, version);
                api.delete("/v1/batteries/" + copy).ok();
            }
        }
        outcomes.forEach((name, some) -> Report.outcomes("routes, " + name, some));
        targets.assertThat(error(outcomes.get("whole charge"))).isLessThanOrEqualTo(0.55);
        targets.assertThat(error(outcomes.get("3.9 to 4.15 V"))).isLessThanOrEqualTo(1.4);
    }

    private void ask(Map<String, List<Outcome>> outcomes, String name, String id, List<Example> asked, String version) {
        for (Example example : asked) {
            JsonNode answer = api.get("/v1/batteries/" + id + "/capacity?atCycle="
                            + example.charge().cycle() + version)
                    .ok();
            outcomes.computeIfAbsent(name, absent -> new ArrayList<>())
                    .add(Report.outcome(answer, example.capacityAh(), RATED_AH));
        }
    }

    /** The cycle with the samples of its charge that lie in a window, and their time from zero. */
    private Map<String, Object> cut(Battery battery, int cycle, double[] windowV) {
        Samples phase = cycles.curves(battery, Phase.CHARGE, cycle, cycle).get(cycle);
        Samples charge = ((RecordedCharge.Usable)
                        new ChargeCutter(RATED_AH).cut(phase, new ChargeCutter.Origin(cycle, cycle, true)))
                .samples();
        double[] voltageV = charge.numbers(Channel.VOLTAGE_V);
        Samples window = charge.select(IntStream.range(0, voltageV.length)
                .filter(i -> voltageV[i] >= windowV[0] && voltageV[i] <= windowV[1])
                .toArray());
        Map<String, double[]> columns = new HashMap<>(Map.of("timeS", window.elapsedS()));
        Stream.of(Channel.VOLTAGE_V, Channel.CURRENT_A, Channel.TEMPERATURE_C)
                .forEach(channel -> columns.put(channel.key(), window.numbers(channel)));
        return Map.of("cycle", cycle, "charge", columns);
    }

    private void oneCellLeftOut() {
        Map<String, List<Outcome>> pooled = new LinkedHashMap<>();
        for (List<String> set : SETS) {
            List<Example> all = read(set, new ChargeCutter(RATED_AH));
            Map<String, List<Double>> accuracies = new LinkedHashMap<>();
            for (int classes : CLASS_COUNTS) {
                CrossValidation heldOut = CrossValidation.run(all, RATED_AH, classes, Method.DEFAULT, Progress.NONE);
                Map<String, List<Outcome>> methods = new LinkedHashMap<>(Map.of("default", heldOut.own()));
                methods.putAll(heldOut.baselines());
                methods.forEach((method, outcomes) -> {
                    accuracies
                            .computeIfAbsent(method, absent -> new ArrayList<>())
                            .add(accuracy(outcomes));
                    if (classes == 4) {
                        Report.outcomes("left out, set of " + set.get(0) + ", " + method, outcomes);
                        pooled.computeIfAbsent(method, absent -> new ArrayList<>())
                                .addAll(outcomes);
                    }
                });
            }
            accuracies.forEach(
                    (method, four) -> Report.line("left out, set of %s, %s: %s", set.get(0), method, row(four)));
            if (set.equals(SETS.get(0))) {
                targets.assertThat(mean(accuracies.get("default"))).isGreaterThanOrEqualTo(89.9);
            }
        }
        pooled.forEach((method, outcomes) -> Report.outcomes("left out, all sets, " + method, outcomes));
        targets.assertThat(Outcome.metrics(pooled.get("default")).get("coveragePercent"))
                .isBetween(85.0, 95.0);
    }

    private void papersTables() {
        Map<String, List<BinCount>> bins = new TreeMap<>();
        Map<Method, List<Double>> accuracies = new TreeMap<>();
        for (List<String> set : SETS) {
            List<Example> all = read(set, new ChargeCutter(RATED_AH, Integer.MAX_VALUE));
            for (int classes : CLASS_COUNTS) {
                CapacityTrainer trainer = new CapacityTrainer(all, RATED_AH, classes);
                BinCount.of(trainer.fit(Method.PAPER, Progress.NONE), all)
                        .forEach(count -> bins.computeIfAbsent(
                                        classes + " classes, " + count.variable(), absent -> new ArrayList<>())
                                .add(count));
                for (Method method : List.of(Method.PAPER, Method.PAPER_WITHOUT_PCA)) {
                    accuracies
                            .computeIfAbsent(method, absent -> new ArrayList<>())
                            .add(accuracy(Outcome.of(trainer.fit(method, Progress.NONE), all)));
                }
            }
            accuracies.forEach((method, some) -> Report.line(
                    "Table II, set of %s, %s: %s",
                    set.get(0), method, row(some.subList(some.size() - 4, some.size()))));
        }
        accuracies.forEach((method, some) -> Report.line("Table II, %s: mean %.1f", method, mean(some)));
        bins.forEach((name, counts) -> Report.line(
                "Table I, %s: median %.0f before and %.0f after PCA, mean %.1f and %.1f",
                name,
                Quantiles.of(counts.stream().mapToDouble(BinCount::beforePca), 0.5),
                Quantiles.of(counts.stream().mapToDouble(BinCount::afterPca), 0.5),
                counts.stream().collect(Collectors.averagingInt(BinCount::beforePca)),
                counts.stream().collect(Collectors.averagingInt(BinCount::afterPca))));
        targets.assertThat(mean(accuracies.get(Method.PAPER))).isGreaterThanOrEqualTo(89.0);
    }

    private List<Example> read(List<String> ids, ChargeCutter cutter) {
        List<Battery> batteries =
                ids.stream().map(id -> catalog.battery(fleet, id)).toList();
        return examples.read(batteries, cutter, Progress.NONE).examples();
    }

    private static double error(List<Outcome> outcomes) {
        return Outcome.metrics(outcomes).get("meanAbsoluteErrorPercent");
    }

    private static double accuracy(List<Outcome> outcomes) {
        return Outcome.metrics(outcomes).get("accuracyPercent");
    }

    private static double mean(List<Double> values) {
        return values.stream().collect(Collectors.averagingDouble(value -> value));
    }

    private static String row(List<Double> four) {
        return String.format(
                Locale.ROOT,
                "%.1f / %.1f / %.1f / %.1f, mean %.1f",
                four.get(0),
                four.get(1),
                four.get(2),
                four.get(3),
                mean(four));
    }
}
