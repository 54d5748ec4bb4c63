package dev.packsight.registry;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The decision on a new version.
 *
 * @param automatic whether it became active by itself
 * @param reason why, or why not
 */
record Promotion(boolean automatic, String reason) {

    static final Promotion FIRST = new Promotion(true, "No version was active.");

    /** Compares two versions on the units for which both have an error that their training did not see. */
    static Promotion compare(Map<String, Double> candidate, Map<String, Double> active, int activeVersion) {
        List<String> units =
                candidate.keySet().stream().filter(active::containsKey).sorted().toList();
        if (units.isEmpty()) {
            return new Promotion(
                    false, "There is no held-out data on which to compare it with version " + activeVersion + ".");
        }
        double candidateError = mean(candidate, units);
        double activeError = mean(active, units);
        return new Promotion(
                candidateError <= activeError,
                String.format(
                        Locale.ROOT,
                        "Its mean error on %d held-out units is %.4g, against %.4g for version %d.",
                        units.size(),
                        candidateError,
                        activeError,
                        activeVersion));
    }

    private static double mean(Map<String, Double> errors, List<String> units) {
        return units.stream()
                .mapToDouble(unit -> errors.getOrDefault(unit, Double.NaN))
                .average()
                .orElseThrow();
    }
}
