package dev.packsight.simulation;

/** A charger: constant power, then constant voltage, and a rest in which the car stays awake. */
enum Charger {
    L1(2_100),
    L2(10_000),
    DC(50_000);

    private static final double END_C_RATE = 1.0 / 30;
    private static final int REST_S = 20 * 60;
    private static final double CORRECTIONS_PER_POINT = 0.005;

    /** Where the voltage rises steeply enough for the BMS to check its count, which it does in most charges. */
    private static final double CHECK_PERCENT = 92;

    private final double powerW;

    Charger(double powerW) {
        this.powerW = powerW;
    }

    /** Charges until the gauge shows the target, the pack is full, or the car is needed. */
    void charge(Car car, double targetPercent, double latestS, Chance chance) {
        car.beginCycle();
        Pack pack = car.pack();
        double suppliedW = powerW * chance.between(0.88, 1);
        while (car.epochS() < latestS - REST_S
                && (targetPercent >= 100 || car.gauge().reportedPercent() < targetPercent)) {
            if (pack.acceptedA() < END_C_RATE * SimulatedFleet.RATED_AH) {
                car.gauge().reset(100);
                break;
            }
            double before = pack.socPercent();
            car.run(
                    Math.min(pack.currentFor(suppliedW), Math.min(pack.acceptedA(), allowedA(pack))),
                    Car.REPORT_S,
                    Car.Activity.CHARGING);
            boolean passesCheck = before < CHECK_PERCENT && pack.socPercent() >= CHECK_PERCENT;
            if (chance.happens(passesCheck ? 0.7 : CORRECTIONS_PER_POINT * (pack.socPercent() - before))) {
                car.gauge().correct(pack.socPercent());
            }
        }
        for (int rested = 0; rested < REST_S; rested += Car.REPORT_S) {
            car.run(0, Car.REPORT_S, Car.Activity.IDLE);
        }
    }

    /** The BMS tapers a fast charge as the pack fills, and holds it back in the cold. */
    private static double allowedA(Pack pack) {
        double cRate = Math.min(1.2, 0.3 + 2.2 * (1 - pack.socPercent() / 100));
        return SimulatedFleet.RATED_AH * cRate * Math.max(0.35, Math.min(1, 0.55 + pack.temperatureC() / 35));
    }
}
