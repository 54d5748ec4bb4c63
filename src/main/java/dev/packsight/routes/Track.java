package dev.packsight.routes;

import dev.packsight.numerics.Interpolation;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import dev.packsight.routes.Sections.Section;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers the points of a GPX or GeoJSON route, and cuts it into sections of about a minute. */
final class Track {
    static final int MOST_POINTS = 100_000;
    static final double FASTEST_KMH = 400;

    private static final double EARTH_RADIUS_M = 6_371_008.8;
    /** Closer points are a receiver's jitter, which would add distance to every stop. */
    private static final double LEAST_SPACING_M = 25;
    /** Straight lines that are this long on average, or this long between two lines, miss much of the road. */
    private static final double SPARSE_M = 2000;

    private static final double SECTION_S = 50;
    private static final double UNTIMED_SECTION_KM = 0.75;
    /** Standing for longer is parking, with the vehicle off. */
    private static final double PARKED_S = 600;

    private static final double WALKING_KMH = 5;
    /** The speed at which a parked vehicle is taken to have moved on to the next point. */
    private static final double PARKING_KMH = 20;
    /** Times that give a mean speed outside these were not made by a road vehicle. */
    private static final double LEAST_MEAN_KMH = 7;

    private static final double MOST_MEAN_KMH = 250;
    private static final double MOST_HEIGHT_M = 9000;

    private record Point(double latitude, double longitude, double heightM, double timeS, boolean beginsLine) {
        /** By the haversine formula. */
        double metresTo(Point other) {
            double north = Math.sin(Math.toRadians(other.latitude - latitude) / 2);
            double east = Math.sin(Math.toRadians(other.longitude - longitude) / 2);
            double haversine = north * north
                    + Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(other.latitude)) * east * east;
            return 2 * EARTH_RADIUS_M * Math.asin(Math.min(1, Math.sqrt(haversine)));
        }

