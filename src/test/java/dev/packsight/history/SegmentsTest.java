package dev.packsight.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.history.samples.Channel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SegmentsTest extends HistoryTest {

    private final Recording car = new Recording().set(Channel.VOLTAGE_V, 400);

    @Test
    void aTripIncludesItsRegenerationAndItsShortStops() {
        given(
                CAR,
                car.drive(60, 0, 0)
                        .drive(720, 50, -40)
                        .drive(36, 50, 20)
                        .drive(240, 0, 0)
                        .drive(360, 100, -80)
                        .drive(30, 0, 0));

        assertThat(kinds()).containsExactly("trip");
        assertThat(figures("segments", "distanceKm")).containsExactly(20.5);
        assertThat(figures("segments", "chargeAh")).containsExactly(-15.8);
        assertThat(figures("segments", "energyKwh")).containsExactly(-6.32);
    }

    @Test
    void aMomentOfInwardCurrentAtAStandstillIsNoCharge() {
        given(
                CAR,
                car.drive(20, 0, 15)
                        .drive(600, 50, -40)
                        .drive(400, 0, 0)
                        .drive(30, 0, 15)
                        .drive(400, 0, 0));

        assertThat(kinds()).containsExactly("trip", "rest");
    }

    @Test
    void aLongStopOrAChargeEndsATrip() {
        given(
                CAR,
                car.drive(600, 50, -40)
                        .drive(400, 0, 0)
                        .drive(600, 50, -40)
                        .drive(120, 0, 0)
                        .drive(3600, 0, 30)
                        .drive(600, 0, 0));

        assertThat(kinds()).containsExactly("trip", "rest", "trip", "rest", "charge", "rest");
        assertThat(figures("segments?kind=charge", "chargeAh")).containsExactly(30.0);
        assertThat(api.list("/v1/batteries/b/segments?limit=2")).isEqualTo(read("segments"));
        List<JsonNode> backwards = new ArrayList<>(read("segments"));
        Collections.reverse(backwards);
        assertThat(api.list("/v1/batteries/b/segments?limit=2&newestFirst=true"))
                .isEqualTo(backwards);
        String charge = backwards.get(1).get("start").asString();
        assertThat(read("segments?newestFirst=true&from=" + charge + "&to=" + charge))
                .containsExactly(backwards.get(1));
        assertThat(api.get("/v1/batteries/b/segments?kind=nap").problem(400)).contains("kind", "\"trip\"");
    }

    @Test
    void aNewTripNumberOrAnUnexplainedJumpInSocEndsATrip() {
        given(
                CAR,
                car.set(Channel.SOC_PERCENT, 80)
                        .set(Channel.TRIP, "1")
                        .drive(300, 50, -40)
                        .skip(6)
                        .set(Channel.SOC_PERCENT, 72.5)
                        .drive(300, 50, -40)
                        .skip(6)
                        .set(Channel.SOC_PERCENT, 69)
                        .drive(300, 50, -40)
                        .skip(6)
                        .set(Channel.TRIP, "2")
                        .drive(300, 50, -40));

        assertThat(figures("segments", "socStartPercent")).containsExactly(80.0, 72.5, 69.0);
    }

    @Test
    void noChargeIsInventedAcrossASilenceOrWhileTheCarSleeps() {
        given(CAR, car.drive(1800, 0, 30).skip(200).asleep().skip(200).drive(1800, 0, 30));

        assertThat(figures("segments", "chargeAh")).containsExactly(15.0, 15.0);
    }

    @Test
    void aLoggerThatIsAlwaysSlowIsNotSilent() {
        given(CAR, car.every(900).drive(7200, 0, 10).skip(7200).drive(7200, 0, 10));

        assertThat(figures("segments", "chargeAh")).containsExactly(20.0, 20.0);
    }

    @Test
    void withoutACurrentThereIsNoChargeFigure() {
        given(CAR, car.drive(720, 50, Double.NaN).set(Channel.CHARGING, 1).drive(600, 0, Double.NaN));

        assertThat(kinds()).containsExactly("trip", "charge");
        assertThat(figures("segments", "chargeAh")).containsOnlyNulls();
        assertThat(figures("segments", "energyKwh")).containsOnlyNulls();
    }

    @Test
    void theOdometerAloneShowsATrip() {
        car.set(Channel.ODOMETER_KM, 1000);
        for (int minute = 0; minute <= 12; minute++) {
            car.sample().skip(60).change(Channel.ODOMETER_KM, km -> km + 1);
        }
        given(CAR, car);

        assertThat(figures("segments?kind=trip", "distanceKm")).containsExactly(12.0);
    }

    @Test
    void aCellsPulsesAreOneDischarge() {
        Recording cell = new Recording().set(Channel.VOLTAGE_V, 3.7).run(600, 1).run(600, 0.001);
        for (int pulse = 0; pulse < 18; pulse++) {
            cell.run(10, -4).run(10, 0);
        }
        given(CELL, cell.run(600, 0));

        assertThat(kinds()).containsExactly("charge", "rest", "discharge", "rest");
        assertThat(figures("segments?kind=discharge", "chargeAh")).containsExactly(-0.2);
    }

    @Test
    void theCounterRulesOverTheCurrentThroughResetsAndGaps() {
        Recording cell = new Recording()
                .set(Channel.STEP, 1)
                .set(Channel.CHARGE_COUNTER_AH, 7)
                .set(Channel.DISCHARGE_COUNTER_AH, 0)
                .run(60, 0);
        // The step began 30 s before its first sample; later the logger is quiet for 20 minutes, and the counter
        // resets.
        cell.skip(30).set(Channel.STEP, 2).set(Channel.CHARGE_COUNTER_AH, 7.01).run(600, 1.2);
        cell.skip(1200).change(Channel.CHARGE_COUNTER_AH, ah -> ah + 0.4).run(600, 1.2);
        cell.skip(30).set(Channel.CHARGE_COUNTER_AH, 0.01).run(600, 1.2);
        given(CELL, cell);

        assertThat(figures("segments", "chargeAh")).containsExactly(0.0, 1.02);
    }

    @Test
    void aCounterThatIsReportedLessOftenIsNotCountedTwice() {
        Recording cell = new Recording().set(Channel.CURRENT_A, 1);
        for (int sample = 0; sample <= 360; sample++) {
            cell.set(Channel.CHARGE_COUNTER_AH, sample % 6 == 0 ? 1.01 * sample / 360 : Double.NaN)
                    .sample()
                    .skip(10);
        }
        given(CELL, cell);

        assertThat(figures("segments", "chargeAh")).containsExactly(1.01);
    }
}
