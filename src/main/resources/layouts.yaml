# The layouts that uploads are recognised by, tried in this order. docs/data.md explains the keys.
# Headers are compared without case, spaces and punctuation, and any of them may have a unit after it.
# A header that is not listed here is understood by its words: see words.yaml.

- name: battery-data-format
  content: samples
  signatures: [["=Test Time / s"], [test_time_second|test_time_millisecond]]
  currentSign: chargePositive
  columns:
    cycle: [Cycle Count, cycle_dimensionless]
    step: [Step Count, Step Index]
    counterAh: [Step Capacity, Step Cumulative Capacity]
    chargeCounterAh: [Charging Capacity, Cycle Charging Capacity, Step Charging Capacity]
    dischargeCounterAh: [Discharging Capacity, Cycle Discharging Capacity, Step Discharging Capacity]

- name: ved
  content: samples
  signatures: [[DayNum, "Timestamp(ms)"]]
  currentSign: chargePositive
  dayOne: "2017-11-01"
  elapsedFromDate: true
  columns:
    battery: [VehId]
    date: [DayNum]
    elapsedS: [Timestamp]
    ambientC: [OAT]
    heatingKw: [Heater Power]
    coolingKw: [Air Conditioning Power]

- name: day-numbers
  content: samples
  signatures: [[DayNum|Day, Trip|Trip id, Timestamp(ms)|Time(ms)|Elapsed(ms)|Millis|ms]]
  dayOne: "1970-01-01"
  elapsedFromDate: true
  columns:
    date: [DayNum, Day Number, Day]
    elapsedS: [Timestamp, Milliseconds in ms, Millis in ms, ms in ms]

# Before the other vendors, since an export keeps their other columns under their own names.
- name: packsight
  content: samples
  signatures: [["=voltageV"], ["=currentA"], ["=socPercent"], ["=speedKmh"], ["=odometerKm"], ["=elapsedS"]]

- name: maccor
  content: samples
  signatures: [["Cyc#", Step], [DPt Time], [Rec, Cycle C|Cycle P|Md]]
  currentSign: chargePositive
  monthFirst: true
  writtenLive: true
  columns:
    time: [DPt Time]
    elapsedS: [Test Time, Test]
    cycle: ["Cyc#", Cycle C, Cycle, Cycle P]
    ambientC: [EV Temp]
    counterAh: [Amp-hr, mAmp-hr in mAh, Capacity, Cap]

- name: neware
  content: samples
  signatures:
    - [DataPoint|Step Type, Total Time|Cumulative Time]
    - [DataPoint, Step Type, Date]
    - [Record Index|Record number, Status]
    - [Record ID, Realtime]
    - [记录序号, 绝对时间]
  currentSign: chargePositive
  other: [Time, "Time(h:min:s.ms)", "Relative Time(h:min:s.ms)"]
  columns:
    date: [Date, Absolute Time, Realtime, "Real Time(h:min:s.ms)", 绝对时间]
    cycle: [循环]
    step: [Step Index, Steps, 步次]
    elapsedS: [Total Time, Cumulative Time]
    currentA: [Current, Cur]
    counterAh: [Capacity, 容量]

- name: arbin
  content: samples
  signatures: [[Data_Point, Test_Time], [Step_Index, Cycle_Index, Step_Time, Test_Time]]
  currentSign: chargePositive
  monthFirst: true

- name: biologic
  content: samples
  signatures: [[time/s|time/min|time/h, Ewe/V|Ecell/V]]
  currentSign: chargePositive
  monthFirst: true
  startLabel: Acquisition started on
  other: [mode, cycle time/s]
  columns:
    elapsedS: [time]
    voltageV: [Ecell, Ewe-Ece, Ewe]
    step: [Ns]
    chargeCounterAh: [Q charge]
    dischargeCounterAh: [Q discharge]
    netCounterAh: [Q-Qo, Q-Qo/C in As]
    counterAh: [Q charge/discharge, Capacity]

- name: basytec
  content: samples
  signatures: [[DataSet, Line, Command]]
  currentSign: chargePositive
  columns:
    cycle: [Cyc-Count]
    step: [Line]
    netCounterAh: [Ah]

- name: novonix
  content: samples
  signatures: [[Date and Time, Run Time, Potential]]
  currentSign: chargePositive
  monthFirst: true
  columns:
    netCounterAh: [Capacity]

- name: gamry
  content: samples
  signatures: [["=Pt", Vf|Vf V|Vf V vs. Ref.]]
  currentSign: chargePositive
  monthFirst: true
  columns:
    elapsedS: [T in s]
    voltageV: [Vf]
    currentA: [Im]

