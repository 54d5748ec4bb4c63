package dev.packsight.routes;

import dev.packsight.platform.Problem;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Reads the lines of GeoJSON (RFC 7946), with the times that converters from GPX put among a feature's properties. */
final class GeoJson {
    /** Each holds a list of ISO 8601 times or of milliseconds since 1970, nested as the coordinates are. */
    private static final List<String> TIMES = List.of(
            "/properties/coordinateProperties/times",
            "/properties/coordTimes",
            "/properties/times",
            "/properties/time");

    private GeoJson() {}

    static Track read(JsonNode root) {
        if (!root.isObject()) {
            throw Problem.badRequest("route.geojson must be a GeoJSON object, not its text or a bare list.");
        }
        Track track = new Track("route.geojson");
        read(root, MissingNode.getInstance(), track);
        return track;
    }

    private static void read(JsonNode node, JsonNode times, Track track) {
        JsonNode coordinates = node.path("coordinates");
        switch (node.path("type").asString("")) {
            case "FeatureCollection" -> node.path("features").forEach(feature -> read(feature, times, track));
            case "GeometryCollection" -> node.path("geometries").forEach(geometry -> read(geometry, times, track));
            case "Feature" ->
                read(
                        node.path("geometry"),
                        TIMES.stream()
                                .map(node::at)
                                .filter(JsonNode::isArray)
                                .findFirst()
                                .orElse(times),
                        track);
            case "LineString" -> readLine(coordinates, times, track);
            case "MultiLineString" ->
                IntStream.range(0, coordinates.size())
                        .forEach(line -> readLine(coordinates.path(line), times.path(line), track));
            default -> {}
        }
    }

    private static void readLine(JsonNode positions, JsonNode times, Track track) {
        track.beginLine();
        for (int i = 0; i < positions.size(); i++) {
            JsonNode position = positions.path(i);
            JsonNode time = times.path(i);
            track.add(
                    number(position.path(1)),
                    number(position.path(0)),
                    number(position.path(2)),
                    time.isString() ? Track.secondsOf(time.asString()) : number(time) / 1000);
        }
    }

    /** NaN for anything but a number. */
    static double number(JsonNode node) {
        return node.isNumber() ? node.doubleValue(Double.NaN) : Double.NaN;
    }
}
