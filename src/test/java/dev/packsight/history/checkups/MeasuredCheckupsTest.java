package dev.packsight.history.checkups;

import static dev.packsight.support.Answers.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Samples;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

class MeasuredCheckupsTest extends CheckupTest {

    @Test
    void eachWeekOfChargesIsOneCheckupWithTheUseThatLedToIt() {
        createBatteries("pack", PACK, "b");
        MadeUpCharges pack = new MadeUpCharges(90);
        for (int day = 0; day < 14; day++) {
            // 54 Ah out at 0.3 C, and in again at 0.2 C, or at 1 C on two days of seven.
            pack.nextDay(85.5).charge(-60, -30).silence(3600, 0).charge(60, day % 7 < 2 ? 100 : 20);
        }
        write("b", pack.samples());

        List<JsonNode> weeks = listed("b");

        assertThat(weeks).extracting(week -> week.get("source").asString()).containsExactly("charging", "charging");
        JsonNode second = weeks.get(1);
        assertThat(second.get("charges").asInt()).isEqualTo(7);
        assertThat(second.get("capacityAh").asDouble()).isCloseTo(90, within(0.2));
        assertThat(estimate(second.get("capacityEstimateAh")).covers(90)).isTrue();
        assertThat(second.get("throughputAh").asDouble()).isCloseTo(14 * 54, within(3.0));
        assertThat(second.get("equivalentFullCycles").asDouble()).isCloseTo(14 * 0.54, within(0.03));
        assertThat(second.get("dischargeCRate").asDouble()).isCloseTo(0.3, within(1e-6));
        assertThat(second.get("chargeCRate").asDouble()).isCloseTo((2 * 1 + 5 * 0.2) / 7, within(0.005));
        assertThat(second.get("fastChargeSharePercent").asDouble()).isCloseTo(200.0 / 7, within(0.3));
        assertThat(second.get("depthOfDischargePercent").asDouble()).isCloseTo(54, within(0.3));
        // Parked at 85%, but for about five hours a day at a mean of 49%.
        assertThat(second.get("meanSocPercent").asDouble()).isCloseTo(85 - 36 * 4.9 / 24, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theOrderAndBatchingOfUploadsChangeNothing(int seed) {
        SimulatedCar car = new SimulatedFleet(seed, MadeUpCharges.MONDAY).car(1);
        Samples all = load(car, MadeUpCharges.MONDAY.plus(Duration.ofDays(3)), 8);
        Random random = new Random(seed);
        List<Samples> pieces = new ArrayList<>();
        for (int from = 0; from < all.size(); ) {
            int to = Math.min(all.size(), from + 1 + random.nextInt(random.nextBoolean() ? 20 : 900));
            pieces.add(all.slice(from, to));
            from = to;
        }
        catalog.putBattery(fleet, "live", car.spec("city-car"));
        catalog.putBattery(fleet, "shuffled", car.spec("city-car"));

        pieces.forEach(piece -> write("live", piece));
        Collections.shuffle(pieces, random);
        pieces.forEach(piece -> write("shuffled", piece));

        assertThat(listed(car.id())).isNotEmpty();
        for (String other : List.of("live", "shuffled")) {
            assertThat(listed(other)).isEqualTo(listed(car.id()));
            for (String part : List.of("capacityAh", "resistance", "cellSpread")) {
                assertThat(health(other).get(part)).isEqualTo(health(car.id()).get(part));
            }
        }
    }

    @Test
    void measurementsGoWithTheirSamples() {
        createBatteries("pack", PACK, "b");
        MadeUpCharges pack = new MadeUpCharges(90);
        for (int day = 0; day < 9; day++) {
            pack.nextDay(20).charge(60, 100);
        }
        write("b", pack.samples());

        api.delete("/v1/batteries/b/samples?from=2026-06-06").ok();
        assertThat(listed("b")).extracting(week -> week.get("charges").asInt()).containsExactly(5);
        api.delete("/v1/batteries/b/samples?to=2026-06-06").ok();
        assertThat(listed("b")).isEmpty();
    }

    @Test
    void laterChargesDoNotChangeAnEarlierCapacity(@Autowired FieldMeasurements field) {
        createBatteries("pack", PACK, "b");
        MadeUpCharges pack = new MadeUpCharges(90).nextDay(20).charge(60, 100);
        write("b", pack.samples());
        Battery battery = catalog.battery(fleet, "b");
        ChargingCapacity first = field.capacity(battery).orElseThrow();

        write("b", pack.capacity(88).nextDay(20).charge(60, 100).samples());

        assertThat(field.capacity(battery, first.to())).contains(first);
        assertThat(field.capacity(battery).orElseThrow().charges()).isEqualTo(2);
    }
}
