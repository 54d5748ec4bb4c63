package dev.packsight.life.mixture;

import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;

/** Algorithm 1: draws each behaviour's parameters, the concentration, and each curve's behaviour, in turn. */
public final class GibbsSampler {
    static final double CONCENTRATION_SHAPE = 1;
    static final double CONCENTRATION_SCALE = 10;
    private static final int CONCENTRATION_DRAWS = 300;

    /** Curves without noise would each get a behaviour of their own, at a cost that grows with their square. */
    private static final int MOST_BEHAVIOURS = 250;

    /**
     * The state after the last sweep.
     *
     * @param assignments the index of each curve's behaviour
     */
    public record Clustering(Mixture mixture, int[] assignments) {}

    private final List<Curve> curves;
    private final RandomGenerator random;
    private final List<Prior> priors = new ArrayList<>();
    private final Unseen unseen;
    private final double[] logUnseen;
    private final int points;
    private final int[] assignments;

    /** Within a sweep, one that has lost its curves keeps its place, with no weight. */
    private List<Behaviour> behaviours = new ArrayList<>();

    private double concentration = 1;

    private GibbsSampler(List<Curve> curves, RandomGenerator random) {
        this.curves = curves;
        this.random = random;
        points = curves.get(0).channel(0).length;
        for (int index = 0; index < curves.get(0).channels().size(); index++) {
            int channel = index;
            List<double[]> measured = curves.stream()
                    .filter(curve -> curve.has(channel))
                    .map(curve -> curve.channel(channel))
                    .toList();
            priors.add(Prior.around(Shape.ofChannel(channel), measured, random));
        }
        unseen = new Unseen(priors, points);
        logUnseen = curves.stream().mapToDouble(unseen::logLikelihood).toArray();
        assignments = new int[curves.size()];
        Arrays.fill(assignments, -1);
    }

    /** Clusters curves that have the same channels and points. */
    public static Clustering run(List<Curve> curves, int sweeps, RandomGenerator random, Progress progress) {
        GibbsSampler sampler = new GibbsSampler(curves, random);
        sampler.seat();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            progress.report((double) sweep / sweeps);
            sampler.drawParameters();
            sampler.concentration = drawConcentration(sampler.behaviours.size(), curves.size(), random);
            for (int i = 0; i < curves.size(); i++) {
                sampler.assign(i);
            }
            sampler.dropEmpty();
        }
        sampler.drawParameters();
        return new Clustering(
                new Mixture(List.copyOf(sampler.priors), List.copyOf(sampler.behaviours), sampler.concentration),
                sampler.assignments);
    }

    /** Equation 6 by importance resampling from the prior: the weight is αᴹ Γ(α) / Γ(α + N). */
    static double drawConcentration(int behaviours, int curves, RandomGenerator random) {
        double[] draws =
                new GammaDistribution(random, CONCENTRATION_SHAPE, CONCENTRATION_SCALE).sample(CONCENTRATION_DRAWS);
        double[] logs = Arrays.stream(draws)
                .map(alpha -> behaviours * Math.log(alpha) + Gamma.logGamma(alpha) - Gamma.logGamma(alpha + curves))
                .toArray();
        return draws[LogWeights.draw(logs, random)];
    }

    /**
     * The start: curves come in at random, and the behaviours are refitted as they grow. Gibbs steps are slow to merge
     * two copies of one behaviour, and this start seldom makes any.
     */
    private void seat() {
        int[] order = MathArrays.natural(curves.size());
        MathArrays.shuffle(order, random);
        int due = 1;
        for (int seated = 1; seated <= order.length; seated++) {
            assign(order[seated - 1]);
            if (seated >= due) {
                drawParameters();
                due += 1 + seated / 20;
            }
        }
    }

    private void drawParameters() {
        Tally[][] tallies = new Tally[behaviours.size()][priors.size()];
        for (Tally[] own : tallies) {
            Arrays.setAll(own, channel -> new Tally(points));
        }
        for (int i = 0; i < assignments.length; i++) {
            for (int channel = 0; assignments[i] >= 0 && channel < priors.size(); channel++) {
                tallies[assignments[i]][channel].add(curves.get(i).channel(channel));
            }
        }
        for (int j = 0; j < tallies.length; j++) {
            Behaviour old = behaviours.get(j);
            List<Trace> traces = new ArrayList<>();
            for (int channel = 0; channel < priors.size(); channel++) {
                traces.add(priors.get(channel).redraw(old.traces().get(channel), tallies[j][channel], random));
            }
            behaviours.set(j, new Behaviour(old.curves(), traces));
        }
    }

    private void assign(int i) {
        if (assignments[i] >= 0) {
            behaviours.set(assignments[i], behaviours.get(assignments[i]).plus(-1));
        }
        double ofUnseen =
                behaviours.size() < MOST_BEHAVIOURS ? Math.log(concentration) + logUnseen[i] : Double.NEGATIVE_INFINITY;
        int drawn = LogWeights.draw(Mixture.logWeights(behaviours, curves.get(i), ofUnseen), random);
        if (drawn == behaviours.size()) {
            behaviours.add(new Behaviour(0, unseen.draw(curves.get(i), random)));
        }
        behaviours.set(drawn, behaviours.get(drawn).plus(1));
        assignments[i] = drawn;
    }

    /** Renumbers the rest by size. */
    private void dropEmpty() {
        List<Behaviour> old = behaviours;
        int[] renumbered = new int[old.size()];
        behaviours = new ArrayList<>();
        IntStream.range(0, old.size())
                .filter(j -> old.get(j).curves() > 0)
                .boxed()
                .sorted(Comparator.comparingInt(j -> -old.get(j).curves()))
                .forEachOrdered(j -> {
                    renumbered[j] = behaviours.size();
                    behaviours.add(old.get(j));
                });
        Arrays.setAll(assignments, i -> renumbered[assignments[i]]);
    }
}
