package dev.packsight.stages.division;

/**
 * How batteries are divided.
 *
 * @param paper whether curves follow the paper's rule
 * @param window how many curves a stage learns from before it tests any
 * @param falseAlarmRate for the default rule, the chance that an unchanged cycle begins a stage
 * @param significance for the paper's rule, its α
 * @param restarts for the paper's rule, the number of random starts
 * @param seed the seed of those starts; 0 for the default rule, which draws nothing
 */
public record Settings(boolean paper, int window, double falseAlarmRate, double significance, int restarts, long seed) {

    public static final Settings DEFAULT = new Settings(false, 15, 0.0005, 0.05, 10, 0);

    /** The significance of one test at which two independent ones running give the false-alarm rate. */
    double nominalSignificance() {
        return Math.sqrt(falseAlarmRate);
    }
}
