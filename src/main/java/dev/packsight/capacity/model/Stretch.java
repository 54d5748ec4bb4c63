package dev.packsight.capacity.model;

import java.util.ArrayList;
import java.util.List;

/**
 * The part of a charge that a view looks at.
 *
 * @param kind how it is bounded
 * @param from the first knot, or the class of SoC gained
 * @param to the last knot; one past the grid's last for a window that runs on to the end of the charge
 */
public record Stretch(Kind kind, int from, int to) {

    /** Windows of more bands than this start and end at major knots. */
    private static final int SHORT_BANDS = 3;

    /** How a stretch is bounded. */
    public enum Kind {
        /** From empty to the end. */
        WHOLE,
        VOLTAGE,
        SOC
    }

    /** All stretches of a kind, the most telling first. */
    public static List<Stretch> all(Kind kind, Grid grid) {
        List<Stretch> all = new ArrayList<>();
        switch (kind) {
            case WHOLE -> all.add(new Stretch(kind, 0, 0));
            case SOC -> {
                for (int width = Charge.SOC_WIDTHS.size() - 1; width >= 0; width--) {
                    all.add(new Stretch(kind, width, width));
                }
            }
            case VOLTAGE -> {
                int end = grid.tapers() ? grid.knots() : grid.knots() - 1;
                for (int bands = end; bands > 0; bands--) {
                    for (int from = 0; from + bands <= end; from++) {
                        if (bands <= SHORT_BANDS || (grid.isMajor(from) && grid.isMajor(from + bands))) {
                            all.add(new Stretch(kind, from, from + bands));
                        }
                    }
                }
            }
        }
        return all;
    }
}
