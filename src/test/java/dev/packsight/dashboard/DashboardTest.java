package dev.packsight.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import dev.packsight.support.ServiceTest;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The dashboard in a real browser. Any console error that a test does not itself provoke fails it. */
class DashboardTest extends ServiceTest {

    private static final String TYPE = "van <b> & co?";
    private static final String VAN = "<img src=x onerror=alert(1)> #1? \"é\" 电+";
    private static final String TAG = "=1+1 <script>alert(2)</script>";
    private static final String DRIVER = "<i>Ann";
    private static final List<String> PAGES = List.of(
            "Replacement plan", "Route planner", "Fade scenarios", "Types and batteries", "Upload", "Models", "Fleet");

    private static Chromium chromium;
    private Tab tab;

    @BeforeEach
    void openTab() {
        if (chromium == null) {
            chromium = Chromium.launch();
        }
        tab = new Tab(chromium.browser(), api.baseUrl());
    }

    @AfterEach
    void theConsoleIsClean() {
        if (tab != null) {
            tab.close();
            assertThat(tab.takeFaults()).isEmpty();
        }
    }

    @AfterAll
    static void closeBrowser() {
        if (chromium != null) {
            chromium.close();
            chromium = null;
        }
    }

    @Test
    void aNewFleetGoesFromItsKeyToAForecastARouteAndARollback() {
        tab.signIn(api.key());
        createTypeAndBattery();
        uploadTripsAndCheckups();
        train();
        seeTheForecast();
        planARoute();
        rollBack();
    }

    @Test
    void aNewcomerGoesFromATableOfSessionsToARankedFleet() {
        tab.signIn(api.key());
        tab.named(AriaRole.LINK, "Create a type").click();
        tab.fill("Type id", "van");
        tab.fill("Usable energy (kWh)", "60");
        tab.press("Save type");
        assertThat(tab.card("Battery types")).containsText("60");

        tab.visit("Upload");
        tab.field("Charging sessions").check();
        tab.drop("wallbox.csv", MadeUpFiles.sessions(Map.of("sound", 57.0, "worn", 44.0)));
        tab.press("Upload");
        assertThat(tab.named(AriaRole.TABLE, "What the data can answer"))
                .containsText("Health, end of life and warrantyYes");

        tab.named(AriaRole.LINK, "See the fleet").click();
        Locator fleetTable = tab.named(AriaRole.TABLE, "Batteries, the most pressing first");
        assertThat(fleetTable).containsText(Pattern.compile("worn.*Replace.*kWh.*sound"));
    }

    private void createTypeAndBattery() {
        tab.named(AriaRole.LINK, "Create a type").click();
        tab.fill("Type id", TYPE);
        tab.fill("Rated capacity (Ah)", "100");
        tab.fill("Nominal voltage (V)", "370");
        tab.press("Save type");
        assertThat(tab.card("Battery types")).containsText(TYPE);

        tab.press("New battery");
        tab.fill("Battery id", VAN);
        tab.fill("In service since", "2023-03-01");
        tab.fill("Tags", TAG);
        tab.press("Save battery");
        assertThat(tab.card("Batteries")).containsText(TAG);
        assertThat(api.list("/v1/batteries").get(0).get("id").asString()).isEqualTo(VAN);
    }

    private void uploadTripsAndCheckups() {
        tab.visit("Upload");
        tab.drop("trips.csv", MadeUpFiles.trips(DRIVER, "<u>own"));
        tab.press("Dry run");
        assertThat(tab.card("Receipt")).containsText("nothing was stored");
        assertThat(tab.card("Receipt")).containsText("<u>own");
        assertThat(api.list("/v1/batteries/" + encoded(VAN) + "/segments")).isEmpty();
        tab.press("Upload for real");
        assertThat(tab.card("Receipt"))
                .containsText("Stored " + MadeUpFiles.TRIPS * MadeUpFiles.SAMPLES_PER_TRIP + " rows");

        tab.field("Check-ups").check();
        tab.chooseByKeyboard(
                "tests.csv",
                "date,held\n2023-03-01,100\n2023-09-01,97.2\n2024-03-01,95.9\n2024-09-01,94.8\n2025-03-01,94\n");
        tab.page.getByText("Upload parameters").click();
        tab.fill("Header in the file", "held");
        tab.fill("In the unit", "Ah");
        tab.fill("Holds the channel", "capacityAh");
        tab.press("Upload");
        assertThat(tab.card("Receipt")).containsText("Stored 5 rows");
    }

