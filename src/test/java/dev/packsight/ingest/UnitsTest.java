package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units that no header gives are found by holding one column against another. */
class UnitsTest extends UploadTest {

    @ParameterizedTest
    @CsvSource({
        "'speed,odometer (km)',1.609344,1",
        "'speed,odometer (km)',3.6,1",
        "'speed (km/h),odometer',1,1.609344",
        "'speed,odometer',1,0.001",
        "'speed,odometer',3.6,0.001",
        "'speed,odometer (mi)',1.609344,1.609344",
        "'speed,odometer',1,1",
        "'Vehicle.Speed,Vehicle.TraveledDistance',1,1",
        "'Vehicle.Speed,Vehicle.TraveledDistance',1,0.001"
    })
    void speedAndOdometerAgree(String headers, double kmhEach, double kmEach) {
        String car = battery(CAR);
        upload(
                car,
                Journey.table(
                        "time," + headers,
                        row -> List.of(row.time(), row.speedKmh() / kmhEach, row.odometerKm() / kmEach)));
        assertThat(values(car, "speedKmh").get(0)).isCloseTo(50, within(1e-6));
        assertThat(values(car, "odometerKm").get(0)).isCloseTo(12_000, within(1e-6));
    }

    @Test
    void aFoundUnitHoldsForLaterShortBatches() {
        String car = battery(CAR);
        assertThat(codes(upload(
                        car,
                        Journey.table(
                                "time,speed,odometer (km)",
                                row -> List.of(row.time(), row.speedKmh() / 1.609344, Math.floor(row.odometerKm()))))))
                .containsExactly("unit-found");
        upload(car, "time,speed\n2026-07-02T08:00:00Z,50\n");
        assertThat(values(car, "speedKmh")).endsWith(80.4672);
    }

    @Test
    void aDisagreementThatNoUnitExplainsIsAWarning() {
        assertThat(codes(upload(
                        battery(CAR),
                        Journey.table(
                                "time,speed,odometer",
                                row -> List.of(row.time(), row.speedKmh(), 10 * row.odometerKm())))))
                .containsExactly("unit-doubtful");
    }

    @Test
    void theUsersUnitOverrulesHeaderAndValues() {
        String car = battery(CAR);
        send(
                        car,
                        "?unit.speedKmh=mph&unit.odometerKm=km",
                        Journey.table(
                                "time,speed (km/h),odometer",
                                row -> List.of(row.time(), row.speedKmh(), row.odometerKm())))
                .ok();
        assertThat(values(car, "speedKmh")).startsWith(80.4672);
        assertThat(values(car, "odometerKm")).startsWith(12_000.0);
        assertThat(send(car, "?unit.speedKmh=furlongs", "time,speed\n2026-07-02T08:00:00Z,5\n")
                        .problem(400))
                .contains("unit.speedKmh", "mph");
        assertThat(send(car, "?unit.pace=mph", "time,speed\n2026-07-02T08:00:00Z,5\n")
                        .problem(400))
                .contains("unit.pace", "speedKmh");
    }

    @ParameterizedTest
    @CsvSource({"77,20,25", "41,8,5", "35,30,35", "30,15,30", "-5,15,-5"})
    void theAirIsHeldAgainstThePack(int given, int packC, double ambientC) {
        String car = battery(CAR);
        upload(car, "time,Ambient,Pack temp (C)\n2026-07-01T08:00:00Z," + given + "," + packC + "\n");
        assertThat(values(car, "ambientC")).containsExactly(ambientC);
    }

    @Test
    void aHotChamberAndAHotPackStayHot() {
        String cell = battery(CELL);
        upload(cell, "time,Ambient,Temperature\n2026-07-01T08:00:00Z,60,62\n");
        assertThat(export(cell)).endsWith(",62,60\n");
        String car = battery(CAR);
        upload(car, "time,Ambient,Battery temperature\n2026-07-01T08:00:00Z,25,80\n");
        assertThat(export(car)).endsWith(",80,25\n");
    }

    @Test
    void leafSpysHeightFollowsItsSpeed() {
        String car = battery(CAR);
        upload(
                car,
                Journey.table(
                        "Date/Time,Elv,Speed,Gids,Pack Amps,Odo(km)",
                        row -> List.of(
                                row.time(), 1000, row.speedKmh() / 1.609344, 200, -row.currentA(), row.odometerKm())));
        assertThat(values(car, "altitudeM")).containsOnly(304.8);
    }

    @ParameterizedTest
    @CsvSource({
        "1000,Current,SOC",
        "1,Current,SOC",
        "0.016666666666666666,Current,SOC",
        "1000,Speed,Odometer",
        "1000,Speed,SOC"
    })
    void elapsedTimeIsHeldAgainstWhatItAddsUp(double perSecond, String rate, String level) {
        String car = battery(CAR);
        upload(
                car,
                Journey.table(
                        "Time," + rate + "," + level,
                        row -> List.of(
                                (double) row.elapsedS() * perSecond,
                                rate.equals("Speed") ? row.speedKmh() : row.currentA(),
                                level.equals("SOC") ? row.socPercent() : row.odometerKm())));
        assertThat(times(car)).startsWith("1970-01-01T00:00:00Z", "1970-01-01T00:00:30Z");
    }

    @Test
    void elapsedTimeInTheUsersUnit() {
        String cell = battery(CELL);
        assertThat(codes(send(cell, "?unit.elapsedS=ms", "Time,Voltage\n0,3.7\n500,3.6\n")
                        .ok()))
                .doesNotContain("seconds-assumed");
        assertThat(times(cell)).endsWith("1970-01-01T00:00:00.500Z");
    }

    @Test
    void aSmallCurrentInMilliamperesIsHeldAgainstTheStateOfCharge() {
        String cell = battery(CELL);
        upload(
                cell,
                rows("time,current,soc", 40, row -> Journey.START.plusSeconds(720L * row) + ",-100," + (90 - row)));
        assertThat(values(cell, "currentA")).containsOnly(-0.1);
    }

    @Test
    void wattsAndWattHoursAreTooLargeForKilowatts() {
        String car = battery(CAR);
        upload(
                car,
                rows(
                        "time,charger power,charger energy",
                        3,
                        row -> Journey.START.plusSeconds(360L * row) + ",7400," + 740 * row));
        assertThat(values(car, "chargerPowerKw")).containsOnly(7.4);
        assertThat(values(car, "chargerEnergyKwh")).containsExactly(0.0, 0.74, 1.48);
    }
}
