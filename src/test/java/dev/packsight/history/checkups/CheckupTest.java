package dev.packsight.history.checkups;

import dev.packsight.catalog.Catalog;
import dev.packsight.history.WriteOutcome;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.ServiceTest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** Writes samples and readings straight into history, for tests of what follows from them. */
public abstract class CheckupTest extends ServiceTest {

    protected static final String PACK = "{\"ratedCapacityAh\": 100}";

    @Autowired
    protected Catalog catalog;

    @Autowired
    protected CheckupHistory checkups;

    @Autowired
    protected TransactionTemplate transaction;

    @Autowired
    private SampleHistory samples;

    protected void write(String battery, Samples table) {
        transaction.executeWithoutResult(status -> samples.write(catalog.lock(fleet, battery), List.of(table), false));
    }

    protected WriteOutcome write(String battery, boolean overwrite, Reading... readings) {
        return transaction.execute(
                status -> checkups.write(catalog.lock(fleet, battery), List.of(readings), overwrite));
    }

    /** Creates a battery for the car, with its telemetry up to a time, and returns that. */
    protected Samples load(SimulatedCar car, Instant until, int days) {
        catalog.putType(fleet, "city-car", SimulatedFleet.TYPE);
        catalog.putBattery(fleet, car.id(), car.spec("city-car"));
        List<Samples> tables = new ArrayList<>();
        car.telemetry(until.minus(Duration.ofDays(days)), days).forEach(tables::add);
        Samples all = Samples.concat(tables);
        write(car.id(), all);
        return all;
    }

    protected List<JsonNode> listed(String battery) {
        return api.list("/v1/batteries/" + battery + "/checkups");
    }

    protected JsonNode health(String battery) {
        return api.get("/v1/batteries/" + battery + "/health").ok();
    }

    protected static Reading onDay(int day, double capacityAh) {
        return new Reading(
                new Position(MadeUpCharges.MONDAY.plus(Duration.ofDays(day)), null, null, null, null),
                capacityAh,
                null,
                Conditions.UNKNOWN);
    }
}
