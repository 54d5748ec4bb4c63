package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Signals in rows, and providers' nested messages. In each, T0 and T1 stand for two times, and U0 and U1 for them in Unix milliseconds. */
class SignalsTest extends UploadTest {
    private static final String T0 = "2026-07-01T08:00:00Z";
    private static final String T1 = "2026-07-01T08:01:00Z";
    private static final String SOC_AND_ODOMETER = "time,socPercent,odometerKm\nT0,80,1609.344\nT1,79.5,\n";

    private static String timed(String text) {
        return text.replaceAll("\\bT0\\b", T0)
                .replaceAll("\\bT1\\b", T1)
                .replace("U0", "1782892800000")
                .replace("U1", "1782892860000")
                .replace('\'', '"');
    }

    static Stream<Arguments> tables() {
        return Stream.of(
                Arguments.of("home-assistant", """
                        entity_id,state,last_changed
                        sensor.ioniq_ev_battery_level,80,T0
                        Sensor.Ioniq_EV_Battery_Level,79.5,T1
                        sensor.ioniq_odometer,1609.344,T0
                        sensor.ioniq_odometer,unavailable,T1
                        """),
                Arguments.of("influxdb", """
                        #group,false,false,false,false,true,true
                        #datatype,string,long,dateTime:RFC3339,double,string,string
                        ,result,table,_time,_value,_field,_measurement
                        ,_result,0,T0,80,soc,van
                        ,_result,0,T1,79.5,soc,van

                        #group,false,false,false,true,true,true,false
                        #datatype,string,long,dateTime:RFC3339,string,string,string,long
                        ,result,table,_time,_field,_measurement,entity_id,_value
                        ,_result,1,T0,value,km,van_odometer,1609.344
                        """),
                Arguments.of("influxdb", """
                        # DML
                        van,site=North\\ depot soc=80i,odometer=1609.344,note='a, b=c' U0000000
                        van,site=North\\ depot soc=79.5 U1000000
                        """),
                Arguments.of("generic", "Time,soc.mean {id: 4},odometer.last\nT0,80,1609.344\nT1,79.5,\n"),
                Arguments.of(
                        "geotab",
                        "DateTime,Diagnostic,Data,Unit\nT0,Generic state of charge,80,%\nT1,Generic state of charge,79.5,%\nT0,Odometer,1609344,m\n"),
                Arguments.of(
                        "generic",
                        "sep=;\nSeries;Time;Value\nBattery level;T0;80 %\nBattery level;T1;79.5 %\nOdometer;T0;1000 mi\n"),
                Arguments.of("generic", "'Time','van.soc','van.odometer'\nT0,80%,1000 mi\nT1,79.5%,\n"));
    }

