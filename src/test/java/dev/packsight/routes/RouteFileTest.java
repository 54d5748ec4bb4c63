package dev.packsight.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import dev.packsight.routes.Sections.Section;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RouteFileTest {
    /** A degree of latitude on a sphere of the Earth's mean radius. */
    private static final double KM_PER_DEGREE = 111.195;

    private static final Instant START = Instant.parse("2025-05-01T08:00:00Z");

    @Test
    void aNoisyRecordingKeepsItsDistanceAndClimbAndLosesItsNoise() {
        Random random = new Random(1);
        // 20 km at 72 km/h up a 1% slope, with five minutes at a light, each second and with a receiver's errors.
        Sections route = gpx(points(1301, second -> {
            double km = 0.02 * (second < 500 ? second : Math.max(500, second - 300));
            double heightM = second == 0 || second == 900 ? 0 : 400 + 10 * km + random.nextGaussian(0, 6);
            return point(second == 1000 ? 500 : km + random.nextGaussian(0, 0.002), heightM, second);
        }));

        assertThat(route.distanceKm()).isCloseTo(20, within(0.05));
        assertThat(sum(route, Section::durationS)).isCloseTo(1300, within(1.0));
        assertThat(sum(route, Section::climbM)).isCloseTo(200, within(20.0));
        assertThat(sum(route, section -> Math.max(0, -section.climbM()))).isLessThan(5);
        assertThat(route.warnings()).isEmpty();
    }

    @Test
    void aSummitBetweenFewPointsIsKept() {
        Sections route =
                geojson("{'type': 'LineString', 'coordinates': [[11, 47, 500], [11, 47.09, 1300], [11, 47.18, 500]]}");

        assertThat(route.items().get(0).climbM()).isCloseTo(800, within(10.0));
        assertThat(route.hasTimes()).isFalse();
        assertThat(warningCodes(route)).containsExactly("sparse-route");
    }

    @Test
    void parkingIsLeftOutAndUnusableTimesAreIgnored() {
        Sections parked = gpx(points(100, i -> point(0.2 * i, 300, 10 * i + (i < 50 ? 0 : 7200))));
        Sections frozen = gpx(points(100, i -> point(0.2 * i, 300, 0)));

        assertThat(sum(parked, Section::durationS)).isCloseTo(1000, within(30.0));
        assertThat(warningCodes(parked)).containsExactly("parking-left-out");
        assertThat(frozen.hasTimes()).isFalse();
        assertThat(warningCodes(frozen)).containsExactly("times-ignored");
    }

    @Test
    void aTrackIsPreferredToARouteAndWaypointsAndExtensionsArePassedOver() {
        String planned =
                "<g:rte><g:rtept lat='0' lon='179.995'/><g:rtept lat='0' lon='-179.995'><g:extensions><g:ele>9</g:ele></g:extensions></g:rtept></g:rte>";
        String file =
                "\uFEFF <?xml version='1.0'?><g:gpx xmlns:g='http://www.topografix.com/GPX/1/0'><g:wpt lat='50' lon='8'/>"
                        + planned + "%s</g:gpx>";
        Sections route = new RouteFile(file.formatted(""), null, null).read();
        Sections track = new RouteFile(
                        file.formatted(
                                "<g:trk><g:trkseg><g:trkpt lat='60' lon='0'/><g:trkpt lat='60' lon='0.01'/></g:trkseg></g:trk>"),
                        null,
                        null)
                .read();

        assertThat(route.distanceKm()).isCloseTo(0.01 * KM_PER_DEGREE, within(0.001));
        assertThat(warningCodes(route)).containsExactly("no-heights");
        assertThat(track.distanceKm()).isCloseTo(0.005 * KM_PER_DEGREE, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'coordTimes': [['2025-05-01T08:00:00Z', '2025-05-01T10:01:00+02:00']]",
                "'coordinateProperties': {'times': [[1746086400000, 1746086460000]]}"
            })
    void aFeaturesTimesAreRead(String times) {
        Sections route = geojson("""
                {'type': 'FeatureCollection', 'features': [{'type': 'Feature', 'geometry': {'type': 'Point', 'coordinates': [1, 2]}},
                 {'type': 'Feature', 'properties': {%s}, 'geometry': {'type': 'MultiLineString', 'coordinates': [[[8, 50, 10], [8, 50.01, 30]]]}}]}""".formatted(times));

        assertThat(route.items()).singleElement().satisfies(section -> {
            assertThat(section.durationS()).isEqualTo(60);
            assertThat(section.climbM()).isEqualTo(20);
        });
    }

    @Test
    void directionsAreReadByStepsOrAnnotationOrLeg() {
        Sections route = new RouteFile(null, null, json("""
                {'code': 'Ok', 'routes': [{'distance': 1, 'duration': 1, 'legs': [
                  {'distance': 9000, 'duration': 2000, 'steps': [{'distance': 2000, 'duration': 200, 'mode': 'driving'},
                    {'distance': 7000, 'duration': 1800, 'mode': 'ferry'}, {'distance': 0, 'duration': 0}]},
                  {'distance': 5000, 'duration': 330, 'steps': [], 'annotation': {'distance': [1000, 1000, 3000], 'duration': [100, 100, 100]}},
                  {'distance': 30000, 'duration': 1000, 'steps': []}]}]}""")).read();

        assertThat(route.items())
                .containsExactly(
                        new Section(2, 200, 0),
                        new Section(2, 220, 0),
                        new Section(3, 110, 0),
                        new Section(30, 1000, 0));
        assertThat(warningCodes(route)).containsExactly("no-heights", "ferry-left-out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        gpx     | <!DOCTYPE gpx [<!ENTITY a 'b'>]><gpx>&a;</gpx>                        | DOCTYPE
        gpx     | <gpx><wpt lat='47.1234' lon='8'/></gpx>                               | no points
        gpx     | <gpx><trkpt lat='47.1234' lon='8'/></gpx>                             | only one point
        gpx     | <gpx><trkpt lat='47.1234' lon='8'/><trkpt lat='47.1234' lon='8'/></gpx> | no distance
        gpx     | <gpx><trkpt lat='147.1234' lon='8'/></gpx>                            | Point 1
        gpx     | <gpx><trkpt lat='47.1234' lon='8'>                                    | not well-formed XML at line 1
        gpx     | 47.1234,8                                                             | not well-formed XML
        geojson | {'type': 'Point', 'coordinates': [8, 47.1234]}                        | no points
        geojson | {'type': 'LineString', 'coordinates': [['8', '47.1234']]}             | Point 1
        geojson | {'type': {}, 'coordinates': 47.1234}                                  | no points
        geojson | '47.1234'                                                             | must be a GeoJSON object
        osrm    | {'code': 'NoRoute'}                                                   | no routes
        osrm    | {'routes': [{'legs': [{'distance': 5000}]}]}                          | without a distance
        osrm    | {'routes': [{'distance': 50000, 'duration': 40}]}                     | over 400 km/h
        osrm    | {'routes': [{'distance': 0, 'duration': 0}]}                          | no distance
        """)
    void aBadRouteIsRefusedByItsCauseAndWithoutAPosition(String format, String text, String cause) {
        RouteFile file = new RouteFile(
                format.equals("gpx") ? text : null,
                format.equals("geojson") ? json(text) : null,
                format.equals("osrm") ? json(text) : null);

        assertThatThrownBy(file::read)
                .isInstanceOf(Problem.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("1234")
                .hasNoCause();
    }

    @Test
    void tooManyPointsOrFormatsAreRefused() {
        assertThatThrownBy(() -> gpx("<trkpt lat='1' lon='1'/>".repeat(Track.MOST_POINTS + 1)))
                .hasMessageContaining("more than 100000 points");
        assertThatThrownBy(new RouteFile("", json("{}"), null)::read).hasMessageContaining("exactly one");
    }

    private static String point(double km, double heightM, int second) {
        return "<trkpt lat='%s' lon='11'><ele>%s</ele><time>%s</time></trkpt>"
                .formatted(48 + km / KM_PER_DEGREE, heightM, START.plusSeconds(second));
    }

    private static String points(int count, IntFunction<String> point) {
        return IntStream.range(0, count).mapToObj(point).collect(Collectors.joining());
    }

    private static Sections gpx(String points) {
        return new RouteFile(
                        "<gpx xmlns='http://www.topografix.com/GPX/1/1'><trk><trkseg>" + points
                                + "</trkseg></trk></gpx>",
                        null,
                        null)
                .read();
    }

    private static Sections geojson(String text) {
        return new RouteFile(null, json(text), null).read();
    }

    private static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    private static double sum(Sections route, ToDoubleFunction<Section> figure) {
        return route.items().stream().mapToDouble(figure).sum();
    }

    private static List<String> warningCodes(Sections route) {
        return route.warnings().stream().map(Warning::code).toList();
    }
}
