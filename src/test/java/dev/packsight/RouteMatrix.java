package dev.packsight;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.Example;
import dev.packsight.support.TestIssuer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries every route of the OpenAPI description with every kind of caller. What each may do is stated here from the
 * table of roles, and is not read from the code; a route that is not named here is held to be the operator's.
 */
final class RouteMatrix {

    private static final List<String> ROLES = List.of("app", "device", "operator", "admin");
    private static final int[] SUCCESS = {200, 201, 202, 204};
    private static final String ONE_BATTERY = "/v1/batteries/{id}";

    private static final Pattern PREDICTIONS = Pattern.compile(
            "(POST /v1/batteries/\\{id}/(range|charging|itinerary|fade)|GET /v1/batteries/\\{id}/(life|capacity|stages|health|passport))");
    private static final Pattern UPLOADS =
            Pattern.compile("POST /v1/batteries/\\{id}/(samples|cycles|checkups|sessions)");
    private static final Pattern ADMINISTRATION = Pattern.compile("\\w+ /v1/(keys|audit)(/.*)?");
    private static final String CREATE_FLEET = "POST /v1/fleets";

    /** The routes about many batteries that answer a limited key, for its own. All others are closed to it. */
    private static final Pattern NARROWED = Pattern.compile(
            "GET /v1/(batteries|health|health/counts|replacement-plan)|POST /v1/(range|samples|cycles|checkups|sessions)");

    /** No example names this one. */
    private static final String OTHER_BATTERY = "car-12";

    private record Caller(String name, String role, Api api) {}

    private final Examples examples;
    private final Api admin;
    private final Api owner;
    private final List<String> batteries;
    private final List<Caller> unlimited;
    private final List<Caller> limitedToOther;
    private final List<Caller> limitedToOwn;
    private final List<Caller> limitedToNone;
    private final List<String> faults = new ArrayList<>();
    private int requests;

    RouteMatrix(Examples examples, Api owner) {
        this.examples = examples;
        this.admin = examples.admin();
        this.owner = owner;
        this.batteries = admin.list("/v1/batteries").stream()
                .map(battery -> battery.get("id").asString())
                .toList();
        assertThat(batteries).contains(OTHER_BATTERY);
        this.unlimited = callers(null);
        this.limitedToOther = callers(List.of(OTHER_BATTERY));
        this.limitedToOwn = callers(List.of("car-01", "my-car"));
        this.limitedToNone = callers(List.of("no-such-battery"));
    }

    /** Returns what was answered against the rules. */
    List<String> run() {
        Set<String> routes = new HashSet<>();
        for (Example example : examples.all()) {
            if (routes.add(example.route())) {
                Example request = examples.prepare(example);
                List<String> before = state();
                tryRefused(request);
                tryAnotherFleet(request);
                if (!state().equals(before)) {
                    faults.add(example.route() + " changed the fleet for a caller without the right");
                }
                tryAllowed(example);
            }
        }
        tryNamingAnotherBattery();
        System.out.printf("The route matrix sent %d requests to %d routes.%n", requests, routes.size());
        return faults;
    }

    private static boolean mayCall(String role, String route) {
        return !route.equals(CREATE_FLEET)
                && switch (role) {
                    case "app" -> PREDICTIONS.matcher(route).matches();
                    case "device" -> UPLOADS.matcher(route).matches();
                    case "operator" -> !ADMINISTRATION.matcher(route).matches();
                    default -> true;
                };
    }

    private void tryRefused(Example request) {
        expect(request, stranger("no key", null), 401);
        expect(request, stranger("an unknown key", "psk_demo_" + "0".repeat(40)), 401);
        Stream.concat(unlimited.stream(), limitedToOwn.stream())
                .filter(caller -> !mayCall(caller.role(), request.route()))
                .forEach(caller -> expect(request, caller, 403));
        for (Caller caller : limitedToOther) {
            if (mayCall(caller.role(), request.route())
                    && NARROWED.matcher(request.route()).matches()
                    && !namesBattery(request)) {
                expectNoBatteryBut(request, caller, expect(request, caller, 200), OTHER_BATTERY);
            } else {
                expect(request, caller, 403);
            }
        }
    }

    /** The filters that no example uses. */
    private void tryNamingAnotherBattery() {
        String journey = "{\"batteries\": [\"car-01\"], \"legs\": [{\"distanceKm\": 5, \"speedKmh\": 40}]}";
        for (Example request : List.of(
                new Example("GET", "/v1/health", "/v1/health?battery=car-01", null, null),
                new Example("POST", "/v1/range", "/v1/range", "application/json", journey))) {
            limitedToOther.forEach(caller -> expect(request, caller, 403));
            limitedToOwn.forEach(
                    caller -> expect(request, caller, mayCall(caller.role(), request.route()) ? 200 : 403));
        }
    }

