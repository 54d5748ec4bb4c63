package dev.packsight.capacity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.capacity.training.Outcome;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.Answer;
import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestData;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** Capacity from the charges that vehicles really make, in raw telemetry. */
class FleetCapacityEvaluation extends ServiceTest {

    private static final Instant TODAY = Instant.parse("2026-06-01T00:00:00Z");
    private static final int CARS = 32;
    private static final int DAYS = 21;

    @Autowired
    private Catalog catalog;

    @Autowired
    private SampleHistory samples;

    @Autowired
    private CheckupHistory checkups;

    @Autowired
    private TransactionTemplate transaction;

    /** Half of the cars teach, with a workshop's check-ups as labels; the rest are scored against their true capacity. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void simulatedCars(boolean withSoc) {
        BatteryType type = catalog.putType(fleet, "car", SimulatedFleet.TYPE);
        List<SimulatedCar> cars = IntStream.rangeClosed(1, CARS)
                .mapToObj(new SimulatedFleet(11, TODAY)::car)
                .toList();
        cars.subList(0, CARS / 2).forEach(car -> load(car, withSoc));
        api.train("car", "capacity", "{}");
        Map<String, List<Outcome>> byWidth = new TreeMap<>();
        int refused = 0;
        for (SimulatedCar car : cars.subList(CARS / 2, CARS)) {
            load(car, withSoc);
            for (JsonNode cycle : api.list("/v1/batteries/" + car.id() + "/cycles")) {
                Answer asked = api.get("/v1/batteries/" + car.id() + "/capacity?atCycle="
                        + cycle.get("cycle").asInt());
                if (asked.status() == 422) {
                    refused += asked.text().contains("no charge") ? 0 : 1;
                    continue;
                }
                JsonNode answer = asked.ok();
                double trueAh = car.trueCapacityAh(
                        Instant.parse(answer.at("/charge/start").asString()));
                int from = 20
                        * Math.min(3, (int) (5 * answer.at("/charge/chargeAh").asDouble() / trueAh));
                for (String name : List.of("from " + from + " points", "all")) {
                    byWidth.computeIfAbsent(name, absent -> new ArrayList<>())
                            .add(Report.outcome(answer, trueAh, type.ratedCapacityAh()));
                }
            }
        }
        byWidth.forEach((name, outcomes) -> Report.outcomes("simulated, SoC " + withSoc + ", " + name, outcomes));
        Report.line("%d charges refused", refused);
        printVersion("car");
        assertThat(Outcome.metrics(byWidth.get("all")).get("coveragePercent")).isGreaterThan(85);
    }

    /** Four cars of the South China University of Technology, labelled by their own pooled charges. */
    @Test
    void realCars() {
        for (int number = 3; number <= 6; number++) {
            createBatteries("scut", "{\"ratedCapacityAh\": 160}", "v" + number);
            api.upload(
                            "/v1/batteries/v" + number + "/samples?year=2021",
                            TestData.bytes("scut-fleet/vehicle" + number + ".csv.gz"))
                    .ok();
        }
        api.train("scut", "capacity", "{}");
        printVersion("scut");
        for (int number = 3; number <= 6; number++) {
            JsonNode capacity =
                    api.get("/v1/batteries/v" + number + "/capacity").ok().get("capacityAh");
            Report.line("vehicle %d: %s", number, capacity);
            assertThat(capacity.get("value").asDouble()).isBetween(135.0, 160.0);
        }
    }

    private void printVersion(String type) {
        JsonNode version =
                api.get("/v1/battery-types/" + type + "/models/capacity/1").ok();
        Report.line("%s, in %s s: %s", type, version.at("/provenance/trainingS"), version.at("/evaluation/model"));
        version.at("/evaluation/baselines").forEach(score -> Report.line("%s: %s", type, score));
        version.at("/diagnostics/byWidth").forEach(score -> Report.line("%s: %s", type, score));
    }

    private void load(SimulatedCar car, boolean withSoc) {
        List<Samples> days = new ArrayList<>();
        car.telemetry(TODAY.minus(Duration.ofDays(DAYS)), DAYS).forEach(days::add);
        Samples all = Samples.concat(days);
        Map<String, double[]> columns = new HashMap<>(all.numberColumns());
        if (!withSoc) {
            columns.remove(Channel.SOC_PERCENT.key());
        }
        transaction.executeWithoutResult(status -> {
            Battery battery = catalog.putBattery(fleet, car.id(), car.spec("car"));
            checkups.write(battery, car.checkups(TODAY.plus(Duration.ofDays(61))), false);
            samples.write(battery, List.of(new Samples(all.timesMicros(), columns, all.textColumns())), false);
        });
    }
}
