package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which column is taken for which channel, in tables of no known layout. */
class HeadersTest extends UploadTest {
    private static final String TIME = "2026-07-01T08:00:00Z";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Zeit;Spannung in V;Strom in A;Temperatur in °C",
                "Horodatage;Tension (V);Courant (A);Température (°C)",
                "Fecha y hora;Tensión (V);Corriente (A);Temperatura (°C)",
                "Время;Напряжение, В;Ток, А;Температура, °С",
                "日時;電圧(V);電流(A);温度(°C)",
                "시간;전압(V);전류(A);온도(°C)",
                "t;U/V;I/A;T/°C"
            })
    void inOtherLanguages(String headers) {
        String cell = battery(CELL);
        upload(cell, headers + "\n" + TIME + ";3.7;-1.5;25\n");
        assertThat(export(cell)).isEqualTo("time,voltageV,currentA,temperatureC\n" + TIME + ",3.7,-1.5,25\n");
    }

    @Test
    void theTractionBatteryComesBeforeThePlainOne() {
        String car = battery(CAR);
        upload(car, "time,Voltage,HV Voltage\n" + TIME + ",12.6,355\n");
        assertThat(values(car, "voltageV")).containsExactly(355.0);
    }

    @Test
    void aUnitMayHaveAColumnOfItsOwn() {
        String car = battery(CAR);
        upload(car, "time,odometer,odometer_unit\n" + TIME + ",100,mi\n");
        assertThat(values(car, "odometerKm")).containsExactly(160.9344);
    }

    @Test
    void aLeastTemperatureIsNoTimeInMinutes() {
        assertThat(send(battery(CELL), "", "Tmin,Voltage\n21,3.7\n22,3.6\n").problem(400))
                .contains("need a time", "'Tmin'");
    }

    @Test
    void aPercentSignMakesTheBatteryItsChargeAndNoId() {
        String car = battery(CAR);
        upload(car, "time,Battery (%)\n" + TIME + ",80\n");
        assertThat(values(car, "socPercent")).containsExactly(80.0);
    }

    @Test
    void teslaMateIsInKilometresThoughTeslaFiHasItsNames() {
        String car = battery(CAR);
        assertThat(upload(car, "date,battery_level,ideal_battery_range_km,speed,odometer\n" + TIME + ",80,300,50,900\n")
                        .get("format")
                        .asString())
                .isEqualTo("teslamate");
        assertThat(values(car, "speedKmh")).containsExactly(50.0);
        assertThat(values(car, "odometerKm")).containsExactly(900.0);
    }

    @Test
    void aLongFormMayCallItsSignalsMetrics() {
        String car = battery(CAR);
        upload(car, "time,metric,value,units\n" + TIME + ",speed,50,mph\n" + TIME + ",soc,80,%\n");
        assertThat(export(car)).isEqualTo("time,socPercent,speedKmh\n" + TIME + ",80,80.4672\n");
    }

    @Test
    void aChargingStateInWords() {
        String car = battery(CAR);
        upload(car, "time,charging\n" + TIME + ",停车充电\n2026-07-01T08:01:00Z,未充电\n2026-07-01T08:02:00Z,Unplugged\n");
        assertThat(list(car, "samples"))
                .map(sample -> sample.get("charging").asBoolean())
                .containsExactly(true, false, false);
    }
}
