package dev.packsight.history.checkups;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentBasis;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Quantiles;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** What a battery's recent samples show of its condition, with no model. */
@Service
public class FieldMeasurements {

    private static final Duration RECENT = Duration.ofDays(30);

    /** Older charges still tell of the SoC scale. The pool itself allows for the capacity having changed since. */
    private static final Duration POOLED = Duration.ofDays(90);

    private static final int CHARGES_TO_EXPLAIN = 200;
    private static final int RESISTANCE_SEGMENTS = 20;
    private static final int SPREAD_SEGMENTS = 50;

    /** Sensors that are not read at one instant, and their gains, as a standard deviation. */
    private static final double RESISTANCE_CALIBRATION_ERROR = 0.03;

    /** The standard error of a normal sample's median, over that of its mean. */
    private static final double MEDIAN_INEFFICIENCY = 1.2533;

    private final Measurements measurements;
    private final MeteredCapacities metered;
    private final SampleHistory samples;
    private final SegmentHistory segments;

    FieldMeasurements(
            Measurements measurements, MeteredCapacities metered, SampleHistory samples, SegmentHistory segments) {
        this.samples = samples;
        this.metered = metered;
        this.measurements = measurements;
        this.segments = segments;
    }

    /** The capacity at the last charge that can be counted. */
    public Optional<ChargingCapacity> capacity(Battery battery) {
        return capacity(battery, Span.ALL.to());
    }

    /** The same from the charges that had ended by a time, so that later data does not change it. */
    public Optional<ChargingCapacity> capacity(Battery battery, Instant until) {
        List<Measurement> charges = measurements
                .latest(
                        battery,
                        Measurements.Figure.CAPACITY,
                        Span.of(Span.ALL.from(), until),
                        ChargePool.MOST_CHARGES + 1)
                .stream()
                .filter(charge -> !charge.end().isAfter(until))
                .toList();
        ChargingCapacity counted = charges.isEmpty() ? null : ChargingCapacity.of(within(POOLED, charges), null);
        // A counted charge assumes less, so it answers until it is a month older than the last metered one.
        return metered.latest(battery, until, POOLED)
                .filter(estimated ->
                        counted == null || estimated.to().isAfter(counted.to().plus(RECENT)))
                .or(() -> Optional.ofNullable(counted));
    }

    /** Why {@link #capacity} finds nothing, as a sentence for the user. */
    public String whyNoCapacity(Battery battery) {
        List<Segment> charges = segments.latest(battery, SegmentKind.CHARGE, CHARGES_TO_EXPLAIN);
        if (charges.isEmpty()) {
            return "Its samples hold no charge.";
        }
        if (charges.stream().allMatch(charge -> charge.chargeAh() == null)) {
            return charges.stream().allMatch(charge -> charge.energyKwh() == null)
                    ? "Its charges have neither currentA nor an energy (energyAddedKwh or chargerEnergyKwh)."
                    : "Its charges have an energy, but its type has neither ratedEnergyKwh nor nominalVoltageV to compare that with.";
        }
        if (battery.type().assumesVoltage()
                && charges.stream().allMatch(charge -> charge.basis() == SegmentBasis.CURRENT)) {
            return "Its type is rated in kWh alone. Its current counts once the type has nominalVoltageV, or the samples have voltageV.";
        }
        OptionalDouble longest = charges.stream()
                .flatMap(charge -> charge.socStartPercent() == null || charge.socEndPercent() == null
                        ? Stream.<Double>empty()
                        : Stream.of(charge.socEndPercent() - charge.socStartPercent()))
                .mapToDouble(Double::doubleValue)
                .max();
        if (longest.orElse(0) >= 2 * ChargeCounter.LEAST_SOC_POINTS
                && charges.stream().allMatch(charge -> charge.basis() == SegmentBasis.SESSION)) {
            return "The energy of its sessions does not fit their SoC and the type's rating. Check the units.";
        }
        return longest.isEmpty()
                ? "Its charges have no socPercent."
                : String.format(
                        Locale.ROOT,
                        "Its charges are too short or too broken: the longest gains %.0f points of SoC, and one must gain %.0f"
                                + " between steps of the SoC, with no silence or jump.",
                        longest.getAsDouble(),
                        ChargeCounter.LEAST_SOC_POINTS);
    }

