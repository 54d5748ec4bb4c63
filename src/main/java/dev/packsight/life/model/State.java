package dev.packsight.life.model;

import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** What a battery's record says as of one cycle, as features for the regressions. */
public final class State {
    /** Spans of cycles, as shares of a typical life. */
    private static final double SMOOTHING = 1 / 70.0;

    private static final double[] CURVE_SPANS = {1 / 20.0, 1 / 5.0};
    private static final double[] CAPACITY_SPANS = {1 / 50.0, 1 / 14.0, 1 / 4.0};
    private static final double STALE = 1 / 4.0;

    /** No trend is followed for more typical lives than this. */
    private static final double FURTHEST = 8;

    /** A rest this many usual steps away from both of its neighbours is a fault, and stays out of the trends. */
    private static final double STRAY = 12;

    /** Features that any record has, and those that take a record since new. */
    private record Block(double[] present, double[] history, boolean sinceNew) {}

    private final Lens lens;
    private final int cycle;
    private final Sighting latest;
    private final List<Block> channels = new ArrayList<>();
    private final @Nullable Block capacity;
    private double marginPercent;
    private double trendCycles;

    State(Lens lens, List<Sighting> sightings, CapacityReadings capacities, int cycle) {
        this.lens = lens;
        this.cycle = cycle;
        latest = sightings.get(sightings.size() - 1);
        List<Sighting> first = sightings.subList(0, Math.min(Lens.FIRST_RESTS, sightings.size()));
        List<Sighting> recent = sightings.subList(Math.max(0, sightings.size() - Lens.RECENT_RESTS), sightings.size());
        for (int channel = 0; channel < latest.marks().size(); channel++) {
            channels.add(curveBlock(channel, having(channel, first), withoutStrays(channel, having(channel, recent))));
        }
        int[] read = capacities.cycles();
        boolean fresh = read.length > 0 && cycle - read[read.length - 1] <= Math.max(1, STALE * lens.typicalCycles());
        capacity = fresh ? capacityBlock(capacities) : null;
    }

    public int cycle() {
        return cycle;
    }

    public Sighting latest() {
        return latest;
    }

    public boolean allows(View view) {
        if ((view.temperature() && channels.size() < 2) || (view.capacity() && capacity == null)) {
            return false;
        }
        return !view.sinceNew() || blocks(view).stream().allMatch(Block::sinceNew);
    }

    public double[] features(View view) {
        DoubleStream.Builder features = DoubleStream.builder().add(Math.sqrt(cycle));
        for (Block block : blocks(view)) {
            Arrays.stream(block.present()).forEach(features);
            if (view.sinceNew()) {
                Arrays.stream(block.history()).forEach(features);
            }
        }
        return features.build().toArray();
    }

    double typicalCycles() {
        return lens.typicalCycles();
    }

    /** The logarithm of how many times longer than any seen to its end this life would be; 0 if it is not longer. */
    double overreach(double cyclesLeft) {
        return Math.log(Math.max(1, (cycle + cyclesLeft) / Math.max(1, lens.longestCycles())));
    }

    double offsetCycles() {
        return lens.offsetCycles();
    }

    /** The capacity still to be lost, in cycles at half of the typical pace. */
    double marginCycles() {
        return 2 * lens.typicalCycles() * marginPercent / lens.newMarginPercent();
    }

    /** When the capacity's own trend meets the end of life. */
    double trendCycles() {
        return trendCycles;
    }

    private List<Block> blocks(View view) {
        List<Block> blocks = new ArrayList<>(channels.subList(0, view.temperature() ? 2 : 1));
        if (view.capacity() && capacity != null) {
            blocks.add(capacity);
        }
        return blocks;
    }

