# The layouts that uploads are recognised by, tried in this order. docs/data.md explains the keys.
# Headers are compared without case, spaces and punctuation, and any of them may have a unit after it.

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
    step: [Line]
    netCounterAh: [Ah]

- name: novonix
  content: samples
  signatures: [[Date and Time, Run Time, Potential]]
  currentSign: chargePositive
  monthFirst: true
  columns:
    netCounterAh: [Capacity]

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

# Before TeslaFi, which has the same names in miles.
- name: teslamate
  content: samples
  signatures: [[battery_level, ideal_battery_range_km|rated_battery_range_km]]
  currentSign: dischargePositive
  columns:
    chargerCurrentA: [charger_actual_current]

- name: teslafi
  content: samples
  signatures: [[battery_level, ideal_battery_range], [data_id, battery_level], [battery_level, shift_state]]
  currentSign: chargePositive
  monthFirst: true
  other: [power, timestamp]
  columns:
    battery: [vin]
    socPercent: [battery_level]
    speedKmh: [speed in mph]
    odometerKm: [odometer in mi]
    ambientC: [outside_temp]
    chargerCurrentA: [charger_actual_current]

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
    # Beside an HV or pack voltage, a plain one is the 12 V battery's or a cell's.
    voltageV: [HV battery voltage, hv batt voltage, hv voltage, pack voltage, voltage, battery voltage, total voltage,
               bms voltage, terminal voltage, cell voltage, batt voltage, bat voltage, pack volts, battery volts, volts,
               volt, mVolts in mV, vbat, vbatt, v pack, u batt, u, v, pack V in V, battery V in V, potential, spannung,
               batteriespannung, tension, tensión, tensione, voltaje, spanning, напряжение, 电压, 電圧, 전압]
    currentA: [HV battery current, hv batt current, hv current, pack current, current, battery current, total current,
               bms current, cell current, batt current, bat current, pack amps, battery amps, amps, mAmps in mA, amperage,
               ibat, ibatt, i pack, i, pack A in A, battery A in A, strom, batteriestrom, courant, corriente, corrente,
               stroom, ток, 电流, 電流, 전류]
    socPercent: [soc, state of charge, state of charge soc, battery soc, pack soc, HV battery SOC, hv soc, bms soc,
                 battery level, charge level, battery percent, charge percent, ladezustand, état de charge,
                 etat de charge, estado de carga]
    temperatureC: [battery temperature, battery temp, batt temp, pack temperature, pack temp, cell temperature, cell temp,
                   surface temperature, temperature, temp, temperature t1, surface temperature t1, aux temperature 1,
                   aux temperature, temperature 1, temp 1, t1, Temperature (C)_1, Aux_Temperature (C)_1,
                   T C, T degC, temperatur, batterietemperatur, température, temperatura, температура, 温度, 온도]
    ambientC: [ambient temperature, ambient temp, ambient, outside temperature, outside temp, outside air temperature,
               ext temp, external temperature, exterior temperature, environment temperature, air temperature, air temp,
               outdoor temperature, chamber temperature]
    speedKmh: [vehicle speed, speed, velocity, gps speed, geschwindigkeit, vitesse, velocidad]
    odometerKm: [odometer, odo, mileage, total distance, kilometerstand]
    altitudeM: [altitude, elevation, gps altitude, alt, elv]
    auxiliaryKw: [auxiliary, auxiliary power, aux power, aux, hvac power]
    charging: [charging, is charging, charging state, charging status]
    cellMinVoltageV: [cell min voltage, min cell voltage, cell voltage min, minimum cell voltage, cell min, min cell]
    cellMaxVoltageV: [cell max voltage, max cell voltage, cell voltage max, maximum cell voltage, cell max, max cell]
    chargerVoltageV: [charger voltage]
    chargerCurrentA: [charger current]
    chargeCounterAh: [charge counter, charge capacity, charging capacity, chg cap, chg capacity, charge cap, q charge,
                      charge Ah in Ah, charge mAh in mAh]
    dischargeCounterAh: [discharge counter, discharge capacity, discharging capacity, dchg cap, dchg capacity,
                         discharge cap, q discharge, discharge Ah in Ah, discharge mAh in mAh]
    counterAh: []
    netCounterAh: [net capacity]
    stepType: [step type, state, md, status, mode, 状态]
    powerKw: [battery power, pack power, hv power, power]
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
                  entladekapazität, 放电容量]
    chargeAh: [charge, charge capacity, charging capacity, chg cap, q charge, qc, ladekapazität, 充电容量]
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
