package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Headers that no layout lists are found by their words, and believed as far as their values agree. */
class WordsTest extends UploadTest {
    private static final String TIME = "2026-07-01T08:00:00Z";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tboxTime,vehSpeed,vehOdo,vehBMSPackSOC,BMSBatteryVoltage,BMSBatteryCurrent",
                "@timestamp,can.vehicle.speed,can.vehicle.mileage,ev.battery.SOC_pct,ev.battery.voltage_V,ev.battery.current_A",
                "Logger Time,003_Vehicle Speed(km/h),003_Odometer(km),001_State of Charge BMS(%),001_HV Battery Volts(V),001_HV Battery Current(A)",
                "last_seen,sensor.blue_van_speed,sensor.blue_van_odometer,sensor.blue_van_battery_level,sensor.blue_van_battery_voltage,sensor.blue_van_battery_current",
                "Messzeitpunkt,Fahrzeuggeschwindigkeit,Kilometerstand,Ladezustand HV-Batterie,Batteriespannung,Batteriestrom",
                "采集时间,车辆速度,总里程,电池SOC,电池包电压,电池包电流",
                "EVENT_TS,VEH_SPD_KPH,TOTAL_DISTANCE_KM,HVB_SOC,HVB_VOLT,HVB_CURR",
                "lastUpdated,Vel,Km_Stand,HV_Bat_SOC,HV_Bat_U,HV_Bat_I",
                "gpstime,vehiclespeed,totalmileage,batterysoc,packvoltage,packcurrent"
            })
    void unknownNames(String headers) {
        String car = battery(CAR);
        upload(
                car,
                Journey.table(
                        headers,
                        row -> List.of(
                                row.time(),
                                row.speedKmh(),
                                row.odometerKm(),
                                row.socPercent(),
                                row.voltageV(),
                                -row.currentA())));
        assertThat(values(car, "speedKmh")).isEqualTo(Journey.column(Journey::speedKmh));
        assertThat(values(car, "odometerKm")).isEqualTo(Journey.column(Journey::odometerKm));
        assertThat(values(car, "socPercent")).isEqualTo(Journey.column(Journey::socPercent));
        assertThat(values(car, "voltageV")).isEqualTo(Journey.column(Journey::voltageV));
        assertThat(values(car, "currentA")).isEqualTo(Journey.column(Journey::currentA));
    }

    @ParameterizedTest
    @CsvSource({
        "charge_energy_added,12.5,energyAddedKwh,12.5",
        "Energy Delivered (Wh),12500,chargerEnergyKwh,12.5",
        "wallbox_session_energy_kwh,7,chargerEnergyKwh,7",
        "Charging Power (W),7400,chargerPowerKw,7.4",
        "BMS State of Health (%),93,bmsSohPercent,93",
        "soh,0.93,bmsSohPercent,93",
        "Aux Pwr(100w),3,auxiliaryKw,0.3",
        "Pack voltage (0.1V),3612,voltageV,361.2",
        "Cell surface temperature (°C),27,temperatureC,27",
        "OutsideAirTemp_degF,50,ambientC,10",
        "BMSCellVoltageMin,3.6,cellMinVoltageV,3.6"
    })
    void otherChannels(String header, String cell, String channel, double value) {
        String car = battery(CAR);
        upload(car, "time,socPercent," + header + "\n" + TIME + ",50," + cell + "\n");
        assertThat(values(car, channel)).containsExactly(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Motor Current (A)",
                "12V Battery Voltage",
                "Charge Current Limit",
                "Target SOC",
                "Phone Battery Level",
                "current_gear",
                "Wind Speed",
                "Trip Odometer",
                "Coolant Temperature",
                "Time to Full Charge",
                "Fuel Level",
                "A/C Pwr(250w)",
                "Max Discharge Current",
                "Aux Battery Voltage",
                "Estimated Range (km)",
                "Energy Remaining (kWh)",
                "Battery Capacity (kWh)"
            })
    void whatIsSomethingElseKeepsItsName(String header) {
        String car = battery(CAR);
        upload(car, "time,altitudeM," + header + "\n" + TIME + ",500,42\n");
        assertThat(export(car)).isEqualTo("time,altitudeM," + header + "\n" + TIME + ",500,42\n");
    }

    @Test
    void theVoltageThatFitsTheTypeWinsOverABetterHeader() {
        String car = battery(CAR);
        JsonNode receipt = upload(car, "time,Battery Voltage (mV),rx7_pack_voltage\n" + TIME + ",12600,355\n");
        assertThat(export(car)).isEqualTo("time,voltageV,Battery Voltage (mV)\n" + TIME + ",355,12600\n");
        assertThat(receipt.get("columns"))
                .map(column -> column.get("channel").asString())
                .containsExactly("time", "Battery Voltage (mV)", "voltageV");
        assertThat(codes(receipt)).isEmpty();
    }

    @Test
    void aGuessThatTheValuesContradictIsTakenBack() {
        String car = battery(CAR);
        JsonNode receipt = upload(
                car,
                Journey.table(
                        "time,soc,abc_current,teltonika_battery_voltage",
                        row -> List.of(row.time(), row.socPercent(), row.currentA() / 20, 4.1)));
        assertThat(export(car)).startsWith("time,socPercent,abc_current,teltonika_battery_voltage\n");
        assertThat(codes(receipt)).containsOnly("column-doubtful");
    }

    @Test
    void aStarterBatteryAndAHouseholdsMeterAreNotThePack() {
        String car = battery(CAR);
        upload(
                car,
                Journey.table(
                        "time,soc,ECU Voltage,sensor.shelly_voltage,sensor.dishwasher_current",
                        row -> List.of(row.time(), row.socPercent(), 13.8, 231, 8)));
        assertThat(export(car)).doesNotContain("voltageV", "currentA").contains("ECU Voltage", ",13.8,");
    }

    @Test
    void aTrackersOwnBatteryIsNotThePack() {
        String car = battery(CAR);
        upload(
                car,
                "time,speed,battery.voltage,battery.level,battery.current,can.vehicle.battery.level\n" + TIME
                        + ",4,4.05,98,0.1,60\n");
        assertThat(export(car))
                .isEqualTo("time,socPercent,speedKmh,battery.current,battery.level,battery.voltage\n" + TIME
                        + ",60,4,0.1,98,4.05\n");
    }

    @ParameterizedTest
    @CsvSource({
        "CHARGING_AC,true",
        "InProgress,true",
        "readyForCharging,false",
        "NOT_CHARGING,false",
        "FULLY_CHARGED,false",
        "Discharging,false",
        "Complete,false"
    })
    void theWordsOfAChargingState(String word, boolean charging) {
        String car = battery(CAR);
        upload(car, "time,chargingState\n" + TIME + "," + word + "\n");
        assertThat(list(car, "samples").get(0).get("charging").asBoolean()).isEqualTo(charging);
    }

    @Test
    void aGuessIsAWarningUnlessAnotherColumnConfirmsIt() {
        assertThat(codes(upload(
                        battery(CAR), Journey.table("time,abc_current", row -> List.of(row.time(), row.currentA())))))
                .contains("column-guessed");
        assertThat(codes(upload(
                        battery(CAR),
                        Journey.table(
                                "time,abc_current,soc", row -> List.of(row.time(), row.currentA(), row.socPercent())))))
                .isEmpty();
    }

    @Test
    void anEmptyColumnYieldsToTheNext() {
        String car = battery(CAR);
        upload(car, "time,Speed (OBD)(km/h),GPS Speed (m/s)\n" + TIME + ",-,10\n");
        assertThat(values(car, "speedKmh")).containsExactly(36.0);
    }

    @Test
    void aPlainPowerIsTheBatterysOnlyIfTheChargeFollowsIt() {
        String car = battery(CAR);
        upload(
                car,
                Journey.table("time,soc,power", row -> List.of(row.time(), row.socPercent(), -360 * row.currentA())));
        assertThat(values(car, "currentA")).isEqualTo(Journey.column(Journey::currentA));
        assertThat(values(car, "powerKw")).startsWith(-9.0);

        String other = battery(CAR);
        upload(other, Journey.table("time,soc,power", row -> List.of(row.time(), row.socPercent(), 1)));
        assertThat(export(other)).startsWith("time,socPercent,power\n");
    }

    @Test
    void teslasPowerStandsInForItsCurrentButNotForItsEnergyCounter() {
        String car = battery(CAR);
        upload(car, """
                data_id,Date,battery_level,battery_current,charging_state,charge_energy_added,power
                1,2026-07-01 08:00:00,80,-20,Disconnected,0,9
                2,2026-07-01 08:01:00,80,None,Disconnected,0,18
                3,2026-07-01 08:02:00,80,None,Charging,0.2,-11
                """);
        assertThat(values(car, "currentA")).containsExactly(-20.0, -50.0, null);
        assertThat(values(car, "energyAddedKwh")).containsExactly(0.0, 0.0, 0.2);
        assertThat(values(car, "charge_energy_added")).containsExactly(0.0, 0.0, 0.2);
    }

    @Test
    void aChargeStatusInTheCodesOfGbt32960() {
        String car = battery(CAR);
        List<Integer> status = List.of(3, 1, 4);
        upload(car, rows("time,BMSChargeStatus", 3, row -> Journey.START.plusSeconds(row) + "," + status.get(row)));
        assertThat(list(car, "samples"))
                .map(sample -> sample.get("charging").asBoolean())
                .containsExactly(false, true, false);
    }

    @Test
    void aMappedColumnThatOneMessageLacksIsNoError() {
        String car = battery(CAR);
        String mapping =
                "?column.time=at&column.socPercent=pack.fill&column.currentA=pack.flow&currentSign=chargePositive";
        send(car, mapping, "{\"at\": \"" + TIME + "\", \"pack\": {\"fill\": 80, \"flow\": -5}}")
                .ok();
        JsonNode receipt = send(
                        car, mapping, "{\"at\": \"2026-07-01T08:00:10Z\", \"pack\": {\"fill\": 79}, \"current\": 3}")
                .ok();
        assertThat(codes(receipt)).containsExactly("column-absent");
        assertThat(values(car, "socPercent")).containsExactly(80.0, 79.0);
        assertThat(values(car, "currentA")).containsExactly(-5.0, null);
    }
}
