package dev.packsight.history.segments;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import java.time.Instant;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A stretch in which the battery did one thing. A figure whose channel was not recorded is null.
 *
 * @param kind what it did
 * @param start the time of the first sample
 * @param end the time of the last sample
 * @param samples how many samples have readings
 * @param chargeAh the net charge, positive into the battery
 * @param chargeInAh the charge that went in; on a trip, by regeneration
 * @param chargeOutAh the charge that came out, as a positive number
 * @param energyKwh the net energy, positive into the battery
 * @param distanceKm the distance driven
 * @param socStartPercent the first state of charge reported
 * @param socEndPercent the last state of charge reported
 * @param meanSocPercent the state of charge, averaged over time
 * @param temperatureC the battery's temperature, averaged over time
 * @param ambientC the air's temperature, averaged over time
 * @param trip the trip's id in the file
 * @param driver the first driver named
 * @param basis what the figures rest on: a `current`, an `energy` counter, `readings` of SoC and odometer, or an uploaded `session`
 * @param chargerEnergyKwh of a charge, the energy at the charger's meter
 */
public record Segment(
        SegmentKind kind,
        Instant start,
        Instant end,
        int samples,
        @Nullable Double chargeAh,
        @Nullable Double chargeInAh,
        @Nullable Double chargeOutAh,
        @Nullable Double energyKwh,
        @Nullable Double distanceKm,
        @Nullable Double socStartPercent,
        @Nullable Double socEndPercent,
        @Nullable Double meanSocPercent,
        @Nullable Double temperatureC,
        @Nullable Double ambientC,
        @Nullable String trip,
        @Nullable String driver,
        @API(status = INTERNAL) SegmentBasis basis,
        @API(status = INTERNAL) @Nullable Double chargerEnergyKwh) {
    @API(status = INTERNAL)
    public Segment {}

    /** A segment with no energy counter. */
    public Segment(
            SegmentKind kind,
            Instant start,
            Instant end,
            int samples,
            @Nullable Double chargeAh,
            @Nullable Double chargeInAh,
            @Nullable Double chargeOutAh,
            @Nullable Double energyKwh,
            @Nullable Double distanceKm,
            @Nullable Double socStartPercent,
            @Nullable Double socEndPercent,
            @Nullable Double meanSocPercent,
            @Nullable Double temperatureC,
            @Nullable Double ambientC,
            @Nullable String trip,
            @Nullable String driver) {
        this(
                kind,
                start,
                end,
                samples,
                chargeAh,
                chargeInAh,
                chargeOutAh,
                energyKwh,
                distanceKm,
                socStartPercent,
                socEndPercent,
                meanSocPercent,
                temperatureC,
                ambientC,
                trip,
                driver,
                chargeAh == null ? SegmentBasis.READINGS : SegmentBasis.CURRENT,
                null);
    }

    public Span span() {
        return Span.of(start, end);
    }

    public double durationS() {
        return (Instants.toMicros(end) - Instants.toMicros(start)) / 1e6;
    }
}
