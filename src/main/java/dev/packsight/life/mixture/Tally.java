package dev.packsight.life.mixture;

/** All that the likelihood needs of some curves of one channel: each point's count and mean, and the scatter. */
final class Tally {
    private final int[] counts;
    private final double[] means;
    private double scatter;
    private int count;

    Tally(int points) {
        counts = new int[points];
        means = new double[points];
    }

    static Tally of(double[] values) {
        Tally tally = new Tally(values.length);
        tally.add(values);
        return tally;
    }

    void add(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                double delta = values[i] - means[i];
                counts[i]++;
                count++;
                means[i] += delta / counts[i];
                scatter += delta * (values[i] - means[i]);
            }
        }
    }

    int points() {
        return counts.length;
    }

    int count() {
        return count;
    }

    int count(int point) {
        return counts[point];
    }

    double mean(int point) {
        return means[point];
    }

    /** The standard deviation of the values around their own point's mean. */
    double scatterSd() {
        return Math.sqrt(scatter / count);
    }

    double squaredError(double[] curve) {
        double sum = scatter;
        for (int i = 0; i < curve.length; i++) {
            sum += counts[i] * (means[i] - curve[i]) * (means[i] - curve[i]);
        }
        return sum;
    }
}
