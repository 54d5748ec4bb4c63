package dev.packsight.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.OneCore;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.ServiceTest;
import dev.packsight.support.Timed;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.StreamSupport;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Each model's default training, with its reading and its evaluation, on simulated fleets of one size and of ten times
 * that: time, memory, and the same artifact on one thread. {@code -Dtraining.cars} sets the smaller size, and
 * {@code -Dtraining.kinds} names the models.
 */
class TrainingBenchmark extends ServiceTest {

    private static final int CARS = Integer.getInteger("training.cars", 10);
    private static final String KINDS = System.getProperty("training.kinds", "range,life,capacity,fade,stages");
    private static final Instant TODAY = Instant.parse("2026-06-01T00:00:00Z");
    private static final int TELEMETRY_DAYS = 7;
    private static final int CYCLE_STRIDE = 24;

    /** About tenfold. */
    private static final double MOST_GROWTH = 12;

    @Autowired
    private Kinds kinds;

    @Autowired
    private Catalog catalog;

    @Autowired
    private SampleHistory samples;

    @Autowired
    private CheckupHistory checkups;

    @Autowired
    private CycleHistory cycles;

    @Autowired
    private TransactionTemplate transaction;

    private final Map<Thread, Long> helperNanos = new HashMap<>();

    private record Run(String artifact, double seconds, double cpuSeconds, double megabytes) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.1f s (CPU %.1f s), %.0f MB", seconds, cpuSeconds, megabytes);
        }
    }

    @Test
    void growsNoFasterThanTheData() {
        BatteryType small = load(CARS);
        BatteryType large = load(10 * CARS);
        SoftAssertions targets = new SoftAssertions();
        for (String name : KINDS.split(",")) {
            ModelKind<?, ?> kind = kinds.named(name);
            // The first run warms the compiler up.
            train(kind, small);
            Run few = measure(kind, small);
            Run many = measure(kind, large);
            Run alone = OneCore.get(() -> measure(kind, large));
            Timed.row(
                    "%s | %s | %s | time × %.1f, memory × %.1f | on one thread %s | %.2f times as fast on %d",
                    name,
                    few,
                    many,
                    many.seconds / few.seconds,
                    many.megabytes / few.megabytes,
                    alone,
                    alone.seconds / many.seconds,
                    OneCore.ALL);
            targets.assertThat(alone.artifact.equals(many.artifact))
                    .as("%s is the same on one thread", name)
                    .isTrue();
            targets.assertThat(many.seconds / few.seconds).as("%s's time", name).isLessThan(MOST_GROWTH);
            targets.assertThat(many.megabytes / few.megabytes)
                    .as("%s's memory", name)
                    .isLessThan(MOST_GROWTH);
        }
        targets.assertAll();
    }

    private <O extends TrainingOptions, M> String train(ModelKind<O, M> kind, BatteryType type) {
        Training<O> training = kinds.prepare(kind, type, TrainingRequest.DEFAULTS);
        Trained<M> trained = kind.train(training, Progress.NONE);
        assertThat(trained.objection()).isNull();
        return StoredJson.writeArtifact(kind, trained.model());
    }

    /** Memory is the most that full collections leave above what they left before. Their pauses are not counted. */
    private Run measure(ModelKind<?, ?> kind, BatteryType type) {
        long before = liveBytes();
        long most = before;
        double helpersBefore = helperSeconds();
        long start = System.nanoTime();
        CompletableFuture<Timed<String>> training =
                CompletableFuture.supplyAsync(() -> Timed.once(() -> train(kind, type)));
        long pausedMillis = -fullCollectionMillis();
        for (long waitMillis = 100;
                training.copy()
                                .completeOnTimeout(null, waitMillis, TimeUnit.MILLISECONDS)
                                .join()
                        == null;
                waitMillis *= 1.4) {
            most = Math.max(most, liveBytes());
        }
        pausedMillis += fullCollectionMillis();
        return new Run(
                training.join().result(),
                (System.nanoTime() - start) / 1e9 - pausedMillis / 1e3,
                training.join().seconds() + helperSeconds() - helpersBefore,
                (most - before) / 1e6);
    }

    /** The processor time of all helpers that were ever seen. One ends only after a minute without work. */
    private double helperSeconds() {
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("training-helper"))
                .forEach(thread -> helperNanos.merge(
                        thread, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()), Math::max));
        return helperNanos.values().stream().mapToLong(Long::longValue).sum() / 1e9;
    }

    private static long fullCollectionMillis() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(collector -> collector.getName().matches(".*(Old|MarkSweep).*"))
                .mapToLong(collector -> collector.getCollectionTime())
                .sum();
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == java.lang.management.MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    /** Two cars in five have died. The others have a week of telemetry after their cycles. */
    private BatteryType load(int size) {
        BatteryType type = catalog.putType(fleet, "cars-" + size, SimulatedFleet.TYPE);
        SimulatedFleet simulated = new SimulatedFleet(1, TODAY);
        Parallel.forEach(size, index -> {
            boolean retired = index % 5 < 2;
            SimulatedCar car = retired ? simulated.retiredCar(index + 1) : simulated.car(index + 1);
            Instant until = retired ? TODAY : TODAY.minus(Duration.ofDays(TELEMETRY_DAYS));
            transaction.executeWithoutResult(status -> {
                Battery battery = catalog.putBattery(fleet, size + "-" + car.id(), car.spec(type.id()));
                checkups.write(battery, car.checkups(until), false);
                cycles.write(battery, car.cycles(until, CYCLE_STRIDE), false);
                if (!retired) {
                    List<Samples> days = StreamSupport.stream(
                                    car.telemetry(until, TELEMETRY_DAYS).spliterator(), false)
                            .toList();
                    samples.write(battery, List.of(Samples.concat(days)), false);
                }
            });
        });
        return type;
    }
}
