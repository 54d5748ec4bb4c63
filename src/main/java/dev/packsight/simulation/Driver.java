package dev.packsight.simulation;

import java.util.Locale;

/**
 * A driver's style. It depends on the number alone.
 *
 * @param pace the speed over that of the traffic
 * @param accelerationMs2 how hard the driver speeds up; braking is half as hard again
 * @param cabinC the temperature that the cabin is kept at
 */
record Driver(String id, double pace, double accelerationMs2, double cabinC) {

    static Driver numbered(int number) {
        Chance chance = new Chance(0).of(number);
        double haste = chance.between(0, 1);
        return new Driver(
                String.format(Locale.ROOT, "d-%02d", number),
                0.9 + 0.22 * haste,
                0.8 + 1.2 * haste,
                chance.between(18, 24));
    }
}
