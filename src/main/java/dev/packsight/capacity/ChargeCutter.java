package dev.packsight.capacity;

import dev.packsight.capacity.model.Charge;
import dev.packsight.capacity.model.Signal;
import dev.packsight.history.checkups.ChargeCounter;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Interpolation;
import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Instants;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the samples of a charge phase into one clean charge: the largest, if pauses or silences part several. */
final class ChargeCutter {

    private static final Map<Signal, Channel> CHANNELS = new EnumMap<>(Map.of(
            Signal.VOLTAGE, Channel.VOLTAGE_V,
            Signal.CURRENT, Channel.CURRENT_A,
            Signal.TEMPERATURE, Channel.TEMPERATURE_C,
            Signal.CHARGER_VOLTAGE, Channel.CHARGER_VOLTAGE_V,
            Signal.CHARGER_CURRENT, Channel.CHARGER_CURRENT_A));

    private static final double CHARGING_C_RATE = 1.0 / 150;
    private static final double BREAK_S = 600;
    private static final double BREAK_IN_INTERVALS = 10;
    private static final double LEAST_S = 120;
    private static final int LEAST_SAMPLES = 4;
    private static final double LEAST_SHARE = 0.015;
    private static final double GREATEST_SHARE = 2;
    private static final double LEAST_SOC_POINTS = 2;
    private static final int KEPT_SAMPLES = 400;

    /** The voltage rises steeply at first, so thinning spares this many samples. */
    private static final int FIRST_SAMPLES = 12;

    /**
     * Where samples were found.
     *
     * @param cycle the cycle whose discharge follows them
     * @param storedCycle the cycle that holds them
     * @param timed whether their times are the battery's, and not an uploaded curve's own
     */
    record Origin(int cycle, int storedCycle, boolean timed) {}

    private final double ratedAh;
    private final int keptSamples;

    ChargeCutter(double ratedAh) {
        this(ratedAh, KEPT_SAMPLES);
    }

    ChargeCutter(double ratedAh, int keptSamples) {
        this.ratedAh = ratedAh;
        this.keptSamples = keptSamples;
    }

    static Channel channel(Signal signal) {
        return Objects.requireNonNull(CHANNELS.get(signal));
    }

    RecordedCharge cut(Samples phase, Origin origin) {
        if (phase.size() < LEAST_SAMPLES) {
            return new RecordedCharge.Unusable(Flaw.TOO_SHORT);
        }
        Samples samples = largestPart(withCurrent(phase));
        if (samples.isEmpty()) {
            return new RecordedCharge.Unusable(Flaw.NOT_CHARGING);
        }
        double[] timeS = samples.elapsedS();
        double[] passedAh = passedAh(samples);
        double share = samples.has(Channel.CURRENT_A) ? passedAh[passedAh.length - 1] / ratedAh : 1;
        if (timeS.length < LEAST_SAMPLES || timeS[timeS.length - 1] < LEAST_S || share < LEAST_SHARE) {
            return new RecordedCharge.Unusable(Flaw.TOO_SHORT);
        }
        if (share > GREATEST_SHARE) {
            return new RecordedCharge.Unusable(Flaw.TOO_LARGE);
        }
        List<Channel> stuck = Stream.of(
                        Channel.VOLTAGE_V, Channel.SOC_PERCENT, Channel.TEMPERATURE_C, Channel.CHARGER_VOLTAGE_V)
                .filter(channel -> isConstant(samples.numbers(channel)))
                .toList();
        Charge charge = charge(samples, passedAh, stuck, origin.cycle);
        boolean voltageRises = charge.topV() > charge.at(Signal.VOLTAGE, 0);
        return voltageRises || Arrays.stream(charge.countedAh()).anyMatch(ah -> ah > 0)
                ? new RecordedCharge.Usable(charge, summary(samples, charge, origin), samples, stuck)
                : new RecordedCharge.Unusable(Flaw.NO_SIGNAL);
    }

    /** A current of one sign or another is kept. Without one, a charge counter gives it. */
    private static Samples withCurrent(Samples samples) {
        if (samples.has(Channel.CURRENT_A) || !samples.has(Channel.CHARGE_COUNTER_AH)) {
            return samples;
        }
        double[] timeS = samples.elapsedS();
        double[] counterAh = filled(samples, Channel.CHARGE_COUNTER_AH);
        double[] currentA = new double[timeS.length];
        Arrays.setAll(
                currentA,
                i -> i > 0 && counterAh[i] >= counterAh[i - 1]
                        ? 3600 * (counterAh[i] - counterAh[i - 1]) / (timeS[i] - timeS[i - 1])
                        : Double.NaN);
        return samples.with(Channel.CURRENT_A.key(), currentA);
    }