- name: battery-archive
  content: samples
  signatures: [[Test_Time, Cycle_Index, Environment_Temperature]]
  currentSign: chargePositive

- name: nasa
  content: samples
  signatures: [[Voltage_measured, Current_measured]]
  currentSign: chargePositive
  elapsedFromDate: true
  columns:
    date: [step_start]
    elapsedS: [Time]
    voltageV: [Voltage_measured]
    currentA: [Current_measured]
    temperatureC: [Temperature_measured]
    chargerVoltageV: [Voltage_charge, Voltage_load]
    chargerCurrentA: [Current_charge, Current_load]

- name: gbt-32960
  content: samples
  signatures:
    - [hv_current, bcell_soc]
    - [hv_current, vhc_speed]
    - [hv_current, charging_signal]
    - [totalVoltage, totalCurrent, chargingStatus]
    - [totalVoltage, totalCurrent, chargeStatus]
    - [总电压, 总电流]
    - ["总电压(V)", "总电流(A)"]
  currentSign: dischargePositive
  chargingCodes: {1: true, 2: false, 3: false, 4: false}
  columns:
    time: [time, 数据采集时间, 数据时间, 采集时间, collectTime]
    speedKmh: [vhc_speed, 车速]
    odometerKm: [vhc_totalMile, accumulatedMileage, totalMileage, 累计里程]
    charging: [charging_signal, chargingStatus, chargeStatus, 充电状态]
    voltageV: [hv_voltage, totalVoltage, 总电压]
    currentA: [hv_current, totalCurrent, 总电流]
    socPercent: [bcell_soc]
    cellMaxVoltageV: [bcell_maxVoltage, 电池单体电压最高值]
    cellMinVoltageV: [bcell_minVoltage, 电池单体电压最低值]
    temperatureC: [bcell_maxTemp, maxTemperature, 最高温度值]
    minTemperatureC: [bcell_minTemp, minTemperature, 最低温度值]

- name: tesla-api
  content: samples
  signatures:
    - [charge_state.battery|charge_state.charg|drive_state.|vehicle_state.odometer|climate_state.]
    - [response.charge_state|response.drive_state|response.vehicle_state|response.climate_state]
  currentSign: chargePositive
  powerSign: dischargePositive
  closed: true
  prefixes: [charge_state., drive_state., vehicle_state., climate_state., response., response.charge_state.,
             response.drive_state., response.vehicle_state., response.climate_state.]
  columns:
    battery: [vin]
    socPercent: [battery_level]
    currentA: [battery_current]
    powerKw: [power in kW]
    speedKmh: [speed in mph]
    odometerKm: [odometer in mi]
    ambientC: [outside_temp in °C]
    charging: [charging_state]
    energyAddedKwh: [charge_energy_added in kWh]
    chargerPowerKw: [charger_power in kW]
    chargerVoltageV: [charger_voltage]
    chargerCurrentA: [charger_actual_current]

# Before TeslaFi, which has the same names in miles.
- name: teslamate
  content: samples
  signatures: [[battery_level, ideal_battery_range_km|rated_battery_range_km]]
  currentSign: dischargePositive
  closed: true
  columns:
    socPercent: [battery_level]
    powerKw: [power in kW]
    chargerCurrentA: [charger_actual_current]

- name: teslafi
  content: samples
  signatures: [[battery_level, ideal_battery_range], [data_id, battery_level], [battery_level, shift_state]]
  currentSign: chargePositive
  powerSign: dischargePositive
  monthFirst: true
  closed: true
  other: [timestamp]
  columns:
    battery: [vin]
    socPercent: [battery_level]
    powerKw: [power in kW]
    speedKmh: [speed in mph]
    odometerKm: [odometer in mi]
    ambientC: [outside_temp]
    chargerCurrentA: [charger_actual_current]

# The next five are the sources of the same names in signals.yaml.
- name: tesla-fleet-telemetry
  content: samples
  closed: true
  # The server's own log of them is flat.
  signatures: [[data.CreatedAt, data.Vin], ["=CreatedAt", "=Vin", IsResend]]
  prefixes: [data.]
  other: [ChargeState, DCChargingPower]
  columns:
    socPercent: [Soc, BatteryLevel]
    speedKmh: [VehicleSpeed in mph]
    odometerKm: [Odometer in mi]
    temperatureC: [ModuleTempMax]
    charging: [DetailedChargeState]
    # DCChargingEnergyIn is counted at the pack, also during an AC charge.
    energyAddedKwh: [DCChargingEnergyIn in kWh]
    chargerEnergyKwh: [ACChargingEnergyIn in kWh]
    chargerPowerKw: [ACChargingPower in kW]
    chargerCurrentA: [ChargeAmps]

