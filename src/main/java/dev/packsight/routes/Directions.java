package dev.packsight.routes;

import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import dev.packsight.routes.Sections.Section;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads a directions answer of OSRM or Mapbox: each leg by its steps, or else by its annotation, or else as a whole. */
final class Directions {
    /** An annotation's pieces are joined while their speed stays within this share, or until they last this long. */
    private static final double SAME_SPEED_SHARE = 0.15;

    private static final double LEAST_SECTION_S = 50;

    private Directions() {}

    static Sections read(JsonNode answer) {
        JsonNode route = answer.has("legs") ? answer : answer.path("routes").path(0);
        if (!route.isObject()) {
            throw Problem.badRequest(
                    "route.osrm has no routes. Send the router's whole JSON answer, with the code Ok.");
        }
        List<Section> sections = new ArrayList<>();
        boolean ferry = false;
        for (JsonNode leg : route.path("legs").isEmpty() ? List.of(route) : route.path("legs")) {
            for (JsonNode step : leg.path("steps")) {
                boolean carried = step.path("mode").asString("").matches("ferry|train");
                ferry |= carried;
                if (!carried) {
                    sections.add(section(step.path("distance"), step.path("duration")));
                }
            }
            if (leg.path("steps").isEmpty()) {
                sections.addAll(annotated(leg));
            }
        }
        sections.removeIf(section -> section.durationS() == 0);
        if (sections.stream().noneMatch(section -> section.distanceKm() > 0)) {
            throw Problem.badRequest("route.osrm covers no distance by road. Ask the router for two different places.");
        }
        if (sections.size() > Track.MOST_POINTS) {
            throw Problem.badRequest(
                    "route.osrm has more than " + Track.MOST_POINTS + " steps, which is the limit. Split the route.");
        }
        List<Warning> warnings = new ArrayList<>(List.of(Heights.NONE));
        if (ferry) {
            warnings.add(new Warning(
                    "ferry-left-out", "The route has a ferry or a train. Its distance and time are left out."));
        }
        return new Sections(sections, warnings);
    }

    /** An annotation's durations leave out the turns, so they are stretched to the leg's. */
    private static List<Section> annotated(JsonNode leg) {
        Section whole = section(leg.path("distance"), leg.path("duration"));
        JsonNode metres = leg.at("/annotation/distance");
        JsonNode seconds = leg.at("/annotation/duration");
        List<Section> joined = new ArrayList<>();
        for (int i = 0; metres.size() == seconds.size() && i < metres.size(); i++) {
            Section piece = section(metres.path(i), seconds.path(i));
            Section last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null
                    && (last.durationS() < LEAST_SECTION_S
                            || piece.durationS() == 0
                            || Math.abs(piece.speedKmh() - last.speedKmh()) <= SAME_SPEED_SHARE * last.speedKmh())) {
                joined.set(joined.size() - 1, last.plus(piece));
            } else {
                joined.add(piece);
            }
        }
        double totalS = joined.stream().mapToDouble(Section::durationS).sum();
        return totalS == 0
                ? List.of(whole)
                : joined.stream()
                        .map(one -> new Section(one.distanceKm(), one.durationS() * whole.durationS() / totalS, 0))
                        .toList();
    }

    private static Section section(JsonNode metres, JsonNode seconds) {
        Section section = new Section(GeoJson.number(metres) / 1000, GeoJson.number(seconds), 0);
        if (!(section.distanceKm() >= 0
                && section.durationS() >= 0
                && Double.isFinite(section.distanceKm() + section.durationS()))) {
            throw Problem.badRequest(
                    "route.osrm has a leg or step without a distance in metres and a duration in seconds. Send the router's answer unchanged.");
        }
        // A short step's duration can be rounded to nothing.
        if (section.distanceKm() > Track.FASTEST_KMH * (section.durationS() + 1) / 3600) {
            throw Problem.badRequest(
                    "route.osrm has a leg or step at over 400 km/h. Its distance must be in metres and its duration in seconds.");
        }
        return section;
    }
}
