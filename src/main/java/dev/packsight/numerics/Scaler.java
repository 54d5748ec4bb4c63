package dev.packsight.numerics;

import java.util.List;

/**
 * Brings each column to mean 0 and standard deviation 1. A missing value (NaN) stays missing.
 *
 * @param mean each column's mean
 * @param sd each column's standard deviation, or 1 for a column that never varies
 */
public record Scaler(double[] mean, double[] sd) {

    public static Scaler fit(List<double[]> rows) {
        int columns = rows.get(0).length;
        double[] mean = new double[columns];
        double[] sd = new double[columns];
        for (int column = 0; column < columns; column++) {
            int count = 0;
            double squares = 0;
            for (double[] row : rows) {
                if (!Double.isNaN(row[column])) {
                    double delta = row[column] - mean[column];
                    count++;
                    mean[column] += delta / count;
                    squares += delta * (row[column] - mean[column]);
                }
            }
            double spread = count == 0 ? 0 : Math.sqrt(squares / count);
            sd[column] = spread > 1e-9 * Math.abs(mean[column]) ? spread : 1;
        }
        return new Scaler(mean, sd);
    }

    public double[] scale(double[] row) {
        double[] scaled = new double[row.length];
        for (int i = 0; i < row.length; i++) {
            scaled[i] = (row[i] - mean[i]) / sd[i];
        }
        return scaled;
    }

    public double[] restore(double[] scaled) {
        double[] row = new double[scaled.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = mean[i] + scaled[i] * sd[i];
        }
        return row;
    }
}