    static Stream<Arguments> messages() {
        return Stream.of(
                Arguments.of("home-assistant", """
                        [[{'entity_id': 'sensor.van_battery_level', 'state': '80', 'last_changed': 'T0', 'attributes': {'unit_of_measurement': '%'}},
                          {'state': '79.5', 'last_changed': 'T1'}],
                         [{'entity_id': 'sensor.van_odometer', 'state': '1000', 'last_changed': 'T0', 'attributes': {'unit_of_measurement': 'mi'}}]]"""),
                Arguments.of("influxdb", """
                        {'results': [{'statement_id': 0, 'series': [{'name': 'van', 'columns': ['time', 'soc', 'odometer'],
                          'values': [['T0', 80, 1609.344], ['T1', 79.5, null]]}]}]}"""),
                Arguments.of("grafana", """
                        {'results': {'A': {'frames': [
                          {'schema': {'fields': [{'name': 'Time'}, {'name': 'soc', 'config': {'unit': 'percent'}}]}, 'data': {'values': [[U0, U1], [80, 79.5]]}},
                          {'schema': {'name': 'odometer', 'fields': [{'name': 'Time'}, {'name': 'Value', 'config': {'unit': 'lengthmi'}}]}, 'data': {'values': [[U0], [1000]]}}]}}}"""),
                Arguments.of("geotab", """
                        {'result': {'data': [
                          {'data': 80, 'dateTime': 'T0', 'device': {'id': 'b1'}, 'diagnostic': {'id': 'DiagnosticStateOfChargeId'}, 'controller': 'ControllerNoneId', 'id': 'a1'},
                          {'data': 79.5, 'dateTime': 'T1', 'device': {'id': 'b1'}, 'diagnostic': {'id': 'DiagnosticStateOfChargeId'}, 'id': 'a2'},
                          {'data': 1609344, 'dateTime': 'T0', 'device': {'id': 'b1'}, 'diagnostic': {'id': 'DiagnosticOdometerId'}, 'id': 'a3'}],
                          'toVersion': '03'}, 'jsonrpc': '2.0'}"""),
                Arguments.of("covesa-vss", """
                        {'action': 'get', 'data': [
                          {'path': 'Vehicle.Powertrain.TractionBattery.StateOfCharge.Current', 'dp': [{'value': '80', 'ts': 'T0'}, {'value': '79.5', 'ts': 'T1'}]},
                          {'path': 'Vehicle.TraveledDistance', 'dp': {'value': '1609344', 'ts': 'T0'}}], 'ts': '2026-07-01T09:00:00Z'}"""),
                Arguments.of("tesla-api", """
                        {'response': {'charge_state': {'battery_level': 80, 'timestamp': U0}, 'vehicle_state': {'odometer': 1000, 'timestamp': U0}}}
                        {'response': {'charge_state': {'battery_level': 79.5, 'timestamp': U1}, 'drive_state': {'latitude': 48.1}}}"""),
                Arguments.of("tesla-fleet-telemetry", """
                        {'data': [{'key': 'Soc', 'value': {'stringValue': '80'}}, {'key': 'Odometer', 'value': {'doubleValue': 1000}},
                          {'key': 'Location', 'value': {'locationValue': {'latitude': 48.1, 'longitude': 11.5}}}], 'createdAt': 'T0', 'vin': 'b1'}
                        {'data': [{'key': 'Soc', 'value': {'floatValue': 79.5}}, {'key': 'Odometer', 'value': {'invalid': true}}], 'createdAt': 'T1', 'vin': 'b1'}"""),
                Arguments.of("tesla-fleet-telemetry", """
                        {'data': {'Soc': 80, 'Odometer': 1000, 'CreatedAt': 'T0', 'Vin': 'b1', 'IsResend': false}}
                        {'data': {'Soc': 79.5, 'CreatedAt': 'T1', 'Vin': 'b1', 'IsResend': false}}"""),
                Arguments.of("samsara", """
                        {'data': [{'id': '2814', 'name': 'b1', 'evStateOfChargeMilliPercent': [
                          {'time': 'T0', 'value': 80000, 'decorations': {'obdOdometerMeters': {'value': 1609344}}}, {'time': 'T1', 'value': 79500}]}],
                         'pagination': {'endCursor': '', 'hasNextPage': false}}"""),
                Arguments.of("smartcar", """
                        [{'eventType': 'VEHICLE_STATE', 'data': {'vehicle': {'id': 'b1'}, 'signals': [
                          {'code': 'tractionbattery-stateofcharge', 'body': {'unit': 'percent', 'value': 80}, 'meta': {'oemUpdatedAt': U0, 'retrievedAt': U1}},
                          {'code': 'odometer-traveleddistance', 'body': {'value': 1609.344}, 'meta': {'oemUpdatedAt': U0}}]}},
                         {'eventType': 'VEHICLE_STATE', 'data': {'vehicle': {'id': 'b1'}, 'signals': [
                          {'code': 'tractionbattery-stateofcharge', 'body': {'value': 79.5}, 'meta': {'oemUpdatedAt': 0, 'retrievedAt': U1}},
                          {'code': 'odometer-traveleddistance', 'body': {'value': 1609.344}, 'meta': {'oemUpdatedAt': U0}},
                          {'code': 'charge-ischarging', 'status': {'value': 'ERROR'}}]}}]"""),
                Arguments.of("smartcar", """
                        {'responses': [{'path': '/battery', 'body': {'percentRemaining': 0.8}, 'headers': {'sc-data-age': 'T0'}},
                          {'path': '/odometer', 'body': {'distance': 1000}, 'headers': {'sc-data-age': 'T0', 'sc-unit-system': 'imperial'}}]}
                        {'responses': [{'path': '/battery', 'body': {'percentRemaining': 0.795}, 'headers': {'sc-data-age': 'T1'}}]}"""),
                Arguments.of("generic", """
                        {'ev': {'soc': {'value': 79.5, 'timestamp': 'T1'}}, 'odometer': {'value': 1000, 'unit': 'mi', 'timestamp': 'T0'}}
                        {'ev': {'soc': {'value': 80, 'timestamp': 'T0'}}}"""),
                Arguments.of("generic", """
                        {'time': 'T0', 'soc': {'value': 80}, 'odometer': {'value': 1000, 'unit': 'mi'}}
                        {'time': 'T1', 'soc': {'value': 79.5}}"""),
                Arguments.of("generic", """
                        {'timestamp': 'T0', 'signals': [{'name': 'soc', 'value': 80}, {'name': 'odometer', 'value': 1000, 'unit': 'mi'}]}
                        {'timestamp': 'T1', 'signals': [{'name': 'soc', 'value': 79.5}]}"""));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource({"tables", "messages"})
    void everySourceGivesTheSameSamples(String format, String text) {
        String car = battery(CAR);
        JsonNode receipt = upload(car, timed(text));
        assertThat(export(car)).isEqualTo(timed(SOC_AND_ODOMETER));
        assertThat(receipt.get("format").asString()).isEqualTo(format);
        assertThat(counts(receipt)).containsExactly(2, 2, 0, 0);
        assertThat(receipt.get("warnings").findValuesAsString("code")).isSubsetOf("positions-dropped");
    }

    @Test
    void carScannerHasSecondsAndPositions() {
        String car = battery(CAR);
        send(car, "?start=2026-07-01T00:00:00Z", timed("""
                'SECONDS';'PID';'VALUE';'UNITS';'LATITUDE';'LONGTITUDE';
                '28800';'[BMS] State of Charge';'80';'%';'48.1';'11.5';
                '28860';'[BMS] State of Charge';'79.5';'%';'48.2';'11.6';
                '28800';'Odometer';'1000';'miles';'48.1';'11.5';
                """)).ok();
        assertThat(export(car)).isEqualTo(timed(SOC_AND_ODOMETER));
    }

    @Test
    void aWorkbookMayBeInLongForm() throws IOException {
        String car = battery(CAR);
        send(
                        car,
                        "",
                        Packing.xlsx(timed(
                                        "entity_id,state,last_changed\nsensor.soc,80,T0\nsensor.soc,79.5,T1\nsensor.odometer,1609.344,T0\n")
                                .replace("Z\n", "\n")))
                .ok();
        assertThat(export(car)).isEqualTo(timed(SOC_AND_ODOMETER));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Rig 4\nName,Value,Unit\nOperator,Kim,\ntime,soc\nT0,80\n",
                "{'time': 'T0', 'soc': 80, 'entity_id': 'van', 'last_changed': 'never'}",
                "{'time': 'T0', 'soc': 80, 'sensors': [{'name': 'door', 'value': 1}]}"
            })
    void whatMerelyLooksLikeSignalsIsReadAsRows(String text) {
        String car = battery(CAR);
        upload(car, timed(text));
        assertThat(export(car)).isEqualTo(timed("time,socPercent\nT0,80\n"));
    }