    /** The other fleet is new and empty each time, so that it has nothing of the same name. */
    private void tryAnotherFleet(Example request) {
        String fleet = UUID.randomUUID().toString();
        Caller key = stranger(
                "another fleet's key",
                owner.post("/v1/fleets", Map.of("id", fleet)).ok().get("key").asString());
        Caller token =
                stranger("another fleet's token", TestIssuer.SHARED.sign(TestIssuer.SHARED.claims(fleet, "admin")));
        for (Caller other : List.of(key, token)) {
            Answer answer = expect(request, other, inEmptyFleet(request));
            expectNoBatteryBut(request, other, answer, "");
            if (answer.status() == 200 && NARROWED.matcher(request.route()).matches()) {
                expectNothingOfTheFleet(request, answer);
            }
        }
        if (request.method().equals("GET") && !request.template().contains("{")) {
            Set<String> ids = Set.copyOf(request.send(key.api()).ok().findValuesAsString("id"));
            if (request.send(admin).ok().findValuesAsString("id").stream().anyMatch(ids::contains)) {
                faults.add(request.route() + " lists the same things to two fleets");
            }
        }
    }

    private int[] inEmptyFleet(Example request) {
        return switch (request.route()) {
            case CREATE_FLEET -> new int[] {403};
            // These make a thing of the caller's own; the battery's type is missing there.
            case "POST /v1/keys", "PUT /v1/battery-types/{type}" -> SUCCESS;
            case "PUT " + ONE_BATTERY -> new int[] {422};
            default ->
                request.template().contains("{")
                                || String.valueOf(request.body()).contains("\"city-car\"")
                        ? new int[] {404}
                        : namesBattery(request) ? new int[] {404, 422} : new int[] {200};
        };
    }

    /** Counts and sums name no battery. So a key for no battery that exists must be told what an empty fleet is. */
    private void expectNothingOfTheFleet(Example request, Answer ofEmptyFleet) {
        for (Caller caller : limitedToNone) {
            if (mayCall(caller.role(), request.route())) {
                String text = expect(request, caller, 200).text();
                if (!withoutTimes(text).equals(withoutTimes(ofEmptyFleet.text()))) {
                    faults.add(request.route() + " told " + caller.name() + " " + text);
                }
            }
        }
    }

    /** That these succeed shows that the refusals were about the caller, and not about the request. */
    private void tryAllowed(Example example) {
        boolean openToLimited = example.template().startsWith(ONE_BATTERY)
                || example.route().matches("POST /v1/(samples|cycles|checkups|sessions)");
        for (Caller caller : unlimited) {
            if (mayCall(caller.role(), example.route())) {
                expect(examples.prepare(example), caller, SUCCESS);
            }
        }
        for (Caller caller : limitedToOwn) {
            if (openToLimited && mayCall(caller.role(), example.route())) {
                expectNoBatteryBut(example, caller, expect(examples.prepare(example), caller, SUCCESS), "car-01");
            }
        }
    }

    private Answer expect(Example request, Caller caller, int... statuses) {
        requests++;
        Answer answer = examples.send(request, caller.api());
        if (IntStream.of(statuses).noneMatch(status -> status == answer.status())) {
            faults.add("%s with %s: %d, not %s: %.200s"
                    .formatted(
                            request.route(), caller.name(), answer.status(), Arrays.toString(statuses), answer.text()));
        }
        return answer;
    }

    /** A refusal may repeat the name that it was asked about. */
    private void expectNoBatteryBut(Example request, Caller caller, Answer answer, String own) {
        batteries.stream()
                .filter(id -> !id.equals(own)
                        && answer.text().contains(id)
                        && !(request.path() + request.body()).contains(id))
                .findFirst()
                .ifPresent(id -> faults.add(request.route() + " showed " + id + " to " + caller.name()));
    }

    private boolean namesBattery(Example request) {
        return batteries.stream().anyMatch((request.path() + request.body())::contains);
    }

    /** The latest entry of the audit trail stands for all deletions, trainings and promotions. */
    private List<String> state() {
        return Stream.of(
                        "/v1/audit?limit=1",
                        "/v1/batteries",
                        "/v1/battery-types",
                        "/v1/batteries/car-01/checkups?source=uploaded",
                        "/v1/batteries/car-01/samples?limit=3")
                .map(path -> admin.get(path).ok().toString())
                .toList();
    }

    /** A key and a token of each role. */
    private List<Caller> callers(List<String> limitedTo) {
        List<Caller> callers = new ArrayList<>();
        for (String role : ROLES) {
            Map<String, Object> key = new HashMap<>(Map.of("role", role));
            Map<String, Object> claims = TestIssuer.SHARED.claims("demo", role);
            if (limitedTo != null) {
                key.put("batteries", limitedTo);
                claims.put("batteries", limitedTo);
            }
            String name = role + (limitedTo == null ? "" : " limited to " + limitedTo);
            callers.add(new Caller(
                    "a key of " + name,
                    role,
                    new Api(
                            admin.baseUrl(),
                            admin.post("/v1/keys", key).ok().get("key").asString())));
            callers.add(
                    new Caller("a token of " + name, role, new Api(admin.baseUrl(), TestIssuer.SHARED.sign(claims))));
        }
        return callers;
    }

    private Caller stranger(String name, String key) {
        return new Caller(name, "admin", new Api(admin.baseUrl(), key));
    }

    private static String withoutTimes(String json) {
        return json.replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z", "");
    }
}
