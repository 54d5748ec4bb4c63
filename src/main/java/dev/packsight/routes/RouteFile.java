package dev.packsight.routes;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Problem;
import io.swagger.v3.oas.annotations.media.Schema;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A route as a map or a router gives it. Give one of the three. No position is stored or logged.
 *
 * @param gpx the text of a GPX file: its tracks, or else its routes
 * @param geojson a LineString or MultiLineString, or features of them; a third coordinate is the height in metres
 * @param osrm a directions answer of OSRM or Mapbox; its first route is taken
 */
@API(status = INTERNAL)
public record RouteFile(
        @Nullable String gpx,

        @Schema(implementation = Object.class, types = "object") @Nullable
        JsonNode geojson,

        @Schema(implementation = Object.class, types = "object") @Nullable
        JsonNode osrm) {

    /** The route's sections, or a 400 that says what is wrong with it. */
    public Sections read() {
        JsonNode lines = given(geojson);
        JsonNode directions = given(osrm);
        if (gpx != null && lines == null && directions == null) {
            return Gpx.read(gpx).sections();
        }
        if (gpx == null && lines != null && directions == null) {
            return GeoJson.read(lines).sections();
        }
        if (gpx == null && lines == null && directions != null) {
            return Directions.read(directions);
        }
        throw Problem.badRequest("route needs exactly one of gpx, geojson and osrm.");
    }

    /** Says nothing of the content, so that no log can hold a position. */
    @Override
    public String toString() {
        return "RouteFile";
    }

    private static @Nullable JsonNode given(@Nullable JsonNode node) {
        return node == null || node.isNull() ? null : node;
    }
}