- name: ocpp
  content: samples
  currentSign: chargePositive
  closed: true
  measuredAtCharger: true
  other: [Temperature]
  columns:
    chargerEnergyKwh: [Energy.Active.Import.Register in Wh]
    chargerPowerKw: [Power.Active.Import in W]
    chargerVoltageV: [Voltage, Voltage.L1-N, Voltage.L1]
    chargerCurrentA: [Current.Import, Current.Import.L1]

- name: geotab
  content: samples
  signatures: [[DiagnosticStateOfChargeId|DiagnosticOdometerId|DiagnosticOdometerAdjustmentId]]
  closed: true
  chargingCodes: {0: false, 1: true, 2: true}
  columns:
    socPercent: [DiagnosticStateOfChargeId]
    odometerKm: [DiagnosticOdometerAdjustmentId in m, DiagnosticOdometerId in m, DiagnosticRawOdometerId in m]
    speedKmh: [DiagnosticEngineRoadSpeedId]
    ambientC: [DiagnosticOutsideTemperatureId]
    charging: [DiagnosticElectricVehicleChargingStateId, DiagnosticElectricVehicleIsChargingId]
    powerKw: [DiagnosticElectricVehicleBatteryPowerId in W]
    chargerPowerKw: [DiagnosticOnBoardChargerACInputPowerId in W]
    chargerVoltageV: [DiagnosticOnBoardChargerAcInputVoltageId]
    chargerEnergyKwh: [DiagnosticTotalLifetimeOnBoardChargerEnergyInDuringACChargingInId in kWh]
    energyAddedKwh: [DiagnosticTotalLifetimeBatteryEnergyInDuringACChargingId in kWh,
                     DiagnosticTotalLifetimeBatteryEnergyInDuringDCChargingId in kWh]

- name: samsara
  content: samples
  signatures: [[evStateOfChargeMilliPercent]]
  closed: true
  chargingCodes: {1: false, 2: true}
  # The 12 V battery.
  other: [batteryMilliVolts]
  columns:
    speedKmh: [ecuSpeedMph in mph, gps.speedMilesPerHour in mph]
    energyAddedKwh: [evChargingEnergyMicroWh in µWh]

- name: smartcar
  content: samples
  closed: true
  columns:
    socPercent: [tractionbattery-stateofcharge, battery.percentRemaining in fraction, percentRemaining in fraction]
    odometerKm: [odometer-traveleddistance, odometer.distance, distance]
    speedKmh: [motion-currentspeed]
    charging: [charge-ischarging, charge.state]
    energyAddedKwh: [charge-energyadded]
    chargerPowerKw: [charge-wattage]
    chargerVoltageV: [charge-voltage]
    chargerCurrentA: [charge-amperage]

- name: bmw-i3
  content: samples
  signatures: [[Heating Power CAN, AirCon Power], [Regenerative Braking Signal, Motor Torque]]
  currentSign: chargePositive
  columns:
    heatingKw: [Heating Power CAN]
    coolingKw: [AirCon Power]

- name: covesa-vss
  content: samples
  signatures:
    - [Vehicle.Powertrain]
    - ["=Vehicle.Speed"]
    - [Vehicle.TraveledDistance]
    - [Powertrain.TractionBattery]
  currentSign: chargePositive
  closed: true
  prefixes: [Vehicle., Vehicle.Powertrain.TractionBattery., Powertrain.TractionBattery.]
  columns:
    battery: [VehicleIdentification.VIN]
    odometerKm: [TraveledDistance in m]
    ambientC: [Exterior.AirTemperature]
    altitudeM: [CurrentLocation.Altitude]
    socPercent: [StateOfCharge.Current, StateOfCharge.Displayed]
    voltageV: [CurrentVoltage]
    currentA: [CurrentCurrent]
    powerKw: [CurrentPower in W]
    temperatureC: [Temperature.Average]
    charging: [Charging.IsCharging]
    cellMinVoltageV: [CellVoltage.Min]
    cellMaxVoltageV: [CellVoltage.Max]
    bmsSohPercent: [StateOfHealth]

- name: abrp
  content: samples
  signatures: [[utc, soc, power], [utc, soc, is_charging], [utc, soc, ext_temp], [tlm.utc]]
  currentSign: dischargePositive
  prefixes: [tlm.]
  columns:
    powerKw: [power in kW]
    auxiliaryKw: [hvac_power]

- name: leafspy
  content: samples
  signatures: [[Gids, Pack Amps]]
  unitsFollowSettings: true
  # Without the heating and the cooling.
  other: [Aux Pwr]
  currentSign: dischargePositive
  columns:
    socPercent: [SOC]
    temperatureC: [Pack T1]
    cellMinVoltageV: [Min CP]
    cellMaxVoltageV: [Max CP]

