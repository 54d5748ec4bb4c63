package dev.packsight.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatterySpec;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.range.Drives;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.stages.Discharge;
import dev.packsight.support.Api;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** About the least simulated data on which all five models train, each by its default method and by its paper's. */
record SmallFleet(ApplicationContext service, Api api) {

    /** So long ago that whatever can go stale has. */
    private static final Instant END = Instant.parse("2024-03-04T00:00:00Z");

    private static final int TELEMETRY_DAYS = 4;
    private static final int CYCLE_STRIDE = 60;

    private static final List<String> KINDS = List.of("range", "life", "capacity", "fade", "stages");

    private static final String STEADY_PLAN = """
            {"socPercent": 80, "ambientC": 5, "driver": "d-01", "legs": [{"distanceKm": 30, "speedKmh": 90, "climbM": 60}]}""";

    /** Only a plan in this much detail is shown to the trees. */
    private static final String DETAILED_PLAN = """
            {"socPercent": 80, "ambientC": 5, "legs": [{"distanceKm": 0.5, "durationS": 50, "climbM": 2}, \
            {"distanceKm": 0.9, "durationS": 50}, {"distanceKm": 1.2, "durationS": 50}, {"distanceKm": 0.7, "durationS": 50}]}""";

    private static final String FADE_PLAN = """
            {"at": [{"ageDays": 2922}], "usage": {"distanceKmPerYear": 20000, "chargerShares": {"l2": 0.5, "l3": 0.5}}}""";

    void load() {
        api.put("/v1/battery-types/car", SimulatedFleet.TYPE).ok();
        service.getBean(TransactionTemplate.class).executeWithoutResult(status -> loadCars());
        loadCells();
        api.post("/v1/keys", Map.of("role", "app", "name", "phone", "batteries", List.of("car-01")))
                .ok();
        KINDS.forEach(kind -> trainBothWays("car", kind));
        trainBothWays("cell", "stages");
        loadVan();
    }

    /** The range model keeps trees only where they help, from 80 trips on. The trips go once it has learned them. */
    private void loadVan() {
        api.put("/v1/battery-types/van", Map.of("ratedCapacityAh", 60, "nominalVoltageV", 360))
                .ok();
        Battery van = service.getBean(Catalog.class)
                .putBattery("default", "van-1", new BatterySpec("van", null, List.of(), null));
        service.getBean(TransactionTemplate.class)
                .executeWithoutResult(status -> service.getBean(SampleHistory.class)
                        .write(van, List.of(Samples.concat(Drives.quirky())), false));
        api.train("van", "range", "{}");
        assertThat(api.get("/v1/battery-types/van/models/range/1/artifact")
                        .ok()
                        .at("/model/forests")
                        .isObject())
                .isTrue();
        api.delete("/v1/batteries/van-1/samples?from=2025-03-01T16:00:00Z").ok();
    }

    private void trainBothWays(String type, String kind) {
        api.train(type, kind, "{}");
        api.train(type, kind, Map.of("options", Map.of("method", "paper")));
    }

    private void loadCars() {
        SimulatedFleet fleet = new SimulatedFleet(1, END);
        for (int number = 1; number <= 3; number++) {
            loadPast(fleet.retiredCar(number));
        }
        SimulatedCar car = fleet.car(1);
        List<Samples> days = new ArrayList<>();
        car.telemetry(END, TELEMETRY_DAYS).forEach(days::add);
        service.getBean(SampleHistory.class).write(loadPast(car), List.of(Samples.concat(days)), false);
    }

    /** A change of version also has the summaries of health worked out again, from the artifacts as they now are. */
    static void activateDefaults(Api api) {
        for (int version : new int[] {2, 1}) {
            KINDS.forEach(
                    kind -> api.put("/v1/battery-types/car/models/" + kind + "/active", Map.of("version", version))
                            .ok());
        }
    }

    static List<Question> questions(Api api) {
        List<Question> questions = new ArrayList<>();
        List<String> lists = new ArrayList<>(List.of("battery-types", "batteries", "keys", "jobs"));
        for (JsonNode battery : api.list("/v1/batteries")) {
            Stream.of("samples", "segments", "cycles", "checkups")
                    .forEach(part -> lists.add("batteries/" + battery.get("id").asString() + "/" + part));
        }
        lists.forEach(list -> questions.add(Question.read(list + "?limit=1000")));
        Stream.of("car-01", "cell-1", "rig")
                .forEach(id -> questions.add(Question.read("batteries/" + id + "/cycles/1")));
        KINDS.forEach(kind -> questions.add(Question.read("battery-types/car/models/" + kind)));
        for (String version : List.of("?version=1", "?version=2")) {
            questions.addAll(List.of(
                    Question.estimate("batteries/car-01/range" + version, STEADY_PLAN),
                    Question.estimate("batteries/car-01/life" + version, null),
                    Question.estimate("batteries/old-01/life" + version + "&atCycle=301", null),
                    Question.estimate("batteries/car-01/capacity" + version, null),
                    Question.estimate("batteries/old-01/capacity" + version + "&atCycle=301", null),
                    Question.estimate("batteries/car-01/fade" + version, FADE_PLAN),
                    Question.estimate("batteries/old-01/stages" + version, null),
                    Question.estimate("batteries/cell-1/stages" + version, null)));
        }
        questions.add(Question.estimate("batteries/van-1/range", DETAILED_PLAN));
        return questions;
    }

    private Battery loadPast(SimulatedCar car) {
        Battery battery = service.getBean(Catalog.class).putBattery("default", car.id(), car.spec("car"));
        service.getBean(CheckupHistory.class).write(battery, car.checkups(END), false);
        service.getBean(CycleHistory.class).write(battery, car.cycles(END, CYCLE_STRIDE), false);
        return battery;
    }

    /** One cell whose discharges run warmer from cycle 26, and one recording with no clock. */
    private void loadCells() {
        api.put("/v1/battery-types/cell", Map.of("ratedCapacityAh", 2, "minVoltageV", 2.8))
                .ok();
        Stream.of("cell-1", "rig")
                .forEach(id ->
                        api.put("/v1/batteries/" + id, Map.of("type", "cell")).ok());
        Random random = new Random(1);
        api.post(
                        "/v1/batteries/cell-1/cycles",
                        IntStream.rangeClosed(1, 40)
                                .mapToObj(cycle -> Map.of(
                                        "cycle",
                                        cycle,
                                        "discharge",
                                        Discharge.simulated(cycle, random).withHeating(cycle <= 25 ? 1 : 1.2)))
                                .toList())
                .ok();
        Discharge one = Discharge.simulated(1, random);
        api.post(
                        "/v1/batteries/rig/samples?currentSign=dischargePositive",
                        IntStream.range(0, one.timeS().length)
                                .mapToObj(i -> Map.of(
                                        "elapsedS",
                                        one.timeS()[i],
                                        "voltageV",
                                        one.voltageV()[i],
                                        "currentA",
                                        -one.currentA()[i],
                                        "pressureKpa",
                                        100 + i))
                                .toList())
                .ok();
    }
}
