package dev.packsight.simulation;

import dev.packsight.physics.RoadLoad;

/** One trip: stretches of town, country road and motorway, over hills, with a wind, a load and a cabin to heat. */
final class Drive {

    private static final int STEP_S = 2;
    private static final double DRIVE_EFFICIENCY = 0.88;
    private static final double REGENERATION_EFFICIENCY = 0.68;
    private static final double MOST_REGENERATION_W = 40_000;
    private static final double MOST_POWER_W = 80_000;
    private static final double ELECTRONICS_W = 300;
    private static final double HILL_LENGTH_M = 900;
    private static final double TURTLE_PERCENT = 4;

    private enum Road {
        TOWN(38, 0.3),
        COUNTRY(75, 0.06),
        MOTORWAY(112, 0);

        private final double speedMs;
        private final double stopShare;

        Road(double speedKmh, double stopShare) {
            this.speedMs = speedKmh / 3.6;
            this.stopShare = stopShare;
        }
    }

    private final Car car;
    private final Duty duty;
    private final Driver driver;
    private final Chance chance;
    private final RoadLoad body;
    private final double headwindMs;
    private final long startS;
    private double speedMs;
    private double grade;
    private double drivenM;

    Drive(Car car, Duty duty, Driver driver, Chance chance) {
        this.car = car;
        this.duty = duty;
        this.driver = driver;
        this.chance = chance;
        RoadLoad usual = SimulatedFleet.BODY;
        double coldTyres = 1 + 0.006 * (20 - car.airC());
        body = new RoadLoad(
                usual.massKg() + chance.between(-60, 140),
                usual.dragCoefficient(),
                usual.frontalAreaM2(),
                usual.rollingResistance() * coldTyres * chance.factor(0.05));
        headwindMs = chance.normal(1.2);
        startS = car.epochS();
    }

    void cover(double distanceKm) {
        follow(0, 2 * Car.REPORT_S);
        Road road = Road.TOWN;
        while (drivenM < 1000 * distanceKm && car.pack().socPercent() > TURTLE_PERCENT) {
            double targetMs = chance.happens(road.stopShare) ? 0 : road.speedMs * driver.pace() * chance.factor(0.1);
            follow(targetMs, chance.between(20, 60));
            if (chance.happens(0.13)) {
                road = chance.happens(duty.motorwayShare())
                        ? Road.MOTORWAY
                        : chance.happens(0.35) ? Road.COUNTRY : Road.TOWN;
            }
        }
        while (speedMs > 0) {
            follow(0, Car.REPORT_S);
        }
        follow(0, Car.REPORT_S);
    }

    private void follow(double targetMs, double seconds) {
        for (int passed = 0; passed < seconds; passed += STEP_S) {
            double mostMs2 =
                    Math.min(driver.accelerationMs2(), 0.6 * MOST_POWER_W / body.massKg() / Math.max(1, speedMs));
            double changeMs =
                    Math.max(-1.5 * driver.accelerationMs2() * STEP_S, Math.min(mostMs2 * STEP_S, targetMs - speedMs));
            double meanMs = speedMs + changeMs / 2;
            speedMs += changeMs;
            advance(meanMs * STEP_S);
            double auxiliaryW = auxiliaryW();
            double currentA = car.pack().currentFor(-tractionW(meanMs, changeMs / STEP_S) - auxiliaryW);
            car.run(
                    Math.min(currentA, car.pack().acceptedA()),
                    STEP_S,
                    new Car.Activity(meanMs, meanMs * grade, auxiliaryW, false, driver.id()));
        }
    }

    /** The grade wanders with distance, and leans back towards the depot's height. */
    private void advance(double metres) {
        drivenM += metres;
        double kept = Math.exp(-metres / HILL_LENGTH_M);
        grade = kept * grade
                - (1 - kept) * car.heightM() / 12_000
                + chance.normal(duty.hilliness() * Math.sqrt(1 - kept * kept));
    }

    private double tractionW(double meanMs, double accelerationMs2) {
        double density = RoadLoad.AIR_DENSITY_KGM3 * 293.15 / (273.15 + car.airC());
        double windN = body.dragN(Math.max(0, meanMs + headwindMs), density) - body.dragN(meanMs, density);
        double wheelsW = body.powerW(meanMs, accelerationMs2, Math.atan(grade), density) + windN * meanMs;
        return wheelsW >= 0
                ? wheelsW / DRIVE_EFFICIENCY
                : Math.max(-MOST_REGENERATION_W, wheelsW) * REGENERATION_EFFICIENCY;
    }

    /** The heater and the cooler work twice as hard until the cabin has come to its temperature. */
    private double auxiliaryW() {
        double steadyW =
                95 * Math.max(0, driver.cabinC() - 4 - car.airC()) + 70 * Math.max(0, car.airC() - driver.cabinC());
        return ELECTRONICS_W + Math.min(5500, steadyW * (1 + Math.exp((startS - car.epochS()) / 420.0)));
    }
}
