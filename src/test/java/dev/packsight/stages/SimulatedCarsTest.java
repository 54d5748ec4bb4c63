package dev.packsight.stages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;

/** Cars like the demo's, whose true knees are known. */
class SimulatedCarsTest extends StagesSteps {

    private static final Instant TODAY = Instant.parse("2026-03-10T00:00:00Z");

    @Autowired
    private Catalog catalog;

    @Autowired
    private CycleHistory cycles;

    @Autowired
    private CheckupHistory checkups;

    @Autowired
    private TransactionTemplate transaction;

    @Test
    void theCarsPastTheirKneeHaveOneAndNoOtherDoes(@Autowired Stages stages) {
        SimulatedFleet simulated = new SimulatedFleet(1, TODAY);
        List<SimulatedCar> cars =
                IntStream.rangeClosed(1, 12).mapToObj(simulated::car).toList();
        catalog.putType(fleet, "car", SimulatedFleet.TYPE);
        cars.forEach(this::load);
        api.train("car", "stages", "{}");

        assertThat(cars.stream()
                        .map(SimulatedCar::id)
                        .filter(id -> stages.knee(
                                        catalog.battery(fleet, id), checkups.checkups(catalog.battery(fleet, id)))
                                .isPresent()))
                .containsExactly("car-03", "car-11");
        assertThat(stages("car-01", "?basis=charges").get("cycles").size()).isGreaterThan(100);
        assertThat(stages("car-01", "").get("basis").asString()).isEqualTo("checkups");
        assertThat(firstCycles(stages("car-01", ""))).hasSize(1);
        assertThat(firstCycles(stages("car-03", ""))).hasSizeGreaterThan(1);
    }

    private void load(SimulatedCar car) {
        transaction.executeWithoutResult(status -> {
            Battery battery = catalog.putBattery(fleet, car.id(), car.spec("car"));
            checkups.write(battery, car.checkups(TODAY), false);
            cycles.write(battery, car.cycles(TODAY, 12), false);
        });
    }
}
