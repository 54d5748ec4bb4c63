package dev.packsight.life.mixture;

import dev.packsight.numerics.LogWeights;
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

    /** Behaviours are too many at the start if they exceed both this count and this multiple of the root of the curves'. */
    private static final int ALWAYS_FEW = 30;

    private static final double MANY = 1.3;
    private static final double FIRST_FLOOR = 0.03;
    private static final double FLOOR_GROWTH = 1.4;

    /**
     * The state after the last sweep.
     *
     * @param assignments the index of each curve's behaviour
     */
    public record Clustering(Mixture mixture, int[] assignments) {}

    private final List<Curve> curves;
    private final RandomGenerator random;
    private final List<Prior> priors;
    private final Unseen unseen;
    private final Weigher weigher;
    private final double[] logUnseen;
    private final int points;
    private final int[] assignments;

    /** Within a sweep, one that has lost its curves keeps its place, with no weight. */
    private List<Behaviour> behaviours = new ArrayList<>();

    private double concentration = 1;

    private GibbsSampler(List<Curve> curves, List<Prior> priors, RandomGenerator random) {
        this.curves = curves;
        this.priors = priors;
        this.random = random;
        points = curves.get(0).channel(0).length;
        unseen = new Unseen(priors, points);
        weigher = new Weigher(MOST_BEHAVIOURS, priors.size(), points);
        logUnseen = new double[curves.size()];
        assignments = new int[curves.size()];
        Arrays.fill(assignments, -1);
    }

    /** Clusters curves that have the same channels and points. */
    public static Clustering run(List<Curve> curves, int sweeps, RandomGenerator random, Progress progress) {
        GibbsSampler sampler = start(curves, random);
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
     * Where rests differ from day to day by far more than the sensors' noise, nearly each would get a behaviour of its
     * own, and a new rest would match none. Then the noise gets a floor, as a share of the curves' whole spread.
     */
    private static GibbsSampler start(List<Curve> curves, RandomGenerator random) {
        List<Prior> priors = new ArrayList<>();
        double[] spreads = new double[curves.get(0).channels().size()];
        for (int index = 0; index < spreads.length; index++) {
            int channel = index;
            List<double[]> measured = curves.stream()
                    .filter(curve -> curve.has(channel))
                    .map(curve -> curve.channel(channel))
                    .toList();
            priors.add(Prior.around(Shape.ofChannel(channel), measured, random));
            Tally tally = new Tally(measured.get(0).length);
            measured.forEach(tally::add);
            spreads[channel] = tally.scatterSd();
        }
        GibbsSampler sampler = new GibbsSampler(curves, priors, random);
        for (double floor = FIRST_FLOOR; !sampler.seat(floor > 1); floor *= FLOOR_GROWTH) {
            double share = floor;
            sampler = new GibbsSampler(
                    curves,
                    IntStream.range(0, spreads.length)
                            .mapToObj(i -> priors.get(i).coarsened(share * spreads[i]))
                            .toList(),
                    random);
        }
        return sampler;
    }

    /**
     * The start: curves come in at random, and the behaviours are refitted as they grow. Gibbs steps are slow to merge
     * two copies of one behaviour, and this start seldom makes any. Unless it must go on, it gives up
     * once the behaviours are too many.
     */
    private boolean seat(boolean mustGoOn) {
        int[] order = MathArrays.natural(curves.size());
        MathArrays.shuffle(order, random);
        int due = 1;
        for (int seated = 1; seated <= order.length; seated++) {
            int next = order[seated - 1];
            logUnseen[next] = unseen.logLikelihood(curves.get(next));
            assign(next);
            if (!mustGoOn && behaviours.size() > Math.max(ALWAYS_FEW, MANY * Math.sqrt(order.length))) {
                return false;
            }
            if (seated >= due) {
                drawParameters();
                due += 1 + seated / 20;
            }
        }
        return true;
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
            weigher.set(j, behaviours.get(j));
        }
    }

    private void assign(int i) {
        if (assignments[i] >= 0) {
            count(assignments[i], -1);
        }
        double ofUnseen =
                behaviours.size() < MOST_BEHAVIOURS ? Math.log(concentration) + logUnseen[i] : Double.NEGATIVE_INFINITY;
        int drawn = LogWeights.draw(weigher.logWeights(curves.get(i), behaviours.size(), ofUnseen), random);
        if (drawn == behaviours.size()) {
            behaviours.add(new Behaviour(0, unseen.draw(curves.get(i), random)));
            weigher.set(drawn, behaviours.get(drawn));
        }
        count(drawn, 1);
        assignments[i] = drawn;
    }

    private void count(int behaviour, int more) {
        behaviours.set(behaviour, behaviours.get(behaviour).plus(more));
        weigher.setCurves(behaviour, behaviours.get(behaviour).curves());
    }

    /** Renumbers the rest by size. The weigher follows when their parameters are next drawn. */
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
