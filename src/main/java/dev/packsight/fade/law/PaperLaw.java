package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Tabled;
import java.util.List;

/**
 * Equation 5: λ = (α·SOC + β)·exp((−Ea + η·Ic)/(R·T))·Ah^ζ + ε, in percent, for the throughput of one 2.3 Ah cell.
 *
 * @param dispersion the variance of the gamma node λ over its mean
 */
record PaperLaw(
        double alpha,
        double beta,
        double activationJPerMol,
        double eta,
        double zeta,
        double epsilon,
        double dispersion) {
    static final List<String> PARAMETERS =
            List.of("alpha", "beta", "activationJPerMol", "eta", "zeta", "epsilonPercent", "dispersionPercent");

    /** Suri and Onori's values for a state of charge above 0.45. */
    static final PaperLaw PUBLISHED = new PaperLaw(2694.5, 6022.2, 31_500, 152.5, 0.57, 0, 0.1);

    /** A full cycle passes the cell's capacity out and in again. */
    static final double AH_PER_CYCLE = 2 * 2.3;

    /** The standard deviation of a reading about λ. The paper fixes it too. */
    static final double READING_SD = 0.2;

    private static final double LEAST_FADE = 0.02;

    static PaperLaw of(double[] draw) {
        return new PaperLaw(draw[0], draw[1], draw[2], draw[3], draw[4], draw[5], draw[6]);
    }

    double[] toArray() {
        return new double[] {alpha, beta, activationJPerMol, eta, zeta, epsilon, dispersion};
    }

    /** The dose is λ^(1/ζ), which adds up over changing use. */
    double dosePerCycle(Stress stress) {
        double energy = activationJPerMol - eta * (stress.chargeCRate() + stress.dischargeCRate()) / 2;
        return AH_PER_CYCLE
                * Math.exp(Math.log(alpha * stress.cyclingSoc() + beta) / zeta + stress.logArrhenius(energy / zeta));
    }

    /** The mean of λ, which a gamma node needs to be positive. */
    double fadePercent(double dose) {
        return Math.max(LEAST_FADE, Math.pow(dose, zeta) + epsilon);
    }

    /** The same from the logarithm of the dose. */
    double fadePercentAtLog(double logDose) {
        return Math.max(LEAST_FADE, Tabled.exp(zeta * logDose) + epsilon);
    }

    double fadeSd(double fadePercent) {
        return Math.sqrt(dispersion * fadePercent);
    }

    /** The dose before each step, and after the last. */
    double[] doses(Life life) {
        double[] doses = new double[life.size() + 1];
        double perCycle = 0;
        for (int step = 0; step < life.size(); step++) {
            if (step == 0 || !life.stress()[step].equals(life.stress()[step - 1])) {
                perCycle = dosePerCycle(life.stress()[step]);
            }
            doses[step + 1] = doses[step] + perCycle * (life.cycles()[step] - life.cyclesBefore(step));
        }
        return doses;
    }

    /** Fade counts from a reading in the first two cycles, or else from the rated capacity. */
    static double initialPercent(Life life) {
        return life.size() > 0 && life.cycles()[0] <= 2 && !Double.isNaN(life.sohPercent()[0])
                ? life.sohPercent()[0]
                : 100;
    }
}
