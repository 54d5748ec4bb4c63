package dev.packsight.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import tools.jackson.databind.JsonNode;

class SparseFeedsTest extends HistoryTest {
    private final Recording polled = new Recording()
            .set(Channel.ODOMETER_KM, 5000)
            .set(Channel.SOC_PERCENT, 70)
            .sample();

    @Autowired
    private ScheduledTaskHolder tasks;

    @ParameterizedTest
    @EnumSource(MadeUpVan.Feed.class)
    void everyFeedKeepsTheDistanceAndFindsTheCharges(MadeUpVan.Feed feed) {
        MadeUpVan van = new MadeUpVan(new Random(5)).errands(4);
        given(VAN, van.feed(feed));

        assertThat(total("segments?kind=trip", "distanceKm")).isCloseTo(van.distanceKm(), withinPercentage(2));
        assertThat(total("segments", "distanceKm")).isCloseTo(van.distanceKm(), withinPercentage(1));
        if (feed != MadeUpVan.Feed.GAPS) {
            assertThat(read("segments?kind=charge")).hasSize(4);
        }
        if (feed != MadeUpVan.Feed.BARE_POLLS && feed != MadeUpVan.Feed.ENTITIES) {
            assertThat(health().at("/capacityAh/value").asDouble())
                    .isCloseTo(MadeUpVan.CAPACITY_AH, withinPercentage(2.5));
        }
    }

    @Test
    void aPolledTripRunsFromThePollBeforeItToTheLastThatShowsIt() {
        given(
                VAN,
                polled.poll(15, 0, 0)
                        .poll(15, 12, -4)
                        .poll(15, 20, -7)
                        .poll(15, 0, 0)
                        .poll(600, 0, -1)
                        .poll(45, 30, -9));

        assertThat(kinds()).containsExactly("rest", "trip", "rest", "trip");
        JsonNode trip = read("segments").get(1);
        assertThat(trip.get("start").asString()).isEqualTo("2026-07-01T08:15:00Z");
        assertThat(trip.get("end").asString()).isEqualTo("2026-07-01T08:45:00Z");
        assertThat(trip.get("basis").asString()).isEqualTo("readings");
        assertThat(figures("segments?kind=trip", "distanceKm")).containsExactly(32.0, 30.0);
        assertThat(figures("segments?kind=trip", "socStartPercent")).containsExactly(70.0, 58.0);
        assertThat(figures("segments?kind=trip", "socEndPercent")).containsExactly(59.0, 49.0);
    }

    @Test
    void aCloudThatRepeatsOldValuesThroughADriveCatchesUp() {
        given(
                VAN,
                polled.poll(1, 0, 0)
                        .poll(1, 0, 0)
                        .poll(1, 90, -28)
                        .poll(1, 1, 0)
                        .poll(30, 0, 0));

        assertThat(figures("segments?kind=trip", "distanceKm")).containsExactly(91.0);
        assertThat(figures("segments?kind=trip", "socEndPercent")).containsExactly(42.0);
    }

    @Test
    void aSlowRiseAtAStandstillIsOneChargeAndAFlickerIsNone() {
        polled.poll(15, 0, 1).poll(15, 0, -1).poll(120, 0, 0);
        for (int step = 0; step < 10; step++) {
            polled.poll(15, 0, 1).poll(15, 0, 0);
        }
        given(VAN, polled.poll(120, 0, 0));

        assertThat(figures("segments?kind=charge", "socStartPercent")).containsExactly(70.0);
        assertThat(figures("segments?kind=charge", "socEndPercent")).containsExactly(80.0);
        assertThat(figures("segments?kind=charge", "chargeAh")).containsOnlyNulls();
    }

    @Test
    void aTripAndAChargeBetweenTwoPollsBothCountEvenDaysApart() {
        given(VAN, polled.poll(3 * 1440, 60, 20).poll(15, 0, 0));

        assertThat(kinds()).containsSubsequence("trip", "charge");
        assertThat(total("segments?kind=trip", "distanceKm")).isEqualTo(60);
        assertThat(figures("segments?kind=charge", "socEndPercent")).containsExactly(90.0);
    }

    @Test
    void aDriveWithNoSignalIsATripAndATunnelDoesNotEndOne() {
        polled.drive(600, 0, 0)
                .skip(3600)
                .set(Channel.ODOMETER_KM, 5040)
                .set(Channel.SOC_PERCENT, 58)
                .drive(600, 0, 0);
        polled.drive(60, 6, -15)
                .skip(600)
                .set(Channel.ODOMETER_KM, 5052)
                .set(Channel.SOC_PERCENT, 54)
                .drive(60, 6, -15);
        given(VAN, polled);

        assertThat(kinds()).containsExactly("rest", "trip", "rest", "trip");
        assertThat(figures("segments?kind=trip", "distanceKm").get(0)).isEqualTo(40);
        assertThat(figures("segments?kind=trip", "distanceKm").get(1)).isCloseTo(12.2, within(0.1));
        // Two minutes at 15 A, and four points of 150 Ah in the tunnel.
        assertThat(figures("segments?kind=trip", "chargeOutAh")).containsExactly(null, 6.5);
    }

