package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CorrectionsTest extends UploadTest {

    private static String at(int seconds) {
        return Instant.parse("2026-07-01T08:00:00Z").plusSeconds(seconds).toString();
    }

    private double dischargedAh(String cell) {
        return list(cell, "cycles").get(0).get("dischargeAh").asDouble();
    }

    @Test
    void convertsTheUnitsOfHeadersWithoutNoise() {
        String car = battery(CAR);
        JsonNode receipt = upload(
                car,
                "time,Current (mA),speed_mph,Ambient Temp [°F],Aux Power / W,Odometer (mi),Torque [Nm],Latitude,lon\n"
                        + at(0) + ",-1853.8,50,32.9,1100,100,7.5,48.1,11.5\n");
        assertThat(export(car))
                .isEqualTo("time,currentA,ambientC,speedKmh,odometerKm,auxiliaryKw,Torque [Nm]\n" + at(0)
                        + ",-1.8538,0.5,80.4672,160.9344,1.1,7.5\n");
        assertThat(codes(receipt)).contains("unit", "positions-dropped");
    }

    @Test
    void theUserNamesTheColumnsThatAreNotFound() {
        String cell = battery(CELL);
        String file = "when,U_Zelle [mV]\n" + at(0) + ",3700\n";
        assertThat(send(cell, "?column.time=when&column.voltageV=U", file).problem(400))
                .contains("'U'", "'U_Zelle [mV]'");
        assertThat(send(cell, "?column.volts=when", file).problem(400)).contains("column.volts", "voltageV");
        send(cell, "?column.time=when&column.voltageV=U_Zelle+%5BmV%5D&driver=kim", file)
                .ok();
        assertThat(export(cell)).isEqualTo("time,voltageV,driver\n" + at(0) + ",3.7,kim\n");
    }

    @Test
    void theTypeCatchesAHeaderThatLies() {
        String cell = battery(CELL);
        assertThat(codes(upload(cell, "time,Volts,Amps\n" + at(0) + ",1853.8,-1500\n")))
                .contains("wrong-unit");
        assertThat(export(cell)).endsWith(",1.8538,-1.5\n");
    }

    @Test
    void ahUnderAnMahLabelIsStillRight() {
        String cell = battery(CELL);
        upload(
                cell,
                rows(
                        "time,Voltage (V),Current (A),Discharge Capacity (mAh)",
                        61,
                        row -> at(60 * row) + "," + (4.1 - row / 50.0) + ",-1.8," + (50 + 0.03 * row)));
        assertThat(dischargedAh(cell)).isCloseTo(1.8, within(1e-6));
    }

    @Test
    void oneUnsignedCounterAndCurrentAreSplitByTheCyclersState() {
        String cell = battery(CELL);
        upload(
                cell,
                rows(
                        "Cyc#\tStep\tTest (Sec)\tAmp-hr\tAmps\tVolts\tState",
                        40,
                        row -> row < 20
                                ? "1\t1\t" + 36 * (row + 1) + "\t" + (row + 1) / 100.0 + "\t1\t4\tC"
                                : "1\t2\t" + 36 * (row + 1) + "\t" + (row - 19) / 50.0 + "\t2\t3.5\tD"));
        assertThat(values(cell, "currentA")).startsWith(1.0).endsWith(-2.0);
        assertThat(dischargedAh(cell)).isCloseTo(0.4, within(1e-9));
    }

    @Test
    void findsTheSignFromSocAndRemembersIt() {
        String car = battery(CAR);
        String drive = rows("time,Current,SoC", 30, row -> at(60 * row) + ",36," + (80 - row));
        assertThat(codes(upload(car, drive))).contains("sign");
        assertThat(codes(upload(car, "[{\"time\": \"" + at(1800) + "\", \"currentA\": 20}]")))
                .contains("sign");
        assertThat(values(car, "currentA")).startsWith(-36.0).endsWith(-20.0);

        String lastRow = "time,currentA\n" + at(1800) + ",-20\n";
        assertThat(counts(upload(car, lastRow))).containsExactly(1, 0, 1, 0);
    }

    @Test
    void findsTheSignFromTheVoltageOrSaysThatItCannot() {
        String cell = battery(CELL);
        upload(cell, rows("time,Current,Voltage", 30, row -> at(60 * row) + ",2," + (4.1 - row / 50.0)));
        assertThat(values(cell, "currentA")).containsOnly(-2.0);
        assertThat(codes(upload(battery(CELL), "time,Current\n" + at(0) + ",2\n")))
                .containsExactly("sign-assumed");
    }

    @Test
    void sentinelsBecomeMissingAndTheirRowsStay() {
        String car = battery(CAR);
        JsonNode receipt = upload(
                car,
                "time,vhc_speed,charging_signal,hv_voltage,hv_current,bcell_soc,bcell_maxVoltage,bcell_maxTemp,bcell_minTemp\n"
                        + at(0) + ",6553.5,255,6553.5,5553.5,255,65535,-4000,-40\n"
                        + at(10) + ",N/A,None,NaN,,,8,,\n"
                        + at(20) + ",0,1,360,-20,79,3.9,25,23\n");
        assertThat(counts(receipt)).containsExactly(3, 3, 0, 0);
        assertThat(export(car).lines().skip(1))
                .containsExactly(at(0) + ",,,,,,,,", at(10) + ",,,,,,,,", at(20) + ",360,20,79,25,0,1,3.9,23");
    }

    @Test
    void socAsAFractionBecomesPercentButAnEmptyPackStaysEmpty() {
        String car = battery(CAR);
        upload(car, "time,soc\n" + at(0) + ",0.795\n" + at(10) + ",255\n");
        upload(car, "time,soc\n" + at(20) + ",1\n");
        assertThat(values(car, "socPercent")).containsExactly(79.5, null, 100.0);

        String empty = battery(CAR);
        upload(empty, "time,soc\n" + at(0) + ",1.5\n");
        upload(empty, "time,soc\n" + at(60) + ",0.8\n");
        assertThat(values(empty, "socPercent")).containsExactly(1.5, 0.8);

        String unknown = battery(CAR);
        assertThat(codes(upload(unknown, "time,socPercent\n" + at(0) + ",0.9\n")))
                .containsExactly("percent-assumed");
        upload(unknown, "time,soc (fraction)\n" + at(9000) + ",0.5\n");
        assertThat(values(unknown, "socPercent")).containsExactly(0.9, 50.0);
    }

    @Test
    void powerAloneGivesACurrentAtTheNominalVoltage() {
        String file = rows("utc,soc,power,speed", 61, row -> (1_782_892_800 + 10 * row) + ",80,18,90");
        String car = battery(CAR);
        assertThat(codes(upload(car, file))).contains("current-from-power", "sign", "power-without-voltage");
        assertThat(values(car, "currentA")).containsOnly(-50.0);
        assertThat(list(car, "segments").get(0).get("energyKwh").asDouble()).isCloseTo(-3, within(1e-9));
        assertThat(codes(upload(battery("{\"ratedCapacityAh\": 60}"), file))).containsExactly("power-without-voltage");
    }

    @Test
    void anAuxiliaryPowerThatWouldSoonEmptyThePackIsAGlitch() {
        String car = battery(CAR);
        upload(car, "time,auxiliaryKw\n" + at(0) + ",6.5\n" + at(1) + ",40\n");
        assertThat(values(car, "auxiliaryKw")).containsExactly(6.5, null);
    }

    @Test
    void readsLeafSpy() {
        String car = battery(CAR);
        upload(car, "Date/Time,Gids,SOC,Pack Volts,Pack Amps\n" + at(0) + ",200,795000,380,12\n");
        assertThat(export(car)).endsWith(",380,-12,79.5,200\n");
    }

    @Test
    void readsVssAndAbrp() {
        String vss = battery(CAR);
        upload(vss, """
                [{"timestamp": "2026-07-01T08:00:00Z", "Vehicle.Speed": 50, "Vehicle": {"TraveledDistance": 12500,
                  "CurrentLocation": {"Latitude": 48.1, "Altitude": 520},
                  "Powertrain": {"TractionBattery": {"CurrentCurrent": -20, "CurrentVoltage": 360,
                    "StateOfCharge": {"Current": 80}, "Charging": {"IsCharging": false}}}}}]""");
        assertThat(export(vss))
                .isEqualTo("time,voltageV,currentA,socPercent,speedKmh,odometerKm,altitudeM,charging\n" + at(0)
                        + ",360,-20,80,50,12.5,520,0\n");

        String abrp = battery(CAR);
        upload(
                abrp,
                "{\"utc\": 1782892800, \"soc\": 80, \"power\": 18, \"voltage\": 360, \"ext_temp\": 4, \"is_charging\": 0, \"lat\": 48.1}");
        assertThat(export(abrp))
                .isEqualTo(
                        "time,voltageV,currentA,socPercent,ambientC,charging,power\n" + at(0) + ",360,-50,80,4,0,18\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void anExportUploadsAgainUnchanged(int seed) {
        Random random = new Random(seed);
        List<String> drivers = List.of(
                "=cmd()", "'quoted'", "Öz, \"J\"", "-1", "two\nlines", "@home", "'=x", "a;=1;'-2;\"=3", "b\n@c");
        List<Map<String, Object>> samples = new ArrayList<>();
        Instant time = Instant.parse("2026-07-01T08:00:00Z");
        for (int row = 0; row < 300; row++) {
            time = time.plus(random.nextInt(5) == 0 ? 0 : random.nextInt(30_000_000), ChronoUnit.MICROS);
            Map<String, Object> sample = new TreeMap<>(Map.of(
                    "voltageV",
                    300 + 100 * random.nextDouble(),
                    "currentA",
                    Math.rint(random.nextGaussian() * 500) / 10,
                    "socPercent",
                    random.nextInt(101),
                    "driver",
                    drivers.get(random.nextInt(drivers.size())),
                    "trip",
                    "t" + row / 100,
                    "=odd; name",
                    random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20)));
            sample.values().removeIf(value -> random.nextInt(4) == 0);
            sample.put("time", time.toString());
            samples.add(sample);
        }
        String first = battery(CAR);
        api.post("/v1/batteries/" + first + "/samples", samples).ok();
        assertThat(values(first, "voltageV"))
                .isEqualTo(
                        samples.stream().map(sample -> sample.get("voltageV")).toList());

        String second = battery(CAR);
        upload(second, export(first));
        assertThat(list(second, "samples")).isEqualTo(list(first, "samples"));
        String third = battery(CAR);
        upload(
                third,
                api.get("/v1/batteries/" + first + "/samples?format=bdf&raw=true")
                        .text());
        assertThat(list(third, "samples")).isEqualTo(list(first, "samples"));
        assertThat(counts(upload(first, export(first)))).containsExactly(300, 0, 300, 0);
    }

    @Test
    void aFrameOfZerosIsNoReading() {
        String car = battery(CAR);
        JsonNode receipt = upload(
                car,
                "time,vhc_speed,vhc_totalMile,hv_voltage,hv_current,bcell_soc,bcell_maxTemp\n"
                        + at(0) + ",0,0,0,0,0,0\n"
                        + at(10) + ",0,900,0,0,79,0\n"
                        + at(20) + ",0,900,300,0,0,0\n");
        assertThat(codes(receipt)).contains("sentinel");
        assertThat(export(car).lines().skip(1))
                .containsExactly(at(0) + ",,,,,,", at(10) + ",,0,79,0,0,900", at(20) + ",300,0,0,0,0,900");
    }

    @Test
    void aDifferenceIsNotTheQuantityItself() {
        String cell = battery(CELL);
        upload(cell, "time,ΔV,V\n" + at(0) + ",0.002,3.7\n");
        assertThat(values(cell, "voltageV")).containsExactly(3.7);
    }
}
