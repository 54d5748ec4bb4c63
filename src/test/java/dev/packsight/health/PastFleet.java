package dev.packsight.health;

import dev.packsight.catalog.BatterySpec;
import dev.packsight.catalog.Retirement;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.Api;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A simulated fleet as its operator knew it on a past day: check-ups until then, and the packs that had failed retired. */
record PastFleet(Instant cutOff, List<SimulatedCar> cars) {
    static final String TYPE = "car";

    static PastFleet of(long seed, int size, Instant cutOff) {
        SimulatedFleet fleet = new SimulatedFleet(seed, cutOff);
        return new PastFleet(
                cutOff, IntStream.rangeClosed(1, size).mapToObj(fleet::car).toList());
    }

    /** The packs that are still alive at the cut-off, in the order in which they really end. */
    List<SimulatedCar> inService() {
        return cars.stream()
                .filter(car -> car.trueEndOfLife().isAfter(cutOff))
                .sorted(Comparator.comparing(SimulatedCar::trueEndOfLife))
                .toList();
    }

    long endingBetween(Instant start, Instant end) {
        return inService().stream()
                .map(SimulatedCar::trueEndOfLife)
                .filter(time -> time.isAfter(start) && !time.isAfter(end))
                .count();
    }

    /** The whole table, once no summary is pending. */
    static List<JsonNode> settledTable(Api api) {
        JsonNode warnings;
        do {
            warnings = api.get("/v1/health?limit=1").ok().get("warnings");
        } while (!warnings.isEmpty());
        return api.list("/v1/health");
    }

    void upload(Api api) {
        api.put("/v1/battery-types/" + TYPE, SimulatedFleet.TYPE).ok();
        StringBuilder csv = new StringBuilder(
                "battery,time,equivalentFullCycles,odometerKm,capacityAh,temperatureC,chargeCRate,dischargeCRate,meanSocPercent,depthOfDischargePercent\n");
        for (SimulatedCar car : cars) {
            boolean failed = !car.trueEndOfLife().isAfter(cutOff);
            BatterySpec spec = car.spec(TYPE);
            api.put(
                            "/v1/batteries/" + car.id(),
                            new BatterySpec(
                                    TYPE,
                                    spec.inServiceSince(),
                                    spec.tags(),
                                    failed
                                            ? new Retirement(car.trueEndOfLife(), null, Retirement.Reason.FAILED)
                                            : null))
                    .ok();
            for (var reading : car.checkups(failed ? car.trueEndOfLife() : cutOff)) {
                var place = reading.position();
                var use = reading.conditions();
                csv.append(Stream.of(
                                car.id(),
                                place.time(),
                                place.equivalentFullCycles(),
                                place.odometerKm(),
                                reading.capacityAh(),
                                use.temperatureC(),
                                use.chargeCRate(),
                                use.dischargeCRate(),
                                use.meanSocPercent(),
                                use.depthOfDischargePercent())
                        .map(cell -> Objects.toString(cell, ""))
                        .collect(Collectors.joining(",", "", "\n")));
            }
        }
        api.upload("/v1/checkups", csv.toString().getBytes(StandardCharsets.UTF_8))
                .ok();
    }
}