    private void train() {
        tab.visit("Models");
        for (int version = 1; version <= 2; version++) {
            tab.press("Train a new version");
            assertThat(tab.card("Train the range model")).containsText("Training made version " + version);
        }
        assertThat(tab.named(AriaRole.TABLE, "Version 2 beside its baselines")).containsText("constant use per km");

        tab.page.getByText("When does its life end?").click();
        tab.press("Train a new version");
        assertThat(tab.card("Train the fade model")).containsText("Training made version 1");
    }

    private void seeTheForecast() {
        tab.visit("Fleet");
        tab.named(AriaRole.LINK, VAN).click();
        tab.awaitPage(VAN);
        assertThat(tab.page.locator("h1")).isFocused();
        assertThat(tab.card("Health")).containsText("94.0%");
        Locator forecast = tab.card("Capacity and forecast");
        assertThat(forecast).containsText("fade model version 1");
        assertThat(forecast.getByRole(AriaRole.IMG))
                .hasAccessibleName(Pattern.compile("5 check-ups, and its forecast"));
        assertThat(forecast.locator("canvas")).isVisible();
        assertThat(tab.card("Remaining life")).containsText("No life model yet");
        assertThat(tab.card("Battery passport")).containsText("Remaining capacity");
        assertThat(tab.card("Recent trips").getByRole(AriaRole.ROWHEADER).first())
                .containsText(Pattern.compile("Mar\\s2025.*" + DRIVER));
    }

    private void planARoute() {
        tab.named(AriaRole.LINK, "Plan a route").click();
        tab.fill("Charge at start (%)", "95");
        tab.press("Remove leg 3");
        tab.press("Plan the route");
        double arrival = api.post("/v1/batteries/" + encoded(VAN) + "/range", """
                        {"socPercent": 95, "reservePercent": 10,
                         "legs": [{"distanceKm": 12, "speedKmh": 40}, {"distanceKm": 60, "speedKmh": 105, "climbM": 150}]}""")
                .ok()
                .at("/arrivalSocPercent/value")
                .asDouble();
        assertThat(tab.card("Forecast for " + VAN)).containsText("Charge on arrival" + Math.round(arrival) + "%");
        assertThat(tab.card("Forecast for " + VAN)).containsText("Range model version 2");
        assertThat(tab.card("Where the charge goes")).containsText("Air drag");

        planWithStops();

        tab.field("Many vehicles").check();
        tab.press("Who can take it?");
        assertThat(tab.card("Who can take this route")).containsText(VAN);
    }

    private void planWithStops() {
        tab.field("A file").check();
        String gpx = IntStream.range(0, 250)
                .mapToObj(i -> "<trkpt lat='%s' lon='11'/>".formatted(48 + i / 111.2))
                .collect(Collectors.joining("", "<gpx><trk><trkseg>", "</trkseg></trk></gpx>"));
        tab.field("Route file")
                .setInputFiles(new FilePayload("way.gpx", "application/gpx+xml", gpx.getBytes(StandardCharsets.UTF_8)));
        tab.fill("Charge at start (%)", "12");
        tab.press("Plan the route");
        assertThat(tab.card("Forecast for " + VAN).locator(".notice.bad")).containsText("Plan a stop to charge");

        for (int charger = 0; charger < 6; charger++) {
            tab.press("Add a charger");
            tab.field("At (km)").last().fill(Integer.toString(40 * charger));
            tab.field("Power (kW)").last().fill("50");
        }
        tab.field("Name").first().fill("<i>Depot");
        tab.press("Plan the route");
        assertThat(tab.card("Itinerary for " + VAN)).containsText("1. <i>Depot");
        tab.visit("Models");
        tab.page.goBack();
        assertThat(tab.card("Itinerary for " + VAN)).containsText("249");
    }

