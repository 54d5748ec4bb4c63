package dev.packsight.capacity;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The one charge that an estimate rests on. What was not recorded is null.
 *
 * @param cycle the cycle under which it is stored; the one before the answer's where a cycler charges after discharging
 * @param start the time of its first sample, on the same clock as the battery's segments; null for an uploaded curve
 * @param end the time of its last sample; null for an uploaded curve
 * @param durationS how long it took
 * @param chargeAh the charge that went in
 * @param fromVoltageV its first voltage
 * @param toVoltageV its highest voltage
 * @param fromSocPercent its first state of charge
 * @param toSocPercent its last state of charge
 */
public record CapacityCharge(
        int cycle,
        @Nullable Instant start,
        @Nullable Instant end,
        double durationS,
        @Nullable Double chargeAh,
        @Nullable Double fromVoltageV,
        @Nullable Double toVoltageV,
        @Nullable Double fromSocPercent,
        @Nullable Double toSocPercent) {}
