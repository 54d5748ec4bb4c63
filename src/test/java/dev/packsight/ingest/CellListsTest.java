package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every cell's voltage and every probe's temperature, as lists or as numbered columns. */
class CellListsTest extends UploadTest {
    private static final String TIME = "2026-07-01T08:00:00Z";

    private String first(String battery, String channel) {
        return list(battery, "samples").get(0).path(channel).toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"time\": \"T\", \"cellVoltagesV\": [3.61, null, 3.63], \"probeTemperaturesC\": [21, 22, 24]}",
                "{\"time\": \"T\", \"bms\": {\"cell_voltages_mv\": [3610, 65535, 3630], \"module_temps\": [21, 22, 24], \"gps\": [48.1, 11.5]}}",
                "time,V_1,V_2,V_3,T_1,T_2,T_3\nT,3.61,0,3.63,21,22,24\n",
                "time,Cell 00 (mV),Cell 01 (mV),Cell 02 (mV),Probe temp 1 (°F),Probe temp 2 (°F),Probe temp 3 (°F)\nT,3610,5000,3630,69.8,71.6,75.2\n",
                "time,CP1,CP2,CP3,max pack temp,T_1,T_2,T_3,T_4\nT,3610,,3630,24,61,62,64,255\n",
                "time,001_Cell Voltage 1(V),001_Cell Voltage 2(V),002_Cell Voltage 3(V),T1,T2,T3\nT,3.61,,3.63,21,22,24\n",
                "time,cellVoltagesV,probeTemperaturesC\nT,\"[3.61, 0, 3.63]\",21|22|24\n",
                "time,单体电压列表,探针温度列表\nT,1:3.61_0.0_3.63,1:21.0_22.0_24.0\n"
            })
    void everyFormGivesTheSameLists(String text) {
        String car = battery(CAR);
        upload(car, text.replace("\"T\"", "\"" + TIME + "\"").replace("\nT,", "\n" + TIME + ","));
        assertThat(first(car, "cellVoltagesV")).isEqualTo("[3.61,null,3.63]");
        assertThat(first(car, "probeTemperaturesC")).isEqualTo("[21,22,24]");
        assertThat(values(car, "cellMinVoltageV")).containsExactly(3.61);
        assertThat(values(car, "cellMaxVoltageV")).containsExactly(3.63);
        assertThat(export(car)).doesNotContain("48.1");
    }

    @Test
    void exportsAndPagesUploadAgainUnchanged() {
        String car = battery(CAR);
        api.post(
                        "/v1/batteries/" + car + "/samples",
                        List.of(Map.of(
                                "time",
                                TIME,
                                "cellVoltagesV",
                                IntStream.range(0, 12)
                                        .mapToObj(cell -> 3.5 + cell / 64.0)
                                        .toList())))
                .ok();
        assertThat(export(car)).contains("cellVoltagesV.9,cellVoltagesV.10");
        for (String file : List.of(
                export(car), api.get("/v1/batteries/" + car + "/samples").text())) {
            String copy = battery(CAR);
            upload(copy, file);
            assertThat(export(copy)).isEqualTo(export(car));
        }
    }

    @Test
    void numberedColumnsThatAreNoCellsKeepTheirNames() {
        String car = battery(CAR);
        String file = "time,socPercent,U1,U2,U3\n" + TIME + ",50,230,231,229\n";
        upload(car, file);
        assertThat(export(car)).isEqualTo(file);
    }

    @Test
    void oneCellInARowIsNeitherTheLowestNorTheHighest() {
        String car = battery(CAR);
        upload(
                car,
                rows(
                        "time,signal,value",
                        4,
                        row -> Journey.START.plusSeconds(row) + ",Cell voltage " + (row + 1) + ",3.6"));
        assertThat(export(car)).startsWith("time,cellVoltagesV.1,");
    }

    @Test
    void numberedColumnsStayUnderTheirHeadersAndTheirExportUploadsUnchanged() {
        String car = battery(CAR);
        upload(car, "time,CP1,CP2,CP3\n" + TIME + ",3601,3602,3603\n");

        assertThat(first(car, "CP2")).isEqualTo("3602");
        assertThat(first(car, "cellVoltagesV")).isEqualTo("[3.601,3.602,3.603]");
        assertThat(send(car, "", export(car)).ok().get("duplicates").asInt()).isEqualTo(1);
    }

    @Test
    void theUserNamesAListAndItsUnit() {
        String car = battery(CAR);
        send(car, "?column.probeTemperaturesC=x&unit.probeTemperaturesC=C40", "time,x1,x2\n" + TIME + ",61,62\n")
                .ok();
        assertThat(first(car, "probeTemperaturesC")).isEqualTo("[21,22]");
    }
}