    private void rollBack() {
        tab.visit("Models");
        tab.press("Roll back to version 1");
        assertThat(tab.named(AriaRole.BUTTON, "Promote version 2")).isVisible();
        assertThat(activeRangeVersion()).isEqualTo(1);
        tab.press("Promote version 2");
        assertThat(tab.named(AriaRole.BUTTON, "Roll back to version 1")).isVisible();
        assertThat(activeRangeVersion()).isEqualTo(2);
    }

    @Test
    void anEmptyFleetsPagesSayWhatToDoNext() {
        tab.signIn(api.key());
        tab.awaitPage("Fleet");
        for (String page : PAGES) {
            tab.visit(page);
            assertThat(tab.page.locator("main .primary")).hasText(Pattern.compile("Create a type|New type"));
        }

        createBatteries("van", "{\"ratedCapacityAh\": 100}", "idle");
        tab.open("/#/batteries/idle");
        assertThat(tab.named(AriaRole.LINK, "Upload its data")).isVisible();
        tab.visit("Replacement plan");
        assertThat(tab.page.locator("main")).containsText("Nothing to plan yet");
        tab.visit("Route planner");
        tab.press("Plan the route");
        assertThat(tab.page.getByRole(AriaRole.ALERT)).containsText("has no range model yet");
    }

    @Test
    void aFleetIsUploadedRankedFilteredAndPlannedOnAPhone() throws IOException {
        createBatteries("van", "{\"ratedCapacityAh\": 100}");
        Map<String, Integer> lastCapacityAh = new TreeMap<>(Map.of("worn", 76));
        IntStream.rangeClosed(1, 26).forEach(number -> lastCapacityAh.put("sound-" + number, 97));
        tab.page.setViewportSize(390, 800);
        tab.signIn(api.key());
        tab.awaitPage("Fleet");
        tab.visit("Upload");
        tab.field("Check-ups").check();
        tab.drop("fleet.csv", MadeUpFiles.checkups(lastCapacityAh));
        tab.press("Upload");
        assertThat(tab.card("Receipt")).containsText("Stored 351 rows");
        await().atMost(Duration.ofMinutes(3))
                .until(() -> api.get("/v1/health/counts").ok().get("warnings").isEmpty());

        for (String page : PAGES) {
            tab.visit(page);
            assertThat(tab.scrollsSideways()).as(page).isFalse();
        }
        Locator batteries = tab.card("Batteries").getByRole(AriaRole.ROWHEADER);
        assertThat(batteries).hasCount(25);
        assertThat(batteries.first()).hasText("worn");
        tab.press("Next");
        assertThat(batteries).hasCount(2);
        tab.field("Status").selectOption("replace");
        assertThat(batteries).hasText(new String[] {"worn"});
        assertThat(Files.readString(tab.page
                        .waitForDownload(() -> tab.press("Download CSV"))
                        .path()))
                .contains("worn")
                .doesNotContain("sound");

        tab.visit("Replacement plan");
        tab.fill("Pack price (any currency)", "9000");
        tab.page.keyboard().press("Enter");
        assertThat(tab.card("Totals")).containsText("Budget9,000");
        tab.visit("Fade scenarios");
        tab.press("Compare");
        assertThat(tab.card("Side by side").locator("canvas")).hasCount(3);
        assertThat(tab.named(AriaRole.ARTICLE, "Hot")).containsText("Difference−");
        tab.field("Battery").selectOption("worn");
        assertThat(tab.card("Scenarios")).containsText("Its use so far: worn");
        tab.press("Compare");
        assertThat(tab.card("Side by side")).containsText("For worn.");
        tab.field("Differences from").selectOption("Hotter by 10 °C");
        assertThat(tab.named(AriaRole.ARTICLE, "Hotter by 10 °C")).containsText("Reference");
        assertThat(tab.scrollsSideways()).isFalse();
    }

