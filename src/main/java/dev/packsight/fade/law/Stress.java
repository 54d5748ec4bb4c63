package dev.packsight.fade.law;

/**
 * The conditions that a battery ages under.
 *
 * @param temperatureC its mean temperature
 * @param temperatureSdC how far the temperature swings about that mean
 * @param parkedSoc the state of charge over time, from 0 to 1
 * @param cyclingSoc the state of charge while charge passes, from 0 to 1
 * @param depth the depth of a discharge, from 0 to 1
 */
public record Stress(
        double temperatureC,
        double temperatureSdC,
        double chargeCRate,
        double dischargeCRate,
        double parkedSoc,
        double cyclingSoc,
        double depth) {
    /** A car in a mild climate that is mostly charged at a wall box. */
    public static final Stress ROAD = new Stress(20, 0, 0.25, 0.3, 0.65, 0.65, 0.5);

    /** A cell on a cycler. */
    public static final Stress LABORATORY = new Stress(25, 0, 1, 1, 0.5, 0.5, 1);

    static final double GAS_CONSTANT = 8.314;
    static final double ZERO_CELSIUS_K = 273.15;

    private static final double SLOWEST_C_RATE = 0.01;

    public Stress withTemperature(double meanC, double sdC) {
        return new Stress(meanC, sdC, chargeCRate, dischargeCRate, parkedSoc, cyclingSoc, depth);
    }

    public Stress withRates(double charge, double discharge) {
        return new Stress(temperatureC, temperatureSdC, charge, discharge, parkedSoc, cyclingSoc, depth);
    }

    public Stress withSoc(double parked, double cycling) {
        return new Stress(temperatureC, temperatureSdC, chargeCRate, dischargeCRate, parked, cycling, depth);
    }

    public Stress withDepth(double newDepth) {
        return new Stress(temperatureC, temperatureSdC, chargeCRate, dischargeCRate, parkedSoc, cyclingSoc, newDepth);
    }

    /** The equivalent full cycles in a day of cycling without a pause. */
    public double ceaselessCyclesPerDay() {
        return 24 / (1 / Math.max(SLOWEST_C_RATE, chargeCRate) + 1 / Math.max(SLOWEST_C_RATE, dischargeCRate));
    }

    double kelvin() {
        return temperatureC + ZERO_CELSIUS_K;
    }

    /** The logarithm of the mean of exp(−E/RT) over a normal temperature, to second order in its swing. */
    double logArrhenius(double energyJPerMol) {
        double perKelvin = 1 / kelvin();
        double exponent = energyJPerMol * (1 / GAS_CONSTANT) * perKelvin;
        double swing = temperatureSdC * perKelvin;
        return -exponent + (exponent * exponent / 2 - exponent) * swing * swing;
    }
}
