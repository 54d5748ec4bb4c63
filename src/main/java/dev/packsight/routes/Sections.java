package dev.packsight.routes;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Warning;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A route without its positions.
 *
 * @param items its sections in order, at least one
 * @param warnings what was assumed or left out in reading it
 */
@API(status = INTERNAL)
public record Sections(List<Section> items, List<Warning> warnings) {
    /**
     * A part of a route.
     *
     * @param durationS NaN throughout a route that has no times
     */
    public record Section(double distanceKm, double durationS, double climbM) {
        Section plus(Section next) {
            return new Section(distanceKm + next.distanceKm, durationS + next.durationS, climbM + next.climbM);
        }

        double speedKmh() {
            return 3600 * distanceKm / durationS;
        }
    }

    public boolean hasTimes() {
        return !Double.isNaN(items.get(0).durationS());
    }

    public double distanceKm() {
        return items.stream().mapToDouble(Section::distanceKm).sum();
    }
}