    @Test
    void twoMeasurementsMayShareAFieldsName() {
        String car = battery(CAR);
        upload(
                car,
                timed(
                        ",result,table,_time,_value,_field,_measurement\n,,0,T0,21,temperature,battery\n,,1,T0,8,temperature,outside\n"));
        assertThat(export(car)).isEqualTo(timed("time,temperatureC,ambientC\nT0,21,8\n"));
    }

    @Test
    void ocpp16AtAnAcChargerGivesTheMetersReadings() {
        String car = battery(CAR);
        upload(car, timed("""
                [2, '1', 'StartTransaction', {'connectorId': 1, 'idTag': 'A', 'meterStart': 5000, 'timestamp': 'T0'}]
                [2, '2', 'MeterValues', {'connectorId': 1, 'meterValue': [{'timestamp': 'T1', 'sampledValue': [
                  {'value': '5.12', 'unit': 'kWh'}, {'value': '7200', 'measurand': 'Power.Active.Import'},
                  {'value': '31', 'measurand': 'Current.Import', 'phase': 'L1', 'unit': 'A'}, {'value': '231', 'measurand': 'Voltage', 'phase': 'L1-N'},
                  {'value': '40', 'measurand': 'Temperature', 'location': 'Body', 'unit': 'Celsius'}, {'value': '32', 'measurand': 'Current.Offered'}]}]}]"""));
        assertThat(values(car, "chargerEnergyKwh")).containsExactly(5.0, 5.12);
        assertThat(values(car, "chargerPowerKw")).containsExactly(null, 7.2);
        assertThat(values(car, "chargerCurrentA")).containsExactly(null, 31.0);
        assertThat(export(car)).doesNotContain("currentA", "voltageV", "temperatureC");
    }