    @Test
    void aNewBatteryNeverReplacesAnOldOneAndDeletingAsksFirst() {
        createBatteries("van", "{\"ratedCapacityAh\": 100}");
        api.put(
                        "/v1/batteries/old",
                        "{\"type\": \"van\", \"inServiceSince\": \"2024-01-02T03:04:05Z\", \"tags\": [\"a, b\"]}")
                .ok();
        JsonNode before = api.get("/v1/batteries/old").ok();
        tab.signIn(api.key());
        tab.awaitPage("Fleet");
        tab.visit("Types and batteries");

        tab.press("New battery");
        tab.fill("Battery id", "old");
        tab.press("Save battery");
        assertThat(tab.named(AriaRole.DIALOG, "New battery")).containsText("is taken");
        tab.page.keyboard().press("Escape");
        assertThat(tab.named(AriaRole.BUTTON, "New battery")).isFocused();
        tab.press("Edit the battery old");
        tab.press("Save battery");
        assertThat(tab.page.locator("h1")).isFocused();
        assertThat(api.get("/v1/batteries/old").ok()).isEqualTo(before);

        tab.press("Delete the battery old");
        assertThat(tab.named(AriaRole.BUTTON, "Cancel")).isFocused();
        tab.press("Delete battery");
        assertThat(tab.card("Batteries")).containsText("No batteries yet");
    }

    /** A real job may end before the button is pressed, so this one is played by the test. */
    @Test
    void aRunningJobShowsItsProgressAndCanBeCancelled() {
        createBatteries("van", "{\"ratedCapacityAh\": 100}");
        AtomicBoolean cancelled = new AtomicBoolean();
        tab.page.route(Pattern.compile("/v1/jobs"), route -> {
            cancelled.compareAndSet(false, route.request().method().equals("DELETE"));
            String job = "{\"id\": \"j\", \"type\": \"van\", \"kind\": \"range\", \"progress\": 0.4, \"state\": \"%s\"}"
                    .formatted(cancelled.get() ? "cancelled" : "running");
            route.fulfill(new Route.FulfillOptions()
                    .setBody(
                            route.request().url().endsWith("/j") ? job : "{\"items\": [" + job + "], \"next\": null}"));
        });
        tab.signIn(api.key());
        tab.awaitPage("Fleet");
        tab.visit("Models");

        assertThat(tab.card("Train the range model")).containsText("Training, 40%");
        tab.press("Cancel training");
        assertThat(tab.card("Train the range model")).containsText("Training was cancelled");
    }

    /** Chromium logs every refused request, and a key can only be tried by a request. */
    @Test
    void wrongLimitedAndRevokedKeysAreEachExplained() {
        createBatteries("van", "{\"ratedCapacityAh\": 100}", "one");
        api.upload("/v1/checkups", MadeUpFiles.checkups(Map.of("one", 91)).getBytes(StandardCharsets.UTF_8))
                .ok();
        JsonNode app = api.post("/v1/keys", Map.of("role", "app")).ok();

        tab.signIn("not-a-key");
        assertThat(tab.page.getByRole(AriaRole.ALERT)).containsText("This key is not known");
        tab.signIn(app.get("key").asString());
        tab.fill("Battery id", "one");
        tab.press("See its health");
        tab.awaitPage("one");
        assertThat(tab.card("Health")).containsText("91.0%");
        assertThat(tab.takeFaults())
                .satisfiesExactly(
                        wrong -> assertThat(wrong).contains("401"),
                        limited -> assertThat(limited).contains("403"));

        api.delete("/v1/keys/" + app.get("id").asString()).ok();
        tab.page.reload();
        assertThat(tab.page.getByRole(AriaRole.ALERT)).containsText("no longer valid");
        assertThat(tab.takeFaults()).singleElement().asString().contains("401");
    }

    @Test
    void swaggerUiStillWorks() {
        tab.open("/swagger-ui.html");

        assertThat(tab.page.getByText("/v1/replacement-plan").first()).isVisible();
    }

    private int activeRangeVersion() {
        return api.get("/v1/battery-types/" + encoded(TYPE) + "/models/range/active")
                .ok()
                .get("version")
                .asInt();
    }

    private static String encoded(String id) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
