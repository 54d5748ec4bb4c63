package dev.packsight.life.model;

/**
 * What the regressions say of one battery, each as log(cycles left + offset).
 *
 * @param trees each tree's vote, less their mean
 * @param ofTrees the trees' joint vote
 * @param ofLines that of the regressions inside the behaviours
 * @param overreach the logarithm of how many times longer than any seen the life would be, or 0
 */
public record Votes(double[] trees, double ofTrees, double ofLines, double offsetCycles, double overreach) {
    public double scale(double cyclesLeft) {
        return Math.log(cyclesLeft + offsetCycles);
    }

    public double centre(double lineShare) {
        return (1 - lineShare) * ofTrees + lineShare * ofLines;
    }
}
