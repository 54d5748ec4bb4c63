package dev.packsight.stages.knee;

/**
 * Two straight lines that meet, fitted by least squares: y = level + slope · (x − turn) + bend · max(0, x − turn).
 *
 * @param squares the sum of the squared residuals
 * @param bendLeverage the variance of the bend, for residuals of unit variance
 */
record TwoLines(double turn, double level, double slope, double bend, double squares, double bendLeverage) {

    static TwoLines fit(double[] x, double[] y, double turn) {
        return withTerm(x, y, turn, true);
    }

    /** The residuals' sum of squares for one line with a step in it, which is what a single loss looks like. */
    static double squaresOfStep(double[] x, double[] y, double place) {
        return withTerm(x, y, place, false).squares;
    }

    double at(double x) {
        return level + slope * (x - turn) + bend * Math.max(0, x - turn);
    }

    /** Regresses on x and on a ramp or a step, by taking x out of both that term and y. */
    private static TwoLines withTerm(double[] x, double[] y, double turn, boolean ramp) {
        int n = x.length;
        double sumX = 0;
        double sumY = 0;
        double sumZ = 0;
        double xx = 0;
        double xy = 0;
        double xz = 0;
        double yy = 0;
        double yz = 0;
        double zz = 0;
        for (int i = 0; i < n; i++) {
            double dx = x[i] - turn;
            double dy = y[i] - y[0];
            double z = dx <= 0 ? 0 : ramp ? dx : 1;
            sumX += dx;
            sumY += dy;
            sumZ += z;
            xx += dx * dx;
            xy += dx * dy;
            xz += dx * z;
            yy += dy * dy;
            yz += dy * z;
            zz += z * z;
        }
        xx -= sumX * sumX / n;
        xy -= sumX * sumY / n;
        xz -= sumX * sumZ / n;
        double ownZz = zz - sumZ * sumZ / n - xz * xz / xx;
        double ownYz = yz - sumY * sumZ / n - xy * xz / xx;
        double bend = ownYz / ownZz;
        double slope = (xy - bend * xz) / xx;
        double squares = yy - sumY * sumY / n - xy * xy / xx - bend * ownYz;
        double level = y[0] + (sumY - slope * sumX - bend * sumZ) / n;
        return new TwoLines(turn, level, slope, bend, Math.max(squares, 1e-14), 1 / ownZz);
    }
}
