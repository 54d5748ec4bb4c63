package dev.packsight.ingest.sessions;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.sessions.ChargingSession;
import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Instants;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Confirms the units of one battery's sessions by its type, and rejects those that are no charge of it. */
@API(status = INTERNAL)
public final class SessionUnits {
    /** No session brings this many times a pack's energy, so such a figure is in Wh. */
    private static final double WH_BEYOND_PACKS = 20;

    private static final double LARGEST_PACK_KWH = 100;
    private static final Duration AHEAD = Duration.ofDays(1);

    private final BatteryType type;
    private final List<SessionRow> rows;
    private final Notes notes;

    private SessionUnits(BatteryType type, List<SessionRow> rows, Notes notes) {
        this.type = type;
        this.rows = rows;
        this.notes = notes;
    }

    public static List<ChargingSession> sessions(
            BatteryType type, List<SessionRow> rows, UploadOptions options, Notes notes) {
        SessionUnits units = new SessionUnits(type, rows, notes);
        Function<SessionRow, @Nullable Double> total =
                units.inKwh(row -> row.number(SessionField.CHARGER_ENERGY), SessionField.CHARGER_ENERGY, options);
        Function<SessionRow, @Nullable Double> metered =
                units.inKwh(SessionUnits::meteredKwh, SessionField.METER_STOP, options);
        Function<SessionRow, @Nullable Double> added =
                units.inKwh(row -> row.number(SessionField.ENERGY_ADDED), SessionField.ENERGY_ADDED, options);
        double percentPerUnit = units.socFactor(options);
        List<ChargingSession> sessions = new ArrayList<>();
        for (SessionRow row : rows) {
            Double endPercent = scaled(row.number(SessionField.SOC_END), percentPerUnit);
            // Charge points write 0 where the vehicle told them no SoC.
            boolean hasNoSoc = endPercent != null && endPercent == 0;
            notes.correct(
                    "sentinel",
                    SessionField.SOC_END.key(),
                    hasNoSoc ? 1 : 0,
                    "A charge does not end at 0%, so such a session has no SoC.");
            Double odometerKm = row.number(SessionField.ODOMETER);
            Double totalKwh = total.apply(row);
            ChargingSession session = new ChargingSession(
                    row.start(),
                    row.end(),
                    hasNoSoc ? null : scaled(row.number(SessionField.SOC_START), percentPerUnit),
                    hasNoSoc ? null : endPercent,
                    totalKwh != null ? totalKwh : metered.apply(row),
                    added.apply(row),
                    odometerKm != null && odometerKm == 0 ? null : odometerKm,
                    row.number(SessionField.TEMPERATURE),
                    row.charger(),
                    row.dc());
            session.fault(type)
                    .or(() -> options.trustClock() ? Optional.empty() : falseClock(session))
                    .ifPresentOrElse(
                            fault -> notes.reject(() -> row.place() + ": " + fault), () -> sessions.add(session));
        }
        sessions.forEach(session -> List.of(session.start(), session.end()).forEach(notes::covers));
        return sessions;
    }

    private static Optional<String> falseClock(ChargingSession session) {
        return session.start().isAfter(Instants.now().plus(AHEAD)) || !Instants.isClockTime(session.start())
                ? Optional.of("It starts at %s, which cannot be. Correct the clock, or add trustClock=true."
                        .formatted(session.start()))
                : Optional.empty();
    }

    private static @Nullable Double meteredKwh(SessionRow row) {
        Double start = row.number(SessionField.METER_START);
        Double stop = row.number(SessionField.METER_STOP);
        return start == null || stop == null ? null : Math.rint(1e6 * (stop - start)) / 1e6;
    }

    private Function<SessionRow, @Nullable Double> inKwh(
            Function<SessionRow, @Nullable Double> energy, SessionField field, UploadOptions options) {
        double[] values = rows.stream()
                .map(energy)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .filter(value -> value > 0)
                .toArray();
        double fullKwh = Objects.requireNonNullElse(type.energyWhenNewKwh(), LARGEST_PACK_KWH);
        if (values.length == 0
                || options.units().containsKey(field.key())
                || Quantiles.median(values) <= WH_BEYOND_PACKS * fullKwh) {
            return energy;
        }
        notes.correct(
                "wrong-unit",
                field.key(),
                values.length,
                "The energies are far more than the pack holds, so they were read as Wh.");
        return row -> scaled(energy.apply(row), 1e-3);
    }

    private double socFactor(UploadOptions options) {
        double[] values = rows.stream()
                .flatMap(row -> Stream.of(row.number(SessionField.SOC_START), row.number(SessionField.SOC_END)))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        boolean areFractions = Arrays.stream(values).allMatch(value -> value <= 1)
                && Arrays.stream(values).anyMatch(value -> value > 0 && value < 1)
                && !options.units().containsKey(SessionField.SOC_END.key());
        notes.correct(
                "fraction",
                SessionField.SOC_END.key(),
                areFractions ? rows.size() : 0,
                "The SoC was a fraction, and was converted to percent.");
        return areFractions ? 100 : 1;
    }

    private static @Nullable Double scaled(@Nullable Double value, double factor) {
        return value == null ? null : Numbers.tidy(value * factor);
    }
}
