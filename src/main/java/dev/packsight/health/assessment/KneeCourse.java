package dev.packsight.health.assessment;

/**
 * One draw of a battery's health with a knee: level − fade·t^exponent − bend·(t − onset)^power, where time is 1 at the
 * last reading. Beyond that it bends no more than it does there, and its loss is multiplied by {@code pace}.
 */
record KneeCourse(double level, double fade, double exponent, double onset, int power, double bend, double pace) {

    static double shape(double time, double onset, int power) {
        double shape = 1;
        for (int i = 0; i < power; i++) {
            shape *= Math.max(0, time - onset);
        }
        return shape;
    }

    double percentAt(double time) {
        if (time <= 1) {
            return level - fade * Math.pow(time, exponent) - bend * shape(time, onset, power);
        }
        double ahead = time - 1;
        double since = 1 - onset;
        double byKnee = bend * shape(1, onset, power) * power / since * ahead * (1 + (power - 1) * ahead / (2 * since));
        return percentAt(1) - pace * (fade * (Math.pow(time, exponent) - 1) + byKnee);
    }

    /** When it falls to a state of health, by bisection; infinite beyond the horizon. */
    double timeAt(double percent, double horizon) {
        boolean above = percentAt(1) > percent;
        double early = above ? 1 : 0;
        double late = above ? horizon : 1;
        if (percentAt(late) > percent) {
            return Double.POSITIVE_INFINITY;
        }
        while (late - early > 1e-4 * Math.max(1, early)) {
            double middle = (early + late) / 2;
            if (percentAt(middle) > percent) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return (early + late) / 2;
    }
}