        boolean cannotReach(Point next) {
            return next.timeS > timeS && 3.6 * metresTo(next) > FASTEST_KMH * (next.timeS - timeS);
        }
    }

    private final String field;
    private final List<Point> points = new ArrayList<>();
    private boolean newLine;

    Track(String field) {
        this.field = field;
    }

    /** NaN if the text is no ISO 8601 time. */
    static double secondsOf(String text) {
        try {
            return Instants.toMicros(Instants.parse(text)) / 1e6;
        } catch (DateTimeException notATime) {
            return Double.NaN;
        }
    }

    int size() {
        return points.size();
    }

    void beginLine() {
        newLine = true;
    }

    /** A height or a time that is not known is NaN. */
    void add(double latitude, double longitude, double heightM, double timeS) {
        if (points.size() == MOST_POINTS) {
            throw Problem.badRequest(field + " has more than " + MOST_POINTS
                    + " points, which is the limit. Simplify or split the route.");
        }
        if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
            throw Problem.badRequest(
                    "Point " + (points.size() + 1) + " of " + field
                            + " lacks a latitude from -90 to 90 and a longitude from -180 to 180. Give them in degrees; GeoJSON has the longitude first.");
        }
        points.add(new Point(
                latitude, longitude, Math.abs(heightM) <= MOST_HEIGHT_M ? heightM : Double.NaN, timeS, newLine));
        newLine = false;
    }

    Sections sections() {
        if (points.size() < 2) {
            throw Problem.badRequest(field + " has " + (points.isEmpty() ? "no points" : "only one point")
                    + " on a track or line, and needs two or more. Waypoints alone are no route.");
        }
        List<Point> kept = thinned();
        if (kept.size() < 2) {
            throw Problem.badRequest(field + " covers no distance: all its points are at one place.");
        }
        double[] alongM = new double[kept.size()];
        boolean jumps = false;
        for (int i = 1; i < alongM.length; i++) {
            alongM[i] = alongM[i - 1] + kept.get(i - 1).metresTo(kept.get(i));
            jumps |= kept.get(i).beginsLine() && alongM[i] - alongM[i - 1] > SPARSE_M;
        }
        List<Warning> warnings = new ArrayList<>();
        if (jumps || alongM[alongM.length - 1] > SPARSE_M * (alongM.length - 1)) {
            warnings.add(
                    new Warning(
                            "sparse-route",
                            "Points of the route are kilometres apart, and were joined by straight lines. The road is probably longer."));
        }
        double[] heightsM = kept.stream().mapToDouble(Point::heightM).toArray();
        if (Arrays.stream(heightsM).allMatch(Double::isNaN)) {
            warnings.add(Heights.NONE);
            Arrays.fill(heightsM, 0);
        }
        return new Sections(
                cut(alongM, durationsS(kept, alongM, warnings), Heights.smoothed(alongM, heightsM)), warnings);
    }

    /** Without jitter, and without lone fixes that are far from the way, such as a receiver's first at latitude 0. */
    private List<Point> thinned() {
        List<Point> kept = new ArrayList<>();
        int last = points.size() - 1;
        for (int i = 0; i <= last; i++) {
            Point point = points.get(i);
            boolean stray = last > 2
                    && (i == 0 || points.get(i - 1).cannotReach(point))
                    && (i == last || point.cannotReach(points.get(i + 1)))
                    && !points.get(i == 0 ? 1 : i == last ? i - 2 : i - 1)
                            .cannotReach(points.get(i == 0 ? 2 : i == last ? i - 1 : i + 1));
            if (!stray
                    && (kept.isEmpty()
                            || kept.get(kept.size() - 1).metresTo(point) >= (i == last ? 1 : LEAST_SPACING_M))) {
                kept.add(point);
            }
        }
        return kept;
    }

    /** The time to each point from the one before; NaN throughout if the times are missing or of no use. */
    private static double[] durationsS(List<Point> kept, double[] alongM, List<Warning> warnings) {
        double[] timesS = Interpolation.bridged(
                alongM, kept.stream().mapToDouble(Point::timeS).toArray());
        double[] durationsS = new double[timesS.length];
        boolean usable =
                Double.isFinite(kept.get(0).timeS() + kept.get(kept.size() - 1).timeS());
        boolean parks = false;
        for (int i = 1; i < timesS.length; i++) {
            double seconds = timesS[i] - timesS[i - 1];
            double metres = alongM[i] - alongM[i - 1];
            boolean parked = seconds > PARKED_S && 3.6 * metres / seconds < WALKING_KMH;
            parks |= parked;
            usable &= seconds >= 0;
            durationsS[i] = parked ? 3.6 * metres / PARKING_KMH : seconds;
        }
        double meanKmh =
                3.6 * alongM[alongM.length - 1] / Arrays.stream(durationsS).sum();
        if (!usable || !(meanKmh >= LEAST_MEAN_KMH && meanKmh <= MOST_MEAN_KMH)) {
            if (kept.stream().anyMatch(point -> !Double.isNaN(point.timeS()))) {
                warnings.add(
                        new Warning(
                                "times-ignored",
                                "The route's times are incomplete, out of order or not those of a road vehicle, and were left out."));
            }
            Arrays.fill(durationsS, Double.NaN);
        } else if (parks) {
            warnings.add(
                    new Warning(
                            "parking-left-out",
                            "Stops of over ten minutes in the route are taken as parking with the vehicle off, and were left out."));
        }
        return durationsS;
    }

    private static List<Section> cut(double[] alongM, double[] durationsS, double[] heightsM) {
        List<Section> sections = new ArrayList<>();
        for (int i = 1; i < alongM.length; i++) {
            Section piece =
                    new Section((alongM[i] - alongM[i - 1]) / 1000, durationsS[i], heightsM[i] - heightsM[i - 1]);
            Section last = sections.isEmpty() ? null : sections.get(sections.size() - 1);
            boolean isOpen = last != null
                    && (Double.isNaN(last.durationS())
                            ? last.distanceKm() < UNTIMED_SECTION_KM
                            : last.durationS() < SECTION_S || piece.durationS() == 0);
            if (last != null && isOpen) {
                sections.set(sections.size() - 1, last.plus(piece));
            } else {
                sections.add(piece);
            }
        }
        return sections;
    }
}
