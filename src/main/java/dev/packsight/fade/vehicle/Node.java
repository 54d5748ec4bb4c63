package dev.packsight.fade.vehicle;

import dev.packsight.fade.mcmc.Family;

/** The nodes between a vehicle's life and the law of fade, each with the family that the paper gives it. */
public enum Node {
    SPEED("speedKmh", Family.GAMMA),
    ACCELERATION("accelerationMs2", Family.NORMAL),
    MASS("massKg", Family.GAMMA),
    DRAG("dragKgPerM", Family.GAMMA),
    GRADE("rollingAndGradeN", Family.GAMMA),
    WHEEL_POWER("wheelPowerKw", Family.NORMAL),
    EFFICIENCY("efficiency", Family.BETA),
    AUXILIARY_POWER("auxiliaryPowerKw", Family.NORMAL),
    DRIVING("drivingContribution", Family.GAMMA),
    LEVEL_1("l1Contribution", Family.GAMMA),
    LEVEL_2("l2Contribution", Family.GAMMA),
    LEVEL_3("l3Contribution", Family.GAMMA),
    SOLAR("solarContribution", Family.GAMMA),
    REGULATION("frequencyRegulationContribution", Family.GAMMA),
    PEAK_SHAVING("peakShavingContribution", Family.GAMMA),
    BATTERY_POWER("batteryPowerKw", Family.NORMAL),
    VOLTAGE("voltageV", Family.GAMMA),
    C_RATE("cRate", Family.RAYLEIGH),
    SOC("stateOfCharge", Family.BETA),
    THROUGHPUT("throughputAhPerYear", Family.GAMMA),
    TEMPERATURE("temperatureC", Family.NORMAL);

    private final String label;
    private final Family family;

    Node(String label, Family family) {
        this.label = label;
        this.family = family;
    }

    public String label() {
        return label;
    }

    public Family family() {
        return family;
    }
}