    private Samples largestPart(Samples samples) {
        double[] timeS = samples.elapsedS();
        double[] currentA = samples.has(Channel.CURRENT_A) ? filled(samples, Channel.CURRENT_A) : null;
        double[] passedAh = passedAh(samples);
        int[] charging = IntStream.range(0, timeS.length)
                .filter(i -> currentA == null || currentA[i] > CHARGING_C_RATE * ratedAh)
                .toArray();
        double usualS = Quantiles.median(IntStream.range(1, timeS.length).mapToDouble(i -> timeS[i] - timeS[i - 1]));
        double breakS = Math.max(BREAK_S, BREAK_IN_INTERVALS * usualS);
        Samples largest = Samples.EMPTY;
        double largestAh = -1;
        int first = 0;
        for (int i = 0; i < charging.length; i++) {
            if (i == charging.length - 1 || timeS[charging[i + 1]] - timeS[charging[i]] > breakS) {
                double ah = passedAh[charging[i]] - passedAh[charging[first]];
                if (ah >= largestAh) {
                    largestAh = ah;
                    largest = samples.slice(charging[first], charging[i] + 1);
                }
                first = i + 1;
            }
        }
        return largest;
    }

    private Charge charge(Samples samples, double[] passedAh, List<Channel> stuck, int cycle) {
        int size = samples.size();
        int stride = (size - 1) / keptSamples + 1;
        int[] kept = IntStream.range(0, size)
                .filter(i -> i < FIRST_SAMPLES || i % stride == 0 || i == size - 1)
                .toArray();
        Map<Signal, double[]> curves = new EnumMap<>(Signal.class);
        CHANNELS.forEach((signal, channel) -> {
            if (samples.has(channel) && !stuck.contains(channel)) {
                curves.put(signal, pick(despiked(filled(samples, channel)), kept));
            }
        });
        double[] countedAh = IntStream.range(0, Charge.SOC_WIDTHS.size())
                .mapToDouble(width -> countedAh(samples, width))
                .toArray();
        return new Charge(cycle, pick(samples.elapsedS(), kept), pick(passedAh, kept), curves, countedAh);
    }

    private double countedAh(Samples samples, int width) {
        double[] soc = samples.numbers(Channel.SOC_PERCENT);
        double firstPercent = edge(soc, true);
        if (!(edge(soc, false) - firstPercent >= Charge.SOC_WIDTHS.get(width))) {
            return Double.NaN;
        }
        double untilPercent =
                firstPercent + (width + 1 < Charge.SOC_WIDTHS.size() ? Charge.SOC_WIDTHS.get(width + 1) : 100);
        double[] timeS = samples.elapsedS();
        double[] currentA = samples.numbers(Channel.CURRENT_A);
        ChargeCounter counter = new ChargeCounter();
        for (int i = 0; i < soc.length && !(soc[i] > untilPercent); i++) {
            counter.add(timeS[i], currentA[i], Double.NaN, soc[i]);
        }
        return counter.capacityAh(LEAST_SOC_POINTS)
                .filter(ah -> ah < GREATEST_SHARE * ratedAh)
                .orElse(Double.NaN);
    }

    private static CapacityCharge summary(Samples samples, Charge charge, Origin origin) {
        double[] soc = samples.numbers(Channel.SOC_PERCENT);
        return new CapacityCharge(
                origin.storedCycle,
                origin.timed ? Instants.ofMicros(samples.firstMicros()) : null,
                origin.timed ? Instants.ofMicros(samples.lastMicros()) : null,
                charge.durationS(),
                charge.has(Signal.CURRENT) ? charge.totalAh() : null,
                orNull(charge.at(Signal.VOLTAGE, 0)),
                orNull(charge.topV()),
                orNull(edge(soc, true)),
                orNull(edge(soc, false)));
    }

    private static double[] passedAh(Samples samples) {
        double[] timeS = samples.elapsedS();
        double[] currentA = samples.has(Channel.CURRENT_A) ? filled(samples, Channel.CURRENT_A) : null;
        double[] passedAh = new double[timeS.length];
        for (int i = 1; i < timeS.length; i++) {
            double meanA = currentA == null ? 1 : Math.max(0, (currentA[i - 1] + currentA[i]) / 2);
            passedAh[i] = passedAh[i - 1] + meanA * (timeS[i] - timeS[i - 1]) / 3600;
        }
        return passedAh;
    }

    /** The channel, with its gaps bridged. */
    private static double[] filled(Samples samples, Channel channel) {
        return Interpolation.bridged(samples.elapsedS(), samples.numbers(channel));
    }

    /** The median of each three, which leaves a curve that only rises or only falls as it is. */
    private static double[] despiked(double[] values) {
        double[] smooth = values.clone();
        for (int i = 1; i < values.length - 1; i++) {
            double low = Math.min(values[i - 1], values[i + 1]);
            smooth[i] = Math.max(low, Math.min(Math.max(values[i - 1], values[i + 1]), values[i]));
        }
        return smooth;
    }

    private static boolean isConstant(double[] values) {
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return known.getMin() == known.getMax();
    }

    /** The first or the last value that is not missing. */
    private static double edge(double[] values, boolean first) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .reduce((earlier, later) -> first ? earlier : later)
                .orElse(Double.NaN);
    }

    private static double[] pick(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
