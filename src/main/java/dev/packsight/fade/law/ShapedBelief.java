package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Streams;
import dev.packsight.fade.shape.BatteryPosterior;
import dev.packsight.fade.shape.Population;
import dev.packsight.fade.shape.Trajectory;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A battery under one draw: its own curve runs on the clock of its use. The draw's law of stress says how much faster or
 * slower another use wears it than its usual one.
 */
final class ShapedBelief implements Belief {

    /** What all draws of one battery share. */
    private record Past(Life life, WearClock clock, BatteryPosterior posterior, double usualWearPerDay) {}

    /** The degrees of freedom that a type's usual noise is worth. */
    private static final double NOISE_FREEDOM = 6;

    private final Past past;
    private final double[] draw;
    private final int index;

    private ShapedBelief(Past past, double[] draw, int index) {
        this.past = past;
        this.draw = draw;
        this.index = index;
    }

    /** One belief for each draw of the law. */
    static List<Belief> of(double[][] draws, Population shapes, Life life) {
        Wear central = WearClock.centralLaw(draws);
        WearClock clock = new WearClock(central, life);
        Past past = new Past(
                life, clock, new BatteryPosterior(clock.series(), shapes), WearClock.wearPerDay(central, life.usual()));
        return IntStream.range(0, draws.length)
                .<Belief>mapToObj(i -> new ShapedBelief(past, draws[i], i))
                .toList();
    }

    @Override
    public double headStartDays() {
        return past.life.ageKnown()
                ? 0
                : past.posterior.draw(index, Streams.of(index, 2)).wearBefore() / past.usualWearPerDay;
    }

    @Override
    public Course course(Pace future, Luck luck) {
        Trajectory trajectory = past.posterior.draw(index, luck.stream());
        double wearPerDay = past.usualWearPerDay * harshness(future);
        double trappedLimit = past.clock.trappedLimit(future);
        // Few readings leave the size of the noise in doubt, which makes its deviate Student's.
        double noise = luck.noise() / Math.sqrt(Luck.gamma((NOISE_FREEDOM + past.life.size()) / 2, luck.scale()));
        return new Course() {
            @Override
            public double lastingPercent(double day) {
                return trajectory.lastingPercent(past.clock.wearOn(day, wearPerDay))
                        - past.clock.trappedOn(day, trappedLimit);
            }

            @Override
            public double readingPercent(double day) {
                return lastingPercent(day) + trajectory.readingError(day, noise);
            }

            @Override
            public boolean isPastKnee() {
                return trajectory.isPastKnee();
            }
        };
    }

    /** How many times as fast as its usual one a use wears the battery. */
    private double harshness(Pace future) {
        if (future.equals(past.life.usual())) {
            return 1;
        }
        Wear law = new Wear(draw);
        return WearClock.wearPerDay(law, future) / WearClock.wearPerDay(law, past.life.usual());
    }
}
