package dev.packsight.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.sessions.ChargingSession;
import dev.packsight.support.Answer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class SessionsTest extends HistoryTest {
    private static final String ROUTE = "/v1/batteries/b/sessions";
    private static final String PLAIN = """
            start,end,socStartPercent,socEndPercent,chargerEnergyKwh,odometerKm
            2026-03-13T18:00:00Z,2026-03-13T21:00:00Z,20,80,33.5,16093.44
            2026-03-14T23:00:00Z,2026-03-15T01:30:00Z,35,85,28.25,
            """;

    static Stream<String> spellings() {
        return Stream.of(
                // evcc's German export, newest first.
                """
                \uFEFFStartzeit;Endzeit;Ladepunkt;Kennung;Fahrzeug;Kilometerstand (km);Anfangszählerstand (kWh);Endzählerstand (kWh);Energie (kWh);Ladedauer;Ladestand Start (%);Ladestand Ende (%);Sonne (%);Preis/kWh
                2026-03-14 23:00:00;2026-03-15 01:30:00;;;b;;133,5;161,75;28,25;2h30m0s;35;85;0;0,3
                2026-03-13 18:00:00;2026-03-13 21:00:00;;;b;16093,44;100;133,5;33,5;3h0m0s;20;80;12,5;0,3
                """, """
                Charging log of March

                Date\tStart time\tEnd time\tStart SoC\tEnd SoC\tEnergy delivered\tCost (EUR)\tOdometer (miles)
                13/03/2026\t18:00\t21:00\t20%\t80%\t33.5 kWh\t9.10\t10000
                14/03/2026\t23:00\t01:30\t35%\t85%\t28.25 kWh\t7.40\t
                Total\t\t\t\t\t61.75\t16.50\t
                """, """
                transactionId,startTimestamp,startValue,stopTimestamp,stopValue,stopReason,initial_soc,final_soc,mileage
                7,2026-03-13T19:00:00+01:00,1000000,2026-03-13T22:00:00+01:00,1033500,Local,0.2,0.8,16093.44
                8,2026-03-15T00:00:00+01:00,1033500,2026-03-15T02:30:00+01:00,1061750,Remote,0.35,0.85,
                """, """
                arrival,stayMin,energyWh,pMaxW,socArrival,socDeparture,odo
                46094.75,180,33500,11200,20,80,16093.44
                46095.9583333333,150,28250,11300,35,85,
                """, """
                {"result": [
                 {"created": "2026-03-13T18:00:00Z", "finished": "2026-03-13T21:00:00Z", "meterStart": 100, "meterStop": 133.5, "chargedEnergy": 33.5,
                  "socStart": 20, "socEnd": 80, "odometer": 16093.44, "pricePerKWh": 0.3},
                 {"created": "2026-03-14T23:00:00Z", "finished": "2026-03-15T01:30:00Z", "chargedEnergy": 28.25, "socStart": 35, "socEnd": 85, "odometer": null}]}""");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameSessions(String table) {
        createBatteries("type", VAN, "b", "plain");
        upload("/v1/batteries/plain/sessions", PLAIN).ok();

        assertThat(upload(ROUTE, table).ok().get("stored").asInt()).isEqualTo(2);
        assertThat(read("sessions")).isEqualTo(api.list("/v1/batteries/plain/sessions"));
        assertThat(upload(ROUTE, PLAIN).ok().get("duplicates").asInt()).isEqualTo(2);
    }

    @Test
    void sessionsAloneGiveChargesCheckupsAndHealthThatSaysWhatItAssumes() {
        api.put("/v1/battery-types/type", "{\"ratedEnergyKwh\": 54}").ok();
        JsonNode receipt = upload(
                        "/v1/sessions?type=type",
                        PLAIN.replaceAll("(?m)^2026", "b,2026").replaceFirst("start", "Vehicle,start"))
                .ok();

        assertThat(receipt.get("answers").toString())
                .contains(
                        "\"question\":\"health\",\"answerable\":true",
                        "\"question\":\"trips\",\"answerable\":false",
                        "odometerKm");
        assertThat(kinds()).containsExactly("charge", "charge");
        assertThat(figures("segments?limit=1&newestFirst=true", "chargerEnergyKwh"))
                .containsExactly(28.25, 33.5);
        assertThat(figures("segments?limit=1", "energyKwh")).containsExactly(29.815, 25.1425);
        assertThat(read("checkups")).hasSize(1);
        JsonNode health = health();
        // 55 kWh into the pack for 110 points, at 3.5% over the rated voltage.
        assertThat(health.at("/energyKwh/value").asDouble()).isCloseTo(48.3, within(0.5));
        assertThat(health.at("/basis/assumed/acEfficiencyPercent").asDouble()).isEqualTo(89);
        assertThat(health.at("/basis/description").asString()).contains("89%", "AC");
        assertThat(health.at("/endOfLife").isObject()).isTrue();
        assertThat(api.list("/v1/health").get(0).get("energyKwh")).isEqualTo(health.get("energyKwh"));

        api.delete(ROUTE).ok();
        assertThat(api.get("/v1/batteries/b/health").problem(422)).contains("/sessions");
    }

    @Test
    void aKnownEfficiencyMovesAndNarrowsTheHealth() {
        createBatteries("type", VAN, "b");
        upload(ROUTE, PLAIN).ok();
        JsonNode assumed = health().get("capacityAh");
        api.put("/v1/battery-types/type", VAN.replace("}", ", \"charging\": {\"acEfficiencyPercent\": 80}}"))
                .ok();
        JsonNode known = health().get("capacityAh");

        assertThat(known.get("value").asDouble() / assumed.get("value").asDouble())
                .isCloseTo(80 / 89.0, within(1e-3));
        assertThat(known.get("high").asDouble() / known.get("low").asDouble())
                .isLessThan(assumed.get("high").asDouble() / assumed.get("low").asDouble() - 0.02);
    }

    @ParameterizedTest
    @CsvSource({"60,0.96,,7,0.84,", "11,0.93,,2.3,0.83,", "11,0.93,north,11,0.87,south"})
    void aMoveToALossierChargerIsNoAgeing(
            double firstKw,
            double firstEfficiency,
            String firstName,
            double laterKw,
            double laterEfficiency,
            String laterName) {
        createBatteries("type", VAN, "b");
        Random random = new Random(1);
        List<ChargingSession> sessions = new ArrayList<>();
        for (int day = 0; day < 360; day += 2) {
            boolean later = day >= 180;
            double from = 15 + 25 * random.nextDouble();
            double to = 75 + 15 * random.nextDouble();
            double kw = later ? laterKw : firstKw;
            double kwh = 0.5
                    * (to - from)
                    * (0.93 + 0.001 * (from + to) + 0.04 * kw / 54)
                    / (later ? laterEfficiency : firstEfficiency);
            Instant start = Instant.parse("2025-01-06T18:00:00Z").plus(Duration.ofDays(day));
            sessions.add(new ChargingSession(
                    start,
                    start.plusSeconds((long) (3600 * kwh / kw)),
                    Math.rint(from),
                    Math.rint(to),
                    kwh,
                    null,
                    null,
                    null,
                    later ? laterName : firstName,
                    null));
        }
        api.post(ROUTE, sessions).ok();

        List<Double> soh = figures("checkups", "sohPercent");
        double before = soh.subList(0, 25).stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        double after = soh.subList(27, 52).stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        // The meters alone differ by 7 to 13%.
        assertThat(after).isCloseTo(before, within(0.7));
    }

    @Test
    void trueAgeingIsNotTakenForALoss() {
        createBatteries("type", VAN, "b");
        List<ChargingSession> sessions = new ArrayList<>();
        for (int day = 0; day < 728; day += 2) {
            double kw = day % 6 == 0 ? 50 : 7;
            double kwh = 30 * (1 - 0.1 * day / 728) / (kw > 22 ? 0.93 : 0.9);
            Instant start = Instant.parse("2024-01-01T18:00:00Z").plus(Duration.ofDays(day));
            sessions.add(new ChargingSession(
                    start, start.plusSeconds((long) (3600 * kwh / kw)), 25.0, 80.0, kwh, null, null, null, null, null));
        }
        api.post(ROUTE, sessions).ok();

        List<Double> soh = figures("checkups", "sohPercent");
        assertThat(soh.get(soh.size() - 1) / soh.get(0)).isCloseTo(0.9, within(0.005));
    }

    @ParameterizedTest
    @EnumSource(names = {"ON_CHANGE", "POLLS", "BARE_POLLS", "ENTITIES"})
    void aSessionThatSamplesCoverCountsOnceAndTakesItsSocFromThem(MadeUpVan.Feed feed) {
        MadeUpVan van = new MadeUpVan(new Random(2)).errands(4);
        given(VAN, van.feed(feed));
        api.post(ROUTE, van.sessionsWithoutSoc()).ok();

        boolean samplesHaveIt = feed == MadeUpVan.Feed.ON_CHANGE || feed == MadeUpVan.Feed.POLLS;
        assertThat(read("segments?kind=charge"))
                .hasSize(4)
                .allMatch(charge -> charge.get("basis").asString().equals("session") != samplesHaveIt);
        assertThat(health().at("/basis/count").asInt()).isBetween(1, 4);
        assertThat(health().at("/capacityAh/value").asDouble()).isCloseTo(MadeUpVan.CAPACITY_AH, withinPercentage(4));
    }

    @Test
    void aSocFromBeforeATripIsNotTheSessions() {
        given(
                VAN,
                new Recording()
                        .set(Channel.SOC_PERCENT, 90)
                        .set(Channel.ODOMETER_KM, 100)
                        .sample()
                        .poll(240, 150, -40)
                        .poll(120, 0, 30));
        upload(ROUTE, "start,end,energyAddedKwh\n2026-07-01T11:30:00Z,2026-07-01T13:00:00Z,18\n")
                .ok();

        assertThat(figures("segments?kind=charge", "socStartPercent")).containsOnlyNulls();
        assertThat(figures("segments?kind=charge", "socEndPercent")).containsExactly(80.0);
    }

    @Test
    void ocppTransactionsArePairedAcrossConnectorsAndVersions() {
        createBatteries("type", VAN, "b", "other");
        JsonNode receipt = upload("/v1/sessions", """
                [2,"m1","StartTransaction",{"connectorId":1,"idTag":"b","meterStart":5000,"timestamp":"2026-03-13T08:00:00Z"}]
                [2,"m2","StartTransaction",{"connectorId":2,"idTag":"other","meterStart":70000,"timestamp":"2026-03-13T08:01:00Z"}]
                [3,"m2",{"transactionId":12,"idTagInfo":{"status":"Accepted"}}]
                [2,"m3","MeterValues",{"connectorId":1,"transactionId":11,"meterValue":[{"timestamp":"2026-03-13T08:03:00Z","sampledValue":[{"value":"24","measurand":"SoC"},{"value":"7000"}]}]}]
                [2,"m4","Heartbeat",{}]
                [2,"m5","StopTransaction",{"transactionId":12,"meterStop":80000,"timestamp":"2026-03-13T08:20:00Z"}]
                [2,"m6","StopTransaction",{"transactionId":11,"meterStop":35000,"timestamp":"2026-03-13T08:40:00Z","transactionData":[{"timestamp":"2026-03-13T08:40:00Z","sampledValue":[{"value":"80","measurand":"SoC"}]}]}]
                {"eventType":"Ended","timestamp":"2026-03-14T09:00:00Z","transactionInfo":{"transactionId":"x"},"meterValue":[{"timestamp":"2026-03-14T09:00:00Z","sampledValue":[{"value":6.1,"unitOfMeasure":{"unit":"kWh","multiplier":1}},{"value":90,"measurand":"SoC"}]}]}
                {"eventType":"Started","timestamp":"2026-03-14T08:00:00Z","transactionInfo":{"transactionId":"x"},"idToken":{"idToken":"b"},"meterValue":[{"timestamp":"2026-03-14T08:00:00Z","sampledValue":[{"value":35000},{"value":40,"measurand":"SoC"}]}]}
                {"eventType":"Started","timestamp":"2026-03-15T08:00:00Z","transactionInfo":{"transactionId":"y"},"idToken":{"idToken":"b"}}
                """).ok();

        assertThat(receipt.get("stored").asInt()).isEqualTo(3);
        assertThat(receipt.get("warnings").toString()).contains("Message 10: the transaction has no end");
        assertThat(figures("sessions", "chargerEnergyKwh")).containsExactly(30.0, 26.0);
        assertThat(figures("sessions", "socStartPercent")).containsExactly(20.0, 40.0);
        assertThat(figures("sessions", "socEndPercent")).containsExactly(80.0, 90.0);
    }

    @Test
    void badRowsAreRejectedByNameAndAContradictionNeedsOverwrite() {
        createBatteries("type", VAN, "b");
        JsonNode receipt = upload(ROUTE, PLAIN + """
                2026-03-16T10:00:00Z,2026-03-16T09:00:00Z,20,80,30,
                2026-03-17T10:00:00Z,2026-03-17T12:00:00Z,80,20,30,
                2026-03-18T10:00:00Z,,20,80,30,
                2026-03-19T10:00:00Z,2026-03-19T12:00:00Z,20,80,300,
                2086-03-20T10:00:00Z,2086-03-20T12:00:00Z,20,80,30,
                """).ok();

        assertThat(receipt.get("rejected").asInt()).isEqualTo(5);
        assertThat(receipt.get("warnings").toString())
                .contains("Line 4: It ends", "SoC falls", "no readable end", "is 300.0", "cannot be");

        String other = PLAIN.replace("33.5", "31").replace("18:00:00", "18:00:20");
        assertThat(upload(ROUTE, other).ok().get("warnings").toString())
                .contains("chargerEnergyKwh is 31.0, but 33.5 is stored");
        assertThat(upload(ROUTE + "?overwrite=true", other)
                        .ok()
                        .get("overwritten")
                        .asInt())
                .isEqualTo(1);
        assertThat(figures("sessions", "chargerEnergyKwh")).containsExactly(31.0, 28.25);
    }

    @Test
    void aTableThatIsNotUnderstoodNamesItsHeadersAndCanBeMapped() {
        createBatteries("type", VAN, "b");
        String table = "when,amount\n2026-03-13 18:00,12500\n";

        assertThat(upload(ROUTE, table).problem(400)).contains("'when', 'amount'", "column.<field>");
        upload(
                        ROUTE
                                + "?column.start=when&column.energyAddedKwh=amount&unit.energyAddedKwh=Wh&timeZone=Europe/Berlin",
                        table)
                .ok();
        assertThat(read("sessions").get(0).toString()).contains("2026-03-13T17:00:00Z", "\"energyAddedKwh\":12.5");
        assertThat(upload(ROUTE, "vehicle,start,kWh\nb,2026-03-01,5\nc,2026-03-02,5\n")
                        .problem(400))
                .contains("several batteries");
    }

    @Test
    void sessionsSentAsSamplesAreReadAsSessions() {
        createBatteries("type", VAN, "b");

        assertThat(upload("/v1/batteries/b/samples", PLAIN).ok().get("warnings").toString())
                .contains("read-as-sessions");
        assertThat(read("sessions")).hasSize(2);
    }

    @Test
    void theReceiptSaysWhatToAddAndTheBmsStaysApart() {
        createBatteries("type", CAR, "b");
        String polls =
                "time,socPercent,odometerKm,bmsSohPercent%s\n2026-03-13T18:00:00Z,20,900,97%s\n2026-03-13T22:00:00Z,80,900,97%s\n";

        assertThat(missingForHealth(polls.formatted("", "", ""))).contains("energyAddedKwh");
        assertThat(api.get("/v1/batteries/b/health").problem(422)).contains("BMS reports a health of 97%");
        assertThat(missingForHealth(polls.formatted(",energyAddedKwh", ",0", ",20")))
                .contains("ratedEnergyKwh");
        api.put("/v1/battery-types/type", "{\"ratedCapacityAh\": 100, \"ratedEnergyKwh\": 36}")
                .ok();
        assertThat(missingForHealth(polls.formatted(",energyAddedKwh", ",0", ",20")))
                .isEmpty();
        assertThat(health().at("/sohPercent/value").asDouble()).isCloseTo(90, within(1.0));
        assertThat(health().at("/bms/sohPercent").asDouble()).isEqualTo(97);
    }

    private String missingForHealth(String samples) {
        return upload("/v1/batteries/b/samples", samples)
                .ok()
                .at("/answers/0/missing")
                .asString("");
    }

    private Answer upload(String path, String text) {
        return api.upload(path, text.getBytes(StandardCharsets.UTF_8));
    }
}
