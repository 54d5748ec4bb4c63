package dev.packsight.ingest.layouts;

import org.jspecify.annotations.Nullable;

/**
 * One sense of a header. Of several headers for a field, the one with the lowest rank is taken.
 *
 * @param unitIsStated whether the header or the user gives the unit, which a layout only presumes
 */
record Meaning(Field field, @Nullable Unit unit, boolean unitIsStated, Certainty certainty, int rank) {

    Meaning inUnit(Unit stated) {
        return new Meaning(field, stated, true, certainty, rank);
    }

    Meaning as(Field other) {
        return new Meaning(other, unit, unitIsStated, certainty, rank);
    }

    /** The same, but not to be chosen by its header. */
    Meaning neverFirst() {
        return new Meaning(field, unit, unitIsStated, certainty, Integer.MAX_VALUE);
    }
}
