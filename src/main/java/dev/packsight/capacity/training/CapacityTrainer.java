package dev.packsight.capacity.training;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Charge;
import dev.packsight.capacity.model.Classes;
import dev.packsight.capacity.model.Grid;
import dev.packsight.capacity.model.GriddedCharge;
import dev.packsight.capacity.model.Projection;
import dev.packsight.capacity.model.Signal;
import dev.packsight.capacity.model.Stretch;
import dev.packsight.capacity.model.View;
import dev.packsight.capacity.network.Bins;
import dev.packsight.capacity.network.Discretiser;
import dev.packsight.capacity.network.Network;
import dev.packsight.capacity.network.NetworkLearner;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Fits capacity models to one list of examples. Nothing in it is random. */
public final class CapacityTrainer {

    private final List<Example> examples;
    private final double ratedAh;
    private final Classes classes;
    private final Grid grid;
    private final List<Charge> charges;
    private @Nullable Projection ofAllCharges;

    public CapacityTrainer(List<Example> examples, double ratedAh, int classCount) {
        this.examples = examples;
        this.ratedAh = ratedAh;
        DoubleSummaryStatistics labels =
                examples.stream().mapToDouble(Example::capacityAh).summaryStatistics();
        classes = new Classes(labels.getMin(), labels.getMax(), classCount);
        charges = examples.stream().map(Example::charge).toList();
        grid = Grid.fit(charges, ratedAh);
    }

    public CapacityModel fit(CapacityModel.Method method, Progress progress) {
        return switch (method) {
            case DEFAULT -> committees(null, progress);
            case PAPER -> alone(method, paperLearner().treeAugmented());
            case PAPER_WITHOUT_PCA -> alone(method, rawNetwork());
        };
    }

    /** The paper's variables and bins, without its tree. */
    CapacityModel naiveBayes() {
        return alone(CapacityModel.Method.PAPER, paperLearner().naive());
    }

    /** The default model. Given the charges that it will be asked about, it has only the views that those would use. */
    CapacityModel committees(@Nullable List<Charge> asked, Progress progress) {
        Projection projection =
                Projection.fit(charges.stream().filter(grid::isWhole).toList());
        Lesson lesson = lesson(projection);
        List<View> views =
                asked == null ? everyView(lesson, progress) : viewsFor(gridded(asked, projection), lesson, progress);
        return model(CapacityModel.Method.DEFAULT, projection, lesson.network(), views);
    }

    private List<View> everyView(Lesson lesson, Progress progress) {
        List<Stretch> stretches = Arrays.stream(Stretch.Kind.values())
                .flatMap(kind -> Stretch.all(kind, grid).stream())
                .toList();
        return Parallel.map(stretches.size(), progress, (i, part) -> new ViewFit(lesson, stretches.get(i)).fit())
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Of each kind, a charge uses the first view that it covers. */
    private List<View> viewsFor(List<GriddedCharge> questions, Lesson lesson, Progress progress) {
        List<View> views = new ArrayList<>();
        for (Stretch.Kind kind : Stretch.Kind.values()) {
            List<GriddedCharge> open = new ArrayList<>(questions);
            List<Stretch> stretches = Stretch.all(kind, grid);
            for (int i = 0; i < stretches.size(); i++) {
                Stretch stretch = stretches.get(i);
                if (kind == Stretch.Kind.VOLTAGE) {
                    progress.report((double) i / stretches.size());
                }
                if (open.stream().anyMatch(charge -> charge.covers(stretch))) {
                    new ViewFit(lesson, stretch).fit().ifPresent(view -> {
                        views.add(view);
                        open.removeIf(charge -> charge.covers(stretch));
                    });
                }
            }
        }
        return views;
    }

    private Lesson lesson(Projection projection) {
        List<GriddedCharge> gridded = gridded(charges, projection);
        List<double[]> rows = gridded.stream().map(GriddedCharge::evidence).toList();
        Folds folds = Folds.of(examples);
        List<Network> foldNetworks = Parallel.map(
                folds.count(),
                fold -> learner(folds.outside(fold, rows), folds.outside(fold, examples))
                        .treeAugmented());
        return new Lesson(
                ratedAh,
                grid.stepV(),
                examples,
                gridded,
                folds,
                learner(rows, examples).treeAugmented(),
                foldNetworks);
    }

    private List<GriddedCharge> gridded(List<Charge> some, Projection projection) {
        return some.stream()
                .map(charge -> new GriddedCharge(charge, grid, projection))
                .toList();
    }

    private NetworkLearner paperLearner() {
        return learner(charges.stream().map(paperProjection()::evidence).toList(), examples);
    }

    private NetworkLearner learner(List<double[]> rows, List<Example> labelled) {
        int[] labels = labelled.stream()
                .mapToInt(example -> classes.of(example.capacityAh()))
                .toArray();
        NetworkLearner learner = new NetworkLearner(labels, classes.count());
        for (int column = 0; !rows.isEmpty() && column < rows.get(0).length; column++) {
            double[] values = column(rows, column);
            learner.add(
                    GriddedCharge.name(column, grid),
                    column,
                    values,
                    new Discretiser(values, labels, classes.count()).bins());
        }
        return learner;
    }

    /** Each sample is a case, and each variable has no more bins than it has after PCA. */
    private Network rawNetwork() {
        List<double[]> samples = rawSamples();
        int[] labels = rawLabels();
        NetworkLearner learner = new NetworkLearner(labels, classes.count());
        for (Network.Node afterPca : paperLearner().naive().nodes()) {
            double[] values = column(samples, afterPca.column());
            Bins bins = new Discretiser(values, labels, classes.count())
                    .binsMergedTo(afterPca.bins().count());
            learner.add(afterPca.name(), afterPca.column(), values, bins);
        }
        return learner.treeAugmented();
    }

    private List<double[]> rawSamples() {
        return charges.stream()
                .flatMap(charge -> Projection.samples(charge).stream())
                .toList();
    }

    private int[] rawLabels() {
        return examples.stream()
                .flatMapToInt(example ->
                        Arrays.stream(example.charge().timeS()).mapToInt(sample -> classes.of(example.capacityAh())))
                .toArray();
    }

    private Projection paperProjection() {
        if (ofAllCharges == null) {
            ofAllCharges = Projection.fit(charges);
        }
        return ofAllCharges;
    }

    private CapacityModel alone(CapacityModel.Method method, Network network) {
        return model(method, paperProjection(), network, List.of());
    }

    private CapacityModel model(CapacityModel.Method method, Projection projection, Network network, List<View> views) {
        SortedMap<String, Integer> lastCycles = new TreeMap<>();
        examples.forEach(
                example -> lastCycles.merge(example.battery(), example.charge().cycle(), Math::max));
        List<Signal> signals = Arrays.stream(Signal.values())
                .filter(signal -> 2
                                * charges.stream()
                                        .filter(charge -> charge.has(signal))
                                        .count()
                        > charges.size())
                .toList();
        return new CapacityModel(method, ratedAh, classes, signals, grid, projection, network, views, lastCycles);
    }

    private static double[] column(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }
}
