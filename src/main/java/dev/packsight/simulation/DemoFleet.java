package dev.packsight.simulation;

import dev.packsight.access.Fleets;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.sessions.SessionHistory;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Puts the simulated fleet into the database, as the fleet {@code demo}. */
@Component
class DemoFleet {

    static final String FLEET = "demo";
    static final String TYPE = "city-car";
    static final int CARS = 13;

    private static final long SEED = 1;
    private static final int TELEMETRY_DAYS = 14;
    private static final int POLLED_DAYS = 42;
    private static final int RETIRED_CARS = 10;
    private static final int CYCLE_STRIDE = 12;

    private final Fleets fleets;
    private final Catalog catalog;
    private final SampleHistory samples;
    private final CheckupHistory checkups;
    private final CycleHistory cycles;
    private final SessionHistory sessions;
    private final JdbcClient jdbc;

    DemoFleet(
            Fleets fleets,
            Catalog catalog,
            SampleHistory samples,
            CheckupHistory checkups,
            CycleHistory cycles,
            SessionHistory sessions,
            JdbcClient jdbc) {
        this.fleets = fleets;
        this.catalog = catalog;
        this.samples = samples;
        this.checkups = checkups;
        this.cycles = cycles;
        this.sessions = sessions;
        this.jdbc = jdbc;
    }

    /**
     * Loads the fleet unless it exists, and says whether it is the demo's own. This is one transaction: a crash leaves
     * nothing, and a second replica waits at the fleet's row for the first.
     */
    @Transactional
    boolean loadIfAbsent(Instant now) {
        if (fleets.createIfAbsent(FLEET)) {
            jdbc.sql("insert into demo_fleet values (?)").param(FLEET).update();
            catalog.putType(FLEET, TYPE, SimulatedFleet.TYPE);
            // The last night's charge ends before now.
            Instant end = now.minus(Duration.ofHours(6)).truncatedTo(ChronoUnit.DAYS);
            SimulatedFleet fleet = new SimulatedFleet(SEED, end);
            for (int number = 1; number < CARS; number++) {
                load(fleet.car(number), end.minus(Duration.ofDays(TELEMETRY_DAYS)));
            }
            loadPoorFeeds(fleet.car(CARS), end);
            for (int number = 1; number <= RETIRED_CARS; number++) {
                loadPast(fleet.retiredCar(number), end);
            }
        }
        return jdbc.sql("select exists (select from demo_fleet where fleet_id = ?)")
                .param(FLEET)
                .query(Boolean.class)
                .single();
    }

    /** A car with no logger and no workshop's tests: only its maker's cloud, and its chargers' records. */
    private void loadPoorFeeds(SimulatedCar car, Instant end) {
        Battery battery = catalog.putBattery(FLEET, car.id(), car.spec(TYPE));
        List<Samples> days = new ArrayList<>();
        car.telemetry(end.minus(Duration.ofDays(POLLED_DAYS)), POLLED_DAYS).forEach(days::add);
        PoorFeeds feeds = new PoorFeeds(Samples.concat(days));
        samples.write(battery, List.of(feeds.polls(false)), false);
        sessions.write(battery, feeds.sessions(powerKw -> powerKw > 22 ? 0.96 : 0.9), false);
    }

    private Battery loadPast(SimulatedCar car, Instant until) {
        Battery battery = catalog.putBattery(FLEET, car.id(), car.spec(TYPE));
        checkups.write(battery, car.checkups(until), false);
        cycles.write(battery, car.cycles(until, CYCLE_STRIDE), false);
        return battery;
    }

    private void load(SimulatedCar car, Instant telemetryFrom) {
        Battery battery = loadPast(car, telemetryFrom);
        List<Samples> days = new ArrayList<>();
        car.telemetry(telemetryFrom, TELEMETRY_DAYS).forEach(days::add);
        samples.write(battery, List.of(Samples.concat(days)), false);
    }
}
