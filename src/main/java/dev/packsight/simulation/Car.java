package dev.packsight.simulation;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;

/** A car as time passes: its pack, its gauge and its place, and what its sensors make of them. */
final class Car {

    static final int REPORT_S = 10;

    /** After this long at rest, the voltage tells the BMS the SoC. */
    private static final int SETTLED_S = 2 * 3600;

    /** What the car is doing, beside its current. */
    record Activity(double speedMs, double climbMs, double auxiliaryW, boolean charging, String driver) {

        static final Activity IDLE = new Activity(0, 0, 0, false, "");
        static final Activity CHARGING = new Activity(0, 0, 0, true, "");
    }

    /** Where a run begins; the state of charge is from 0 to 1. */
    record Start(long epochS, double odometerKm, int cycle, double soc) {}

    private final Climate climate;
    private final Sensors sensors;
    private final Chance chance;
    private final Pack pack;
    private final Gauge gauge;
    private final Telematics telematics;
    private long epochS;
    private double airC;
    private double odometerKm;
    private double heightM;
    private int cycle;

    Car(Climate climate, Sensors sensors, Start start, Chance chance) {
        this.climate = climate;
        this.sensors = sensors;
        this.chance = chance;
        epochS = start.epochS();
        odometerKm = start.odometerKm();
        cycle = start.cycle();
        airC = climate.airC((double) epochS);
        pack = new Pack(start.soc(), airC);
        gauge = new Gauge(sensors, pack.socPercent(), chance);
        telematics = new Telematics(chance);
    }

    void age(Ageing ageing, double years) {
        pack.age(ageing.capacityAh(years), ageing.resistanceFactor(years));
        gauge.learn(ageing.capacityAh(years));
    }

    /** Lets a few seconds pass, awake. They must divide {@link #REPORT_S}. */
    void run(double currentA, int seconds, Activity activity) {
        pack.carry(currentA, seconds, airC);
        gauge.count(measuredA(), seconds);
        odometerKm += activity.speedMs() * seconds / 1000;
        heightM += activity.climbMs() * seconds;
        epochS += seconds;
        if (epochS % REPORT_S == 0) {
            airC = climate.airC((double) epochS);
            report(activity);
        }
    }

    /** Sleeps until the first time for a report from this one on. */
    void sleepUntil(double wakeS) {
        long until = (long) Math.ceil(Math.max(wakeS, (double) epochS) / REPORT_S) * REPORT_S;
        airC = climate.airC((double) until);
        pack.carry(0, (double) (until - epochS), airC);
        if (until - epochS >= SETTLED_S) {
            gauge.reset(pack.socPercent() + chance.normal(1));
        }
        epochS = until;
    }

    void beginCycle() {
        cycle++;
    }

    Samples drainReports() {
        return telematics.drain();
    }

    Pack pack() {
        return pack;
    }

    Gauge gauge() {
        return gauge;
    }

    long epochS() {
        return epochS;
    }

    double airC() {
        return airC;
    }

    /** Above the depot. */
    double heightM() {
        return heightM;
    }

    private double measuredA() {
        return sensors.currentGain() * pack.currentA() + sensors.currentOffsetA();
    }

    private void report(Activity activity) {
        if (!telematics.open(epochS, activity.driver())) {
            return;
        }
        double cellV = pack.voltageV() / SimulatedFleet.CELLS_IN_SERIES;
        telematics.set(Channel.CYCLE, cycle, 1);
        telematics.set(Channel.VOLTAGE_V, pack.voltageV() + chance.normal(0.08), 10);
        telematics.set(Channel.CURRENT_A, measuredA() + chance.normal(0.08 + 0.004 * Math.abs(pack.currentA())), 10);
        telematics.set(Channel.SOC_PERCENT, gauge.reportedPercent(), 1);
        telematics.set(Channel.TEMPERATURE_C, pack.temperatureC() + chance.normal(0.05), 10);
        telematics.set(Channel.AMBIENT_C, airC, 2);
        telematics.set(Channel.SPEED_KMH, 3.6 * activity.speedMs(), 10);
        telematics.set(Channel.ODOMETER_KM, odometerKm, 10);
        telematics.set(Channel.ALTITUDE_M, 300 + heightM + (activity.speedMs() > 0 ? chance.normal(0.7) : 0), 1);
        telematics.set(Channel.AUXILIARY_KW, activity.auxiliaryW() / 1000, 100);
        telematics.set(Channel.CHARGING, activity.charging() ? 1 : 0, 1);
        telematics.set(Channel.CELL_MIN_VOLTAGE_V, cellV - 0.6 * pack.cellSpreadV() + chance.normal(0.0005), 1000);
        telematics.set(Channel.CELL_MAX_VOLTAGE_V, cellV + 0.4 * pack.cellSpreadV() + chance.normal(0.0005), 1000);
    }
}
