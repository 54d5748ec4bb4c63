# The words by which a header is understood, whatever stands before them.

# For each concept, its words and phrases.
concepts:
  voltage: [voltage, voltages, volt, volts, vlt, potential, spannung, spannungen, tension, tensión, tensione, tensão,
            tensao, voltaje, voltagem, spanning, spänning, spenning, napięcie, napiecie, напряжение, 电压, 電圧, 전압]
  current: [current, curr, amps, amperage, strom, stromstärke, courant, intensité, corriente, intensidad, corrente,
            stroom, ström, strøm, prąd, ток, 电流, 電流, 전류]
  soc: [soc, state of charge, charge level, ladezustand, ladestand, ladestatus prozent, akkustand, état de charge,
        etat de charge, niveau de charge, estado de carga, nivel de carga, stato di carica, laadtoestand, laadniveau,
        laddnivå, уровень заряда, 荷电状态, 电量, 充電率, 残量, 충전율]
  soh: [soh, state of health, gesundheitszustand, état de santé, etat de sante, estado de salud, 健康度, 健康状态]
  health: [health]
  level: [level, lvl, niveau, nivel, nível, livello, stand, füllstand, nivå, percent, percentage, pct]
  temperature: [temperature, temperatures, temp, temps, tmp, temperatur, temperaturen, température, temperatura,
                temperatuur, температура, 温度, 온도]
  speed: [speed, spd, vel, velocity, geschwindigkeit, vitesse, velocidad, velocidade, velocità, velocita, snelheid, hastighet,
          prędkość, скорость, 车速, 速度, 車速, 속도]
  odometer: [odometer, odo, mileage, milage, kilometerstand, km stand, laufleistung, kilométrage, kilometrage, odomètre,
             odómetro, odometro, cuentakilómetros, kilometraje, quilometragem, chilometraggio, contachilometri,
             tellerstand, mätarställning, przebieg, пробег, 累计里程, 总里程, 里程, 走行距離, 주행거리]
  distance: [distance, dist, mile, strecke, distancia, distância, distanza]
  altitude: [altitude, elevation, alt, elv, höhe, hoehe, altitud, altitudine, hoogte, высота, 海拔, 高度]
  power: [power, pwr, wattage, leistung, puissance, potencia, potência, potenza, vermogen, effekt, мощность, 功率, 電力]
  energy: [energy, energie, énergie, energía, energia, energi, энергия, 电能, 能量, 電力量]
  capacity: [capacity, cap, counter, kapazität, capacité, capacidad, 容量]
  time: [time, timestamp, date time, ts, epoch, unix, utc, clock, date, zeit, zeitstempel, uhrzeit, datum, horodatage,
         heure, fecha, hora, tijd, время, 时间, 日時, 時刻, 시간, updated, seen, captured, recorded at, reported at]
  elapsed: [elapsed, test time, total time, run time, relative time, testzeit, laufzeit]
  status: [status, state, flag, signal, active, zustand, état, estado, stato, 状态]
  vin: [vin, fahrgestellnummer, 车架号]

  battery: [battery, batt, bat, bms, bmu, ess, rss, akku, batterie, batería, bateria, batteria, batteri, accu, batterij,
            akumulator, батареи, батарея, акб, 电池, 電池, バッテリー, 배터리]
  traction: [hv, hvb, high voltage, hochvolt, traction, drive battery, main battery, 动力, 高压]
  pack: [pack, 电池包]
  cell: [cell, cells, single, monomer, brick, zelle, zellen, zell, cellule, celda, célula, cella, cel, 单体, 电芯, セル, 셀]
  probe: [probe, probes, module, modul, ntc, thermistor, surface, 探针]
  ambient: [ambient, amb, outside, outdoor, exterior, external, ext, environment, air, chamber, oat, außen, aussen,
            umgebung, extérieure, exterieure, ambiante, ambiente, externa, esterna, buiten, ute, 环境, 室外, 外気, 외기]
  auxiliary: [auxiliary, aux, hvac, climate, accessory, nebenverbraucher]
  charge: [charge, chg, chrg, lade, ladung, carga, carica, laad]
  charging: [charging, laden, lädt, en charge, cargando, ricarica, recharge, recarga, opladen, 充电, 充電, 충전]
  discharge: [discharge, discharging, dchg, dischg, entlade, décharge, descarga, 放电]
  charger: [charger, evse, wallbox, charge point, station, grid, mains, ac, delivered, ladegerät, ladesäule, chargeur,
            borne, cargador, 充电桩]
  added: [added, charged, geladen, geladene, ajoutée, añadida, cargada]
  in: [in, input, import]
  out: [out, output]
  max: [max, maximum, highest, high, höchste, maximale, maxi, máxima, massima, 最高, 最大]
  min: [min, minimum, lowest, low, niedrigste, minimale, mini, mínima, minima, 最低, 最小]
  mean: [mean, avg, average, mittel, mittlere, moyenne, media, 平均]
  total: [total, sum, overall, accumulated, cumulative, lifetime, traveled, travelled, gesamt, totale, 总, 累计]
  session: [session]
  shown: [display, displayed, dashboard, dash, ui, usable, indicated, user, anzeige]
  remaining: [remaining, remain, left, rest, restante, 剩余]
  gps: [gps, gnss]
  # A symbol counts only where a rule needs it. Elsewhere it is an unknown word.
  symbolU: [u]
  symbolI: [i]
  symbolT: [t]
  # A server's clock is later than the reading.
  received: [received, receive, receipt, server, ingest, ingested, ingestion, inserted, upload, uploaded, created, sent]
  # These say nothing of what is measured.
  filler: [generic, vehicle, veh, vhc, car, ev, bev, electric, hybrid, sensor, binary, data, value, val, reading, measured, actual,
           real, raw, present, instant, instantaneous, last, latest, dc, terminal, obd, ecu, can, vcu, tbox, telemetry, is,
           of, the, at, de, du, des, la, del, da, do, di, della, der, van, fahrzeug, véhicule, vehículo, veículo, veicolo,
           voertuig, 车辆, 值]
  # No rule allows these, so a header that has one is something else.
  other: [12v, 24v, 48v, lv, low voltage, starter, lead acid, phone, android, device battery, tracker, backup, fob, key,
          dongle, adapter, control, motor, engine, inverter, dcdc, converter, heater, heating, cooling, coolant, oil, fuel,
          water, fan, pump, compressor, blower, cabin, inside, interior, indoor, room, seat, tire, tyre, tpms, brake, wind,
          rpm, axle, shaft, cpu, board, pcb, circuit, inlet, outlet, intake, solar, pv, home, house, target, limit, limits,
          request, requested, demand, set, setpoint, setting, desired, allowed, available, permitted, offered, pilot,
          rated, nominal, design, full, threshold, cutoff, cruise, range, autonomy, reichweite, autonomie, autonomía, 续航,
          trip, since, until, to, next, service, delta, diff, difference, deviation, spread, imbalance, std, change, rate,
          slope, gradient, error, fault, alarm, warning, valid, quality, accuracy, number, num, "no", nr, index, idx, id,
          count, code, unit, units, type, mode, source, isolation, insulation, leakage, ocv, open circuit, ref, reference,
          start, end, begin, initial, final, departure, arrival, scheduled, estimated, predicted, forecast, duration,
          step, cycle, zone, offset, phase, phases, regen, consumed, consumption, used, loss, cost, price, port, cable,
          plug, door, aircon, factor, specific, vertical, soll, grenze, innen, 电机, 序号, 代号, 编号, 绝缘]

