package dev.packsight.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.access.Fleets;
import dev.packsight.catalog.Battery;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupTest;
import dev.packsight.history.checkups.FieldMeasurements;
import dev.packsight.history.checkups.Source;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.samples.SampleHistory;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** Each test rolls back, so that the name `demo` is free for the next. */
class DemoFleetTest extends CheckupTest {

    private static final Instant NOW = Instant.parse("2026-03-10T09:00:00Z");

    @Autowired
    private DemoFleet demo;

    @Autowired
    private Fleets fleets;

    @Autowired
    private CycleHistory cycles;

    @Test
    void theFleetIsLoadedOnceWithASpreadOfHealth(@Autowired FieldMeasurements field, @Autowired SampleHistory samples) {
        transaction.executeWithoutResult(status -> {
            status.setRollbackOnly();

            assertThat(demo.loadIfAbsent(NOW)).isTrue();
            assertThat(demo.loadIfAbsent(NOW.plus(Duration.ofDays(30)))).isTrue();

            Battery polled = catalog.battery("demo", "car-13");
            assertThat(field.capacity(polled).orElseThrow().assumed()).isNotNull();
            List<Battery> all = catalog.batteriesOf(catalog.type("demo", "city-car")).stream()
                    .filter(car -> !car.equals(polled))
                    .toList();
            List<Battery> cars =
                    all.stream().filter(car -> car.retired() == null).toList();
            assertThat(all).hasSize(22).allSatisfy(car -> {
                assertThat(cycles.cycles(car)).isSortedAccordingTo(Comparator.comparing(Cycle::start));
                assertThat(cycles.curves(car, Phase.REST, 0, Integer.MAX_VALUE)).hasSizeGreaterThan(10);
            });
            assertThat(cars).hasSize(12).allSatisfy(car -> {
                assertThat(samples.span(car).orElseThrow().to()).isBefore(NOW);
                assertThat(checkups.checkups(car))
                        .extracting(Checkup::source)
                        .contains(Source.UPLOADED, Source.CHARGING);
            });
            assertThat(cars.stream()
                            .map(car -> field.capacity(car)
                                            .orElseThrow()
                                            .capacityAh()
                                            .value()
                                    / 120))
                    .anyMatch(health -> health > 0.93)
                    .anyMatch(health -> health < 0.8);
        });

        assertThat(catalog.findType("demo", "city-car")).isEmpty();
    }

    @Test
    void aUsersFleetOfThatNameIsLeftAlone() {
        transaction.executeWithoutResult(status -> {
            status.setRollbackOnly();
            fleets.createIfAbsent("demo");

            assertThat(demo.loadIfAbsent(NOW)).isFalse();
            assertThat(catalog.findType("demo", "city-car")).isEmpty();
        });
    }
}
