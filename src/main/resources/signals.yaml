# Sources that send each value with the name of its signal. docs/signals.md explains the keys.
# What the signals mean is in layouts.yaml, under the same name, or else is found from their words.

# Tables with a row for each value, tried in this order. Headers are compared without case, spaces and underscores.
rows:
  - name: influxdb
    signal: [_field, entity_id, _measurement]
    value: [_value]
    group: [entity_id, _measurement]
    ignore: [result, table, _start, _stop, domain]
  - name: home-assistant
    signal: [entity_id]
    value: [state, value, mean]
    unit: [unit_of_measurement, attributes.unit_of_measurement, unit]
    time: [last_changed, last_changed_ts, last_updated, last_updated_ts, start]
  - name: geotab
    signal: [diagnostic.id, diagnostic, diagnosticId]
    value: [data]
    unit: [unit, unitOfMeasure]
    battery: [device.id, device, deviceId]
    ignore: [id, version, controller, controller.id]
  - name: car-scanner
    signal: [PID]
    value: [VALUE]
    unit: [UNITS, unit]
  - name: generic
    signal: [path, signal, signal name, parameter, metric, field, variable, series, sensor, measurand, measurement,
             measure name, metric name, parameter name, sensor name, diagnostic name, diagnostic, entity,
             attribute, key, tag, tag name, topic, channel, name]
    value: [value, signal value, measure value, reading, val]
    unit: [unit, units, uom, unit of measure, unit of measurement]

# Nested JSON. A shape is taken if the start of the text has all of its `marks`, which are regular expressions.
# Values are found by JSON pointers. All but `value` are looked for in the enclosing objects too.
messages:
  - name: ocpp
    marks: ['"(sampledValue|sampled_value|meterStart|meterStop)"\s*:']
    time: [/timestamp]
    battery: [/vin, /battery]
    defaultUnits: {Energy.Active: Wh, Power.Active: W}
    points:
      - {in: sampledValue, value: /value, signal: [/measurand], named: Energy.Active.Import.Register, part: /phase,
         unit: [/unit, /unitOfMeasure/unit], powerOfTen: /unitOfMeasure/multiplier}
      - {in: sampled_value, value: /value, signal: [/measurand], named: Energy.Active.Import.Register, part: /phase,
         unit: [/unit, /unit_of_measure/unit], powerOfTen: /unit_of_measure/multiplier}
      - {value: /meterStart, named: Energy.Active.Import.Register}
      - {value: /meterStop, named: Energy.Active.Import.Register}

  - name: tesla-fleet-telemetry
    marks: ['"key"\s*:', '"created_?[aA]t"\s*:|"\w+_?[vV]alue"\s*:', '"value"\s*:\s*\{']
    time: [/createdAt, /created_at]
    battery: [/vin]
    points:
      - {in: data, value: /value, signal: [/key]}

  - name: covesa-vss
    marks: ['"dp"\s*:\s*\[']
    time: [/ts]
    battery: [/vin, /battery]
    points:
      - {in: dp, value: /value, signal: [/path]}

  - name: samsara
    marks: ['"(ev\w+M(illi|icro)\w+|evChargingStatus|obdOdometerMeters|gpsOdometerMeters|ecuSpeedMph)"\s*:\s*[\[{]']
    time: [/time]
    battery: [/externalIds/samsara.vin, /name, /id]
    points:
      - {value: /speedMilesPerHour, named: gps.speedMilesPerHour}
      - {value: /value}

  - name: smartcar
    marks: ['"code"\s*:\s*"(tractionbattery|odometer|charge|motion)-|"sc-data-age"']
    time: [/meta/oemUpdatedAt, /meta/retrievedAt, /meta/fetchedAt, /headers/sc-data-age, /meta/deliveredAt]
    battery: [/vehicle/id, /vehicleId]
    unitNames: {metric: km, imperial: mi}
    points:
      - {value: /body/value, signal: [/code], unit: [/body/unit]}
      - {value: /body/percentRemaining, named: percentRemaining}
      - {value: /body/distance, named: distance, unit: [/headers/sc-unit-system]}
      - {value: /body/state, named: charge.state}

  - name: home-assistant
    marks: ['"entity_id"\s*:', '"last_changed"\s*:']
    time: [/last_changed]
    firstHoldsForAll: true
    points:
      - {value: /state, signal: [/entity_id], unit: [/attributes/unit_of_measurement]}

  - name: influxdb
    marks: ['"series"\s*:\s*\[', '"columns"\s*:\s*\[']
    battery: [/tags/vin, /tags/battery, /tags/vehicle]
    frame: {columns: /columns, values: /values, series: [/tags/entity_id, /name]}

  - name: grafana
    marks: ['"schema"\s*:\s*\{', '"fields"\s*:\s*\[']
    unitNames: {percentunit: fraction, lengthm: m, lengthkm: km, lengthmi: mi, lengthft: ft, velocityms: m/s,
                velocitykmh: km/h, velocitymph: mph, kwatt: kW, watth: Wh, kwatth: kWh, mvolt: mV, mamp: mA}
    frame: {columns: /schema/fields, values: /data/values, byColumn: true,
            name: [/config/displayNameFromDS, /labels/__name__, /name], unit: [/config/unit],
            series: [/schema/name, /schema/refId]}

  # The last two are tried only where plain rows would give no reading, or would mix the times of several values.
  - name: generic
    marks: ['"(signals|metrics|sensors|values|parameters|fields|datapoints|dataPoints)"\s*:\s*\[\s*\{', '"value"\s*:']
    time: [/time, /timestamp, /ts, /dateTime, /datetime, /recordedAt, /recorded_at, /createdAt, /created_at]
    battery: [/battery, /vin, /vehicleId, /vehicle_id]
    points:
      - {value: /value, signal: [/signal, /path, /key, /name, /type, /id], unit: [/unit, /units]}

  - name: generic
    marks: ['"value"\s*:', '"(time|timestamp|ts)"\s*:']
    time: [/time, /timestamp, /ts]
    battery: [/battery, /vin, /vehicleId, /vehicle_id]
    points:
      - {value: /value, byPath: true, unit: [/unit, /units]}