# What any table of samples may have. Each field's own name is understood too.
- name: generic
  content: samples
  columns:
    battery: [battery, battery id, vin, vehicle id, VehId, vehicle, cell id, cell, car id, pack id]
    time: [unix time, unix timestamp, time utc, timestamp utc, date time utc, utc time, time, timestamp, date time, utc,
           local time, time local, epoch, epoch time, unix, recorded at, measured at, sample time, record time, log time,
           event time, device time, created at, clock, date and time, time of day, ts, t, zeit, zeitstempel, uhrzeit,
           horodatage, heure, temps, fecha y hora, hora, tiempo, data e ora, ora, tijd, время, 时间, 日時, 時刻, 시간]
    date: [date, date utc, datum, fecha, дата, 日期]
    elapsedS: [elapsed, elapsed time, test time, total time, cumulative time, time elapsed, run time, relative time,
               seconds in s]
    cycle: [cycle, cycle index, cycle count, cycle number, cycle id, cyc, zyklus, 循环号]
    step: [step, step count, step index, step number, step id]
    trip: [trip, trip id, trip number]
    driver: [driver, driver id, driver name]
    # Short forms. Whole words are in words.yaml.
    voltageV: [cell voltage, mVolts in mV, vbat, vbatt, v pack, v batt, v bat, u batt, u bat, u pack, u, v]
    currentA: [cell current, mAmps in mA, ibat, ibatt, i pack, i]
    socPercent: []
    temperatureC: [temperature t1, surface temperature t1, aux temperature 1, aux temperature, temperature 1, temp 1, t1,
                   Temperature (C)_1, Aux_Temperature (C)_1, T C, T degC, t batt, t bat]
    ambientC: [ambient, t amb]
    speedKmh: []
    odometerKm: []
    altitudeM: []
    auxiliaryKw: [auxiliary, aux]
    charging: []
    cellMinVoltageV: [cell min, min cell]
    cellMaxVoltageV: [cell max, max cell]
    chargerVoltageV: []
    chargerCurrentA: []
    chargerPowerKw: []
    chargerEnergyKwh: []
    energyAddedKwh: []
    bmsSohPercent: []
    chargeCounterAh: [q charge]
    dischargeCounterAh: [q discharge]
    counterAh: []
    netCounterAh: [net capacity]
    stepType: [step type, state, md, status, mode, 状态]
    powerKw: []
    heatingKw: []
    coolingKw: []
    minTemperatureC: [bcell_minTemp]

- name: battery-archive-cycles
  content: cycles
  signatures: [[Cycle_Index, Min_Voltage, Discharge_Capacity]]

- name: arbin-cycles
  content: cycles
  signatures: [[Cycle_Index, Vmax_On_Cycle]]
  other: [Date_Time]

- name: generic
  content: cycles
  columns:
    battery: [battery, battery id, cell id, cell, vin, vehicle id]
    cycle: [cycle, cycle index, cycle count, cycle number, cycle id, cyc, zyklus, 循环号]
    time: [start, start time, time, date time, timestamp]
    date: [date, datum]
    capacityAh: [capacity, cap]
    dischargeAh: [discharge, discharge capacity, discharging capacity, dchg cap, q discharge, qd,
                  Ah out in Ah, mAh out in mAh, entladekapazität, 放电容量]
    chargeAh: [charge, charge capacity, charging capacity, chg cap, q charge, qc, Ah-in in Ah, mAh-in in mAh,
               ladekapazität, 充电容量]
    minVoltageV: [min voltage, minimum voltage]
    ambientC: [ambient, ambient temperature, ambient temp, environment temperature]

- name: generic
  content: checkups
  columns:
    battery: [battery, battery id, vin, vehicle id, vehicle, cell id, cell]
    time: [time, date time, timestamp, measured at]
    date: [date, test date, datum, month]
    capacityAh: [capacity, measured capacity, discharge capacity, cap, kapazität, 容量]
    sohPercent: [soh, state of health, capacity retention, capacity percent, relative capacity]
    ageDays: [age, days, storage time]
    cycle: [cycle, cycle index, cycle count, cycle number, cycles]
    equivalentFullCycles: [equivalent full cycles, full equivalent cycles, efc, fec]
    odometerKm: [odometer, mileage, odo]
    temperatureC: [temperature, temp]
    chargeCRate: [charge c rate, charge rate]
    dischargeCRate: [discharge c rate, discharge rate]
    meanSocPercent: [mean soc, average soc]
    depthOfDischargePercent: [depth of discharge, dod]
