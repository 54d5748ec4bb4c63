package dev.packsight.registry;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The units that a version learned from, and its errors on them when they were held out. */
record Exposure(Set<String> trainedUnits, Map<String, Double> heldOutErrors) {

    /** From the artifact's own errors, those on unseen units, with the held-out error in place of each seen one. */
    Map<String, Double> unseen(Map<String, Double> artifactErrors) {
        Map<String, Double> errors = new HashMap<>(artifactErrors);
        errors.keySet().removeAll(trainedUnits);
        errors.putAll(heldOutErrors);
        return errors;
    }
}
