package dev.packsight.charging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Instants;
import dev.packsight.simulation.LongDrive;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.Answer;
import dev.packsight.support.ServiceTest;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/**
 * Itineraries on the simulated fleet, through HTTP. Range is trained on two weeks of twelve cars' ordinary days. Each car then
 * makes drives of 280 to 560 km in the next days, with a charger about every 25 km, and its planned stops are played against
 * what its gauge truly did.
 */
class ItineraryEvaluation extends ServiceTest {
    private static final int CARS = 12;
    private static final int DRIVES = 30;
    private static final double RESERVE_PERCENT = 10;

    @Autowired
    private Catalog catalog;

    @Autowired
    private SampleHistory samples;

    @Autowired
    private TransactionTemplate transaction;

    private final Random random = new Random(1);

    @Test
    void thosePlannedAt95PercentArriveThatOften() {
        List<Boolean> all = new ArrayList<>();
        int seed = 0;
        for (String day : List.of("2025-01-20", "2025-04-21", "2025-07-21", "2025-10-20")) {
            Instant today = Instants.parse(day);
            List<SimulatedCar> cars = train(new SimulatedFleet(++seed, today), day);
            List<Boolean> arrivals = new ArrayList<>();
            for (SimulatedCar car : cars) {
                for (int i = 0; i < DRIVES; i++) {
                    arrives(day + car.id(), LongDrive.of(car, today.plus(Duration.ofHours(7 + 5L * i)), 4 + i % 5))
                            .ifPresent(arrivals::add);
                }
            }
            System.out.printf(
                    Locale.ROOT, "| %s | %d itineraries | %.1f%% arrive |%n", day, arrivals.size(), percent(arrivals));
            all.addAll(arrivals);
        }
        System.out.printf(Locale.ROOT, "| all | %d itineraries | %.1f%% arrive |%n", all.size(), percent(all));
        assertThat(percent(all)).isBetween(93.0, 98.0);
    }

    @Test
    void aThousandKilometresWithAHundredChargers() {
        train(new SimulatedFleet(1, Instants.parse("2025-04-21")), "long");
        for (int legs : new int[] {1, 1000}) {
            Map<String, Object> plan = Map.of(
                    "socPercent",
                    90,
                    "ambientC",
                    10,
                    "reservePercent",
                    RESERVE_PERCENT,
                    "chargers",
                    chargers(1000, 100),
                    "legs",
                    IntStream.range(0, legs)
                            .mapToObj(leg -> Map.of(
                                    "distanceKm",
                                    1000.0 / legs,
                                    "speedKmh",
                                    80 + random.nextInt(40),
                                    "climbM",
                                    random.nextInt(41) - 20))
                            .toList());
            double[] millis = new double[21];
            double[] processorMillis = new double[millis.length];
            for (int round = 0; round < millis.length; round++) {
                long start = System.nanoTime();
                long processorStart = requestThreadsNanos();
                assertThat(api.post("/v1/batteries/longcar-01/itinerary", plan)
                                .ok()
                                .get("stops"))
                        .hasSizeGreaterThan(4);
                millis[round] = (System.nanoTime() - start) / 1e6;
                processorMillis[round] = (requestThreadsNanos() - processorStart) / 1e6;
            }
            System.out.printf(
                    Locale.ROOT,
                    "| %d legs | first %.0f ms | median %.0f ms | of processor time %.0f ms |%n",
                    legs,
                    millis[0],
                    Quantiles.median(millis),
                    Quantiles.median(processorMillis));
        }
    }

    /** Unlike the time on the clock, this does not grow when the machine is shared. */
    private static long requestThreadsNanos() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("http-"))
                .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
                .sum();
    }

    private List<SimulatedCar> train(SimulatedFleet simulated, String type) {
        catalog.putType(fleet, type, SimulatedFleet.TYPE);
        List<SimulatedCar> cars =
                IntStream.rangeClosed(1, CARS).mapToObj(simulated::car).toList();
        for (SimulatedCar car : cars) {
            transaction.executeWithoutResult(status -> samples.write(
                    catalog.putBattery(fleet, type + car.id(), car.spec(type)),
                    car.telemetry(simulated.today().minus(Duration.ofDays(14)), 14),
                    false));
        }
        api.train(type, "range", "{}");
        return cars;
    }

    /** Nothing if there was no way through. */
    private Optional<Boolean> arrives(String battery, LongDrive drive) {
        double socPercent = 60 + random.nextInt(36);
        Answer answer = api.post(
                "/v1/batteries/" + battery + "/itinerary",
                Map.of(
                        "socPercent",
                        socPercent,
                        "ambientC",
                        drive.ambientC(),
                        "reservePercent",
                        RESERVE_PERCENT,
                        "legs",
                        drive.legs(1 + random.nextInt(20)),
                        "chargers",
                        chargers(drive.distanceKm(), (int) (drive.distanceKm() / 25))));
        if (answer.status() == 422) {
            return Optional.empty();
        }
        double fromKm = 0;
        boolean arrives = true;
        for (JsonNode stop : answer.ok().get("stops")) {
            arrives &= socPercent - drive.deepestFall(fromKm, stop.get("atKm").asDouble()) >= RESERVE_PERCENT;
            fromKm = stop.get("atKm").asDouble();
            socPercent = stop.get("targetPercent").asDouble();
        }
        return Optional.of(arrives && socPercent - drive.deepestFall(fromKm, drive.distanceKm()) >= RESERVE_PERCENT);
    }

    private List<Map<String, Double>> chargers(double distanceKm, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Map.of(
                        "atKm",
                        (i + random.nextDouble()) * distanceKm / count,
                        "powerKw",
                        List.of(22.0, 50.0, 50.0, 150.0).get(random.nextInt(4))))
                .toList();
    }

    private static double percent(List<Boolean> arrivals) {
        return 100.0 * arrivals.stream().filter(arrived -> arrived).count() / arrivals.size();
    }
}
