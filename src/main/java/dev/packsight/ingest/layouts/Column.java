package dev.packsight.ingest.layouts;

import org.jspecify.annotations.Nullable;

/**
 * A column of a table, as it was understood.
 *
 * @param cell its place in a row, from 0
 * @param header its header, made distinct from the others
 * @param field what it means, if it means something known
 * @param statedUnit the unit that the header or the layout gives
 * @param dropped why it is not read at all, if so
 */
public record Column(
        int cell,
        String header,
        @Nullable Field field,
        @Nullable Unit statedUnit,
        @Nullable String dropped) {

    static final String POSITION = "positions are not stored";

    public Unit unit() {
        return statedUnit != null
                ? statedUnit
                : field == null ? Unit.NONE : field.quantity().unit();
    }

    public boolean isPosition() {
        return POSITION.equals(dropped);
    }
}
