package dev.packsight.ingest.receipt;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.history.checkups.Inventory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A question that the upload's batteries may now answer, from all of their stored data.
 *
 * @param question `health` (with end of life and warranty), `charges`, `trips` or `range`
 * @param answerable whether all of the upload's batteries can answer it
 * @param batteries how many of them can
 * @param missing what to add for the first that cannot; null if all can
 */
@API(status = INTERNAL)
public record Answerable(
        String question,
        boolean answerable,
        int batteries,
        @Nullable String missing) {
    /** Cells and modules are not asked about trips. */
    static List<Answerable> of(List<Inventory.Holdings> all) {
        if (all.isEmpty()) {
            return List.of();
        }
        List<Answerable> answers =
                new ArrayList<>(List.of(of("health", all, battery -> forHealth(battery.forCapacity()))));
        if (!all.stream().allMatch(Inventory.Holdings::isCycled)) {
            answers.add(
                    of(
                            "charges",
                            all,
                            battery -> battery.hasCharge()
                                    ? null
                                    : "No charge was found. Add charging sessions, or samples of a charge with socPercent, currentA or an energy counter."));
            answers.add(of(
                    "trips",
                    all,
                    battery -> battery.hasDistance()
                            ? null
                            : "No trip was found. Add samples of driving with odometerKm or speedKmh."));
            answers.add(
                    of(
                            "range",
                            all,
                            battery -> battery.hasTripSoc()
                                    ? null
                                    : "Add samples of driving with socPercent, and odometerKm or speedKmh. A poll every 15 minutes is enough."));
        }
        return answers;
    }

    private static Answerable of(
            String question, List<Inventory.Holdings> all, Function<Inventory.Holdings, @Nullable String> missing) {
        List<Inventory.Holdings> unable =
                all.stream().filter(battery -> missing.apply(battery) != null).toList();
        if (unable.isEmpty()) {
            return new Answerable(question, true, all.size(), null);
        }
        String whose = unable.size() == all.size()
                ? ""
                : "Battery " + Notes.quote(unable.get(0).battery()) + ": ";
        return new Answerable(question, false, all.size() - unable.size(), whose + missing.apply(unable.get(0)));
    }

    private static @Nullable String forHealth(Inventory.Lack lack) {
        return switch (lack) {
            case NOTHING -> null;
            case CHARGE ->
                "Add a charge with socPercent and either currentA or its kWh, as samples or as a charging session; or a capacity reading.";
            case FULL_DISCHARGE -> "Add a discharge from full to the type's minVoltageV, or a capacity reading.";
            case CURRENT_OR_ENERGY ->
                "The charges have no current and no energy. Add currentA or energyAddedKwh, or the chargers' sessions.";
            case SOC ->
                "The charges have no SoC. Add socPercent to the samples, or socStartPercent and socEndPercent to the sessions.";
            case RATED_ENERGY ->
                "The charges are in kWh, and the type in Ah alone. Give it ratedEnergyKwh or nominalVoltageV.";
            case VOLTAGE -> "The type is in kWh alone. Give it nominalVoltageV, or add voltageV to the samples.";
            case LONG_CHARGE -> "Add a charge that gains more than 10 points of SoC.";
        };
    }
}