    private Block curveBlock(int channel, List<Sighting> first, List<Sighting> recent) {
        int[] cycles = recent.stream().mapToInt(Sighting::cycle).toArray();
        double[][] marks = recent.stream().map(one -> one.marks().get(channel)).toArray(double[][]::new);
        double[] smoothing = Trend.weights(cycles, span(SMOOTHING));
        double[] now = new double[marks[0].length];
        Arrays.setAll(
                now, mark -> Trend.of(cycles, i -> marks[i][mark], smoothing).mean());
        if (first.isEmpty() || first.get(0).cycle() > lens.youthCycles()) {
            return new Block(now, new double[0], false);
        }
        double[] whenNew = new double[now.length];
        List<Sighting> young = withoutStrays(channel, first).stream()
                .filter(one -> one.cycle() <= first.get(0).cycle() + lens.youthCycles())
                .toList();
        for (Sighting one : young) {
            Arrays.setAll(whenNew, mark -> whenNew[mark] + one.marks().get(channel)[mark] / young.size());
        }
        DoubleStream.Builder history = DoubleStream.builder();
        for (int mark = 0; mark < now.length; mark++) {
            double drift = now[mark] - whenNew[mark];
            history.add(drift).add(drift / (latest.cycle() + lens.offsetCycles()));
        }
        for (double share : CURVE_SPANS) {
            double[] weights = Trend.weights(cycles, span(share));
            Sighting.FOLLOWED.forEach(mark ->
                    history.add(Trend.of(cycles, i -> marks[i][mark], weights).slope()));
        }
        return new Block(now, history.build().toArray(), true);
    }

    private Block capacityBlock(CapacityReadings capacities) {
        int[] cycles = capacities.cycles();
        double[] margins = capacities.marginPercent();
        Trend[] trends = Arrays.stream(CAPACITY_SPANS)
                .mapToObj(share -> Trend.of(cycles, i -> margins[i], Trend.weights(cycles, span(share))))
                .toArray(Trend[]::new);
        int lastRead = cycles[cycles.length - 1];
        double drop = Math.min(0, trends[trends.length - 1].slope()) * (cycle - 1 - lastRead);
        marginPercent = Math.max(0, trends[0].at(lastRead) + drop);
        double lost = Math.max(0, margins[0] - marginPercent);
        double elapsed = cycle - cycles[0] + 2.0;
        DoubleStream.Builder history = DoubleStream.builder()
                .add(lost / elapsed)
                .add(lost / Math.sqrt(elapsed))
                .add((lost + 0.3) / (lost + marginPercent + 0.3))
                .add(Math.sqrt(cyclesAt(lost / elapsed)));
        for (Trend trend : trends) {
            trendCycles = cyclesAt(-trend.slope());
            history.add(trend.slope()).add(Math.sqrt(trendCycles));
        }
        boolean longEnough = cycles[0] <= lens.youthCycles() || lastRead - cycles[0] >= lens.youthCycles();
        return new Block(new double[] {marginPercent}, history.build().toArray(), longEnough);
    }

    private double cyclesAt(double percentPerCycle) {
        return marginPercent / Math.max(percentPerCycle, lens.newMarginPercent() / (FURTHEST * lens.typicalCycles()));
    }

    private double span(double share) {
        return Math.max(1, share * lens.typicalCycles());
    }

    private static List<Sighting> having(int channel, List<Sighting> sightings) {
        return sightings.stream().filter(one -> one.marks().size() > channel).toList();
    }

    /** The first and the last have one neighbour, and stay. */
    private static List<Sighting> withoutStrays(int channel, List<Sighting> sightings) {
        if (sightings.size() < Lens.FIRST_RESTS) {
            return sightings;
        }
        double[] steps = new double[sightings.size() - 1];
        Arrays.setAll(steps, i -> level(sightings.get(i + 1), channel) - level(sightings.get(i), channel));
        double limit = STRAY * Quantiles.median(Arrays.stream(steps).map(Math::abs));
        return IntStream.range(0, sightings.size())
                .filter(i -> i == 0
                        || i == steps.length
                        || steps[i - 1] * steps[i] >= 0
                        || Math.min(Math.abs(steps[i - 1]), Math.abs(steps[i])) <= limit)
                .mapToObj(sightings::get)
                .toList();
    }

    private static double level(Sighting sighting, int channel) {
        return StatUtils.mean(sighting.whole().channel(channel));
    }
}