# A header means a field if it has a concept of each item of `needs` (A|B is either), and no others than those in
# `allows` and `order`. `unit` stands for a unit of the field, and `plain` for no concept of `order`. Of several headers,
# the one whose concept comes first in `order` is taken. The first rule that fits counts.
rules:
  samples:
    - {field: battery, needs: [vin]}
    - {field: elapsedS, needs: [elapsed], allows: [time]}
    - {field: time, needs: [time], allows: [current, battery, charge, status], order: [plain, gps, received]}
    - {field: bmsSohPercent, needs: [soh], allows: [battery, traction, pack, level, current]}
    - {field: bmsSohPercent, needs: [health, battery|traction|pack], allows: [level]}
    - {field: socPercent, needs: [soc], allows: [level, current, remaining, mean],
       order: [plain, battery, pack, traction, shown]}
    - {field: socPercent, needs: [level|unit, battery|traction|pack|charge], allows: [current, remaining, status],
       order: [plain, shown]}
    - {field: cellMinVoltageV, needs: [min, cell, voltage|unit], allows: [battery, traction, pack]}
    - {field: cellMaxVoltageV, needs: [max, cell, voltage|unit], allows: [battery, traction, pack]}
    - {field: chargerVoltageV, needs: [voltage, charger|charging], allows: [in, out]}
    - {field: chargerCurrentA, needs: [current, charger|charging], allows: [in, out]}
    - {field: chargerPowerKw, needs: [power|unit, charger|charging|charge], allows: [in, out, current, total]}
    - {field: chargerEnergyKwh, needs: [energy|unit, charger], allows: [charge, charging, added, in, total, session]}
    - {field: energyAddedKwh, needs: [energy|unit, added], allows: [charge, charging, battery, traction, pack, total, session]}
    - {field: energyAddedKwh, needs: [energy|unit, battery|traction|pack, in|charge|charging], allows: [total, session]}
    - {field: chargerEnergyKwh, needs: [energy|unit, charging|session], allows: [charge, in, total]}
    - {field: chargeCounterAh, needs: [charge|charging|added, capacity|unit], allows: [total, battery, pack]}
    - {field: dischargeCounterAh, needs: [discharge, capacity|unit], allows: [total, battery, pack]}
    - {field: auxiliaryKw, needs: [auxiliary, power|unit], allows: [total]}
    # Beside an HV or pack voltage, a plain one is the 12 V battery's or a cell's.
    - {field: voltageV, needs: [voltage], allows: [current], order: [traction, pack, plain, battery, total]}
    - {field: powerKw, needs: [power], allows: [current, total], order: [battery, pack, traction, plain]}
    - {field: ambientC, needs: [ambient, temperature|unit|symbolT], allows: [current]}
    - {field: temperatureC, needs: [temperature], allows: [current, traction],
       order: [mean, battery, pack, cell, probe, plain], alone: true}
    - {field: temperatureC, needs: [temperature, max, battery|traction|pack|cell|probe], last: true}
    - {field: speedKmh, needs: [speed], allows: [current], order: [plain, shown, gps]}
    - {field: odometerKm, needs: [odometer], allows: [current, total, distance, status], order: [plain, shown, gps]}
    - {field: odometerKm, needs: [distance|unit, total], last: true}
    - {field: altitudeM, needs: [altitude], allows: [current], order: [plain, gps]}
    - {field: currentA, needs: [current], order: [traction, pack, plain, battery, total]}
    - {field: charging, needs: [charging], allows: [status, battery, traction, charge]}
    - {field: charging, needs: [charge, status], allows: [battery, traction], last: true}
    - {field: voltageV, needs: [unit|symbolU, battery|traction|pack], allows: [total], last: true}
    - {field: currentA, needs: [unit|symbolI, battery|traction|pack], allows: [total], last: true}
    - {field: temperatureC, needs: [unit|symbolT, battery|traction|pack], allows: [mean], last: true}
    - {field: powerKw, needs: [unit, battery|traction|pack], last: true}
  cycles:
    - {field: chargeAh, needs: [charge|charging|in|added, capacity|unit], allows: [cell, total]}
    - {field: dischargeAh, needs: [discharge|out, capacity|unit], allows: [cell, total]}