    @Test
    void anEnergyCounterGivesTheChargeThroughResetsAndDropouts() {
        Recording log = new Recording()
                .set(Channel.ODOMETER_KM, 5000)
                .set(Channel.SOC_PERCENT, 20)
                .set(Channel.ENERGY_ADDED_KWH, 8)
                .sample();
        log.set(Channel.ENERGY_ADDED_KWH, 20).poll(480, 0, 40).poll(60, 0, 0);
        log.set(Channel.ENERGY_ADDED_KWH, 0)
                .poll(60, 0, 0)
                .set(Channel.ENERGY_ADDED_KWH, 20)
                .poll(60, 0, 0);
        log.poll(30, 30, -10)
                .poll(30, 0, 0)
                .set(Channel.ENERGY_ADDED_KWH, 5)
                .poll(30, 0, 10)
                .set(Channel.ENERGY_ADDED_KWH, 10)
                .poll(30, 0, 10);
        given(VAN, log);

        assertThat(figures("segments?kind=charge", "energyKwh")).containsExactly(20.0, 10.0);
        assertThat(read("segments?kind=charge"))
                .allMatch(charge -> charge.get("basis").asString().equals("energy"));
    }

    @Test
    void aCounterThatJittersAfterAChargeAddsNothing() {
        for (int poll = 0; poll < 40; poll++) {
            polled.set(Channel.ENERGY_ADDED_KWH, poll % 2 == 0 ? 4.93 : 5.04).poll(poll < 20 ? 1 : 15, 0, 0);
        }
        given(VAN, polled);

        assertThat(kinds()).containsOnly("rest");
    }

    @Test
    void aSocThatIsRefreshedEveryTenMinutesLeavesOneChargeAndItsCapacity() {
        Samples log = new MadeUpVan(new Random(1))
                .drive(100)
                .park(10)
                .charge(100)
                .park(20)
                .log();
        double[] soc = log.numbers(Channel.SOC_PERCENT);
        given(VAN, Recording.with(log, Channel.SOC_PERCENT, IntStream.range(0, log.size()), row -> soc[row / 10 * 10]));

        assertThat(read("segments?kind=trip")).hasSize(1);
        assertThat(read("segments?kind=charge")).hasSize(1);
        assertThat(health().at("/capacityAh/value").asDouble()).isCloseTo(MadeUpVan.CAPACITY_AH, withinPercentage(3));
    }

    @Test
    void aCurrentSentOnceHoldsWhileTheSocBearsItOutAndNoLonger() {
        Recording log = new Recording()
                .set(Channel.SOC_PERCENT, 20)
                .set(Channel.CURRENT_A, 9)
                .sample();
        for (int point = 0; point < 30; point++) {
            log.poll(10, 0, 1);
        }
        given(VAN, Recording.onChange(log.poll(600, 0, -1).samples()));

        assertThat(figures("segments?kind=charge", "chargeAh")).containsExactly(45.0);
        assertThat(total("segments", "chargeInAh")).isEqualTo(45);
    }

    @Test
    void aTypeInKwhAloneTakesItsHealthFromEnergyEvenWhereACurrentIsKnown() {
        // An 800 V pack: its Ah would read as half of what the assumed voltage gives.
        Samples log = new MadeUpVan(new Random(1)).errands(2).log();
        double[] current = log.numbers(Channel.CURRENT_A);
        double[] voltage = log.numbers(Channel.VOLTAGE_V);
        log = Recording.with(log, Channel.CURRENT_A, IntStream.range(0, log.size()), row -> current[row] / 2);
        given(
                "{\"ratedEnergyKwh\": 54}",
                Recording.with(log, Channel.VOLTAGE_V, IntStream.range(0, log.size()), row -> 2 * voltage[row]));

        assertThat(health().at("/sohPercent/value").asDouble()).isCloseTo(90, within(2.5));
    }

    @Test
    void anOutdatedHistoryIsDerivedAgain() {
        given(VAN, polled.poll(45, 30, -9).poll(240, 0, 30));
        List<String> derived = rows("segment", "b");
        jdbc.sql("update segment set kind = 'rest', distance_km = null, basis = 'current' where fleet_id = ?")
                .param(fleet)
                .update();
        jdbc.sql("insert into outdated_history values (?, 'b')").param(fleet).update();

        tasks.getScheduledTasks().stream()
                .filter(task -> task.toString().contains("OutdatedHistories"))
                .forEach(task -> task.getTask().getRunnable().run());

        assertThat(rows("segment", "b")).isEqualTo(derived);
        assertThat(rows("outdated_history", "b")).isEmpty();
    }
}