    @Test
    void ocpp201AtADcChargerGivesThePacksCurrentToo() {
        String car = battery(CAR);
        upload(car, timed("""
                {'eventType': 'Updated', 'timestamp': 'T1', 'transactionInfo': {'transactionId': 'x'}, 'meterValue': [{'timestamp': 'T0', 'sampledValue': [
                  {'value': 1.25, 'unitOfMeasure': {'unit': 'Wh', 'multiplier': 4}}, {'value': 55, 'measurand': 'SoC'},
                  {'value': 90, 'measurand': 'Current.Import', 'unitOfMeasure': {'unit': 'A'}}, {'value': 371, 'measurand': 'Voltage'}]}]}"""));
        assertThat(export(car))
                .contains(
                        "time,voltageV,currentA,socPercent,chargerVoltageV,chargerCurrentA,chargerEnergyKwh",
                        T0 + ",371,90,55,371,90,12.5");
    }

    @Test
    void teslasAndSamsarasOwnWordsAndUnits() {
        String car = battery(CAR);
        upload(car, timed("""
                {'createdAt': 'T0', 'data': [{'key': 'DetailedChargeState', 'value': {'detailedChargeStateValue': 'DetailedChargeStateCharging'}},
                  {'key': 'DCChargingEnergyIn', 'value': {'doubleValue': 4.5}}, {'key': 'PackVoltage', 'value': {'doubleValue': 380}},
                  {'key': 'OutsideTemp', 'value': {'doubleValue': 8}}, {'key': 'BrickVoltageMin', 'value': {'doubleValue': 3.9}}]}"""));
        upload(car, timed("""
                {'data': [{'evChargingStatus': {'time': 'T1', 'value': 1}, 'evChargingEnergyMicroWh': {'time': 'T1', 'value': 4600000000},
                  'evBatteryVoltageMilliVolt': {'time': 'T1', 'value': 381000}, 'batteryMilliVolts': {'time': 'T1', 'value': 12600},
                  'ambientAirTemperatureMilliC': {'time': 'T1', 'value': 9000}, 'evBatteryStateOfHealthMilliPercent': {'time': 'T1', 'value': 93500}}]}"""));
        assertThat(list(car, "samples"))
                .map(sample -> sample.get("charging").asBoolean())
                .containsExactly(true, false);
        assertThat(values(car, "energyAddedKwh")).containsExactly(4.5, 4.6);
        assertThat(values(car, "voltageV")).containsExactly(380.0, 381.0);
        assertThat(values(car, "ambientC")).containsExactly(8.0, 9.0);
        assertThat(values(car, "cellMinVoltageV")).containsExactly(3.9, null);
        assertThat(values(car, "bmsSohPercent")).containsExactly(null, 93.5);
    }

    @Test
    void messagesNameTheirBatteries() {
        battery(CAR);
        JsonNode receipt = api.upload("/v1/samples?type=b1", utf8(timed("""
                {'vin': 'V1', 'createdAt': 'T0', 'data': [{'key': 'Soc', 'value': {'doubleValue': 80}}]}
                {'vin': 'V2', 'createdAt': 'T0', 'data': [{'key': 'Soc', 'value': {'doubleValue': 60}}]}"""))).ok();
        assertThat(receipt.get("batteries")).hasSize(2);
        assertThat(values("V2", "socPercent")).containsExactly(60.0);
    }

    @Test
    void aMessageWithNoValueIsAWarningAndOneTooLargeARefusal() {
        String car = battery(CAR);
        assertThat(codes(upload(car, timed("{'meterValue': [{'timestamp': 'T0', 'sampledValue': []}]}"))))
                .contains("no-values");
        assertThat(send(car, "", timed("{'sampledValue': [" + "0,".repeat(1_000_000) + "0]}"))
                        .problem(413))
                .contains("Item 1", "1,000,000");
    }
}