    public Optional<Resistance> resistance(Battery battery) {
        return resistance(battery, Span.ALL);
    }

    /** The resistance at the end of a span. */
    public Optional<Resistance> resistance(Battery battery, Span span) {
        List<Measurement> recent = recent(battery, Measurements.Figure.RESISTANCE, span, RESISTANCE_SEGMENTS);
        List<Measurement.StepResponse> responses = recent.stream()
                .map(segment -> Objects.requireNonNull(segment.response()))
                .toList();
        int steps = responses.stream().mapToInt(Measurement.StepResponse::steps).sum();
        if (steps < 2) {
            return Optional.empty();
        }
        double[] logs = responses.stream()
                .mapToDouble(response -> Math.log(1000 * response.resistanceOhm()))
                .toArray();
        double centre = Quantiles.median(logs);
        OptionalDouble temperatureC =
                Arrays.stream(figures(recent, Measurement::temperatureC)).average();
        return Optional.of(new Resistance(
                Estimate.ofNormal(centre, Math.hypot(RESISTANCE_CALIBRATION_ERROR, medianError(logs, centre)))
                        .map(Math::exp),
                steps,
                responses.stream()
                                .mapToDouble(response -> response.stepS() * response.steps())
                                .sum()
                        / steps,
                temperatureC.isPresent() ? temperatureC.getAsDouble() : null));
    }

    /** What the vehicle's own BMS last reported. It enters no figure of ours. */
    @API(status = INTERNAL)
    public Optional<BmsHealth> bmsHealth(Battery battery) {
        return Optional.ofNullable(
                        samples.latest(battery, Channel.BMS_SOH_PERCENT).get(Channel.BMS_SOH_PERCENT))
                .map(reading -> new BmsHealth(reading.value(), reading.time()));
    }

    public Optional<CellSpread> cellSpread(Battery battery) {
        List<Measurement> recent = recent(battery, Measurements.Figure.CELL_SPREAD, Span.ALL, SPREAD_SEGMENTS);
        if (recent.isEmpty()) {
            return Optional.empty();
        }
        double[] spreadsV = figures(recent, Measurement::cellSpreadV);
        double[] idleV = figures(recent, Measurement::idleCellSpreadV);
        return Optional.of(new CellSpread(
                millivolts(Quantiles.median(spreadsV)),
                idleV.length == 0 ? null : millivolts(Quantiles.median(idleV)),
                millivolts(Arrays.stream(spreadsV).max().orElseThrow())));
    }

    /** The scatter between segments is taken to be 15% until several of them say otherwise. */
    private static double medianError(double[] logs, double centre) {
        double deviation = Quantiles.robustDeviation(Arrays.stream(logs).map(log -> log - centre));
        double variance = (0.15 * 0.15 + (logs.length - 1) * deviation * deviation) / logs.length;
        return MEDIAN_INEFFICIENCY * Math.sqrt(variance / logs.length);
    }

    private List<Measurement> recent(Battery battery, Measurements.Figure figure, Span span, int count) {
        List<Measurement> latest = measurements.latest(battery, figure, span, count);
        return latest.isEmpty() ? latest : within(RECENT, latest);
    }

    private static List<Measurement> within(Duration ofLast, List<Measurement> series) {
        Instant since = series.get(series.size() - 1).start().minus(ofLast);
        return series.stream()
                .filter(measurement -> measurement.start().isAfter(since))
                .toList();
    }

    private static double[] figures(List<Measurement> series, Function<Measurement, @Nullable Double> figure) {
        return series.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** To the microvolt: a difference of two readings carries the noise of binary fractions. */
    private static double millivolts(double volts) {
        return Math.rint(1e6 * volts) / 1000;
    }
}
