package dev.packsight.capacity;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Charge;
import dev.packsight.capacity.training.CapacityTrainer;
import dev.packsight.capacity.training.CrossValidation;
import dev.packsight.capacity.training.Example;
import dev.packsight.capacity.training.Outcome;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Progress;
import dev.packsight.platform.Fingerprint;
import dev.packsight.registry.Evaluation;
import dev.packsight.registry.InputRange;
import dev.packsight.registry.ModelKind;
import dev.packsight.registry.Trained;
import dev.packsight.registry.Training;
import dev.packsight.registry.TypeField;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** The capacity model as the registry sees it. */
@Component
class CapacityKind extends ModelKind<CapacityOptions, CapacityModel> {

    private static final String PROTOCOL =
            "Up to five folds of whole batteries (fold = rank mod 5; a lone battery is cut into five blocks of cycles),"
                    + " with the classes and every other step fitted inside the fold. meanAbsoluteErrorPercent and"
                    + " intervalWidthPercent are in percent of the rated capacity, accuracyPercent counts the likeliest"
                    + " class, and coveragePercent the 90% interval.";

    private static final int LEAST_CHARGES = 10;

    /** Capacities that all lie within this share of the rating are one class. */
    private static final double LEAST_SPREAD = 0.001;

    private final ExampleReader examples;

    CapacityKind(ExampleReader examples) {
        super("capacity", CapacityOptions.class, CapacityModel.class, 1);
        this.examples = examples;
    }

    /** Its labels are capacities, which no end of life or vehicle changes. */
    @Override
    public Set<TypeField> restsOn() {
        return EnumSet.complementOf(EnumSet.of(TypeField.END_OF_LIFE, TypeField.VEHICLE));
    }

    @Override
    public void check(Training<CapacityOptions> training) {
        double ratedAh = training.type().ratedCapacityAh();
        checkEnough(
                training.type(),
                examples.readUntil(
                        training.batteries(),
                        new ChargeCutter(ratedAh),
                        some -> some.size() >= LEAST_CHARGES && differ(some, ratedAh)));
    }

    @Override
    public Trained<CapacityModel> train(Training<CapacityOptions> training, Progress progress) {
        CapacityOptions options = training.options();
        double ratedAh = training.type().ratedCapacityAh();
        ExampleReader.Gathered gathered =
                examples.read(training.batteries(), new ChargeCutter(ratedAh), progress.part(0, 0.4));
        checkEnough(training.type(), gathered);
        List<Example> all = gathered.examples();
        CapacityModel model =
                new CapacityTrainer(all, ratedAh, options.classCount()).fit(options.chosen(), progress.part(0.4, 0.7));
        if (options.chosen() == CapacityModel.Method.DEFAULT && model.views().isEmpty()) {
            throw new NotEnoughDataException("The batteries' charges share no window of voltage or SoC, so no interval"
                    + " can be calibrated. Upload longer charges, or check that all the batteries are of this type.");
        }
        CrossValidation heldOut =
                CrossValidation.run(all, ratedAh, options.classCount(), options.chosen(), progress.part(0.7, 1));
        List<Evaluation.Score> baselines = new ArrayList<>();
        heldOut.baselines()
                .forEach((name, outcomes) -> baselines.add(new Evaluation.Score(name, Outcome.metrics(outcomes))));
        Evaluation.Score own =
                new Evaluation.Score(CrossValidation.label(options.chosen()), Outcome.metrics(heldOut.own()));
        return new Trained<>(
                model,
                fingerprint(all),
                new Evaluation(PROTOCOL, own, baselines),
                CapacityDiagnostics.of(model, gathered, heldOut.own()),
                validity(model),
                model.lastCycles().keySet(),
                Outcome.errorsByBattery(heldOut.own()),
                null);
    }

    @Override
    public Map<String, Double> errors(
            CapacityModel model, BatteryType type, List<Battery> batteries, Progress progress) {
        List<Example> all = examples.read(batteries, new ChargeCutter(type.ratedCapacityAh()), progress)
                .examples();
        return Outcome.errorsByBattery(Outcome.of(model, all));
    }

    private static void checkEnough(BatteryType type, ExampleReader.Gathered gathered) {
        List<Example> all = gathered.examples();
        if (all.size() < LEAST_CHARGES) {
            String leftOut = gathered.leftOut().stream()
                    .map(out -> " %d left out, such as %s: %s"
                            .formatted(out.cycles(), out.first().get(0), out.reason()))
                    .collect(Collectors.joining());
            throw new NotEnoughDataException(
                    ("The type '%s' has %d charges with a capacity as their label, and needs %d.%s"
                                    + " Upload samples or cycles with charge curves, and for labels give capacityAh with the"
                                    + " cycles, upload check-ups, or set the type's minVoltageV so that full discharges count.")
                            .formatted(type.id(), all.size(), LEAST_CHARGES, leftOut));
        }
        if (!differ(all, type.ratedCapacityAh())) {
            throw new NotEnoughDataException(String.format(
                    Locale.ROOT,
                    "Every label of the type '%s' is about %.4g Ah, so there is only one class of capacity."
                            + " Upload cycles or check-ups from batteries of other ages.",
                    type.id(),
                    all.get(0).capacityAh()));
        }
    }

    private static boolean differ(List<Example> some, double ratedAh) {
        DoubleSummaryStatistics labels =
                some.stream().mapToDouble(Example::capacityAh).summaryStatistics();
        return labels.getMax() - labels.getMin() > LEAST_SPREAD * ratedAh;
    }

    private static List<InputRange> validity(CapacityModel model) {
        List<InputRange> ranges = new ArrayList<>();
        ranges.add(new InputRange(
                "capacityAh", model.classes().leastAh(), model.classes().greatestAh()));
        if (model.grid().knots() > 0) {
            ranges.add(new InputRange(
                    "voltageV", model.grid().voltageV(0), model.grid().topV()));
        }
        return ranges;
    }

    private static String fingerprint(List<Example> all) {
        Fingerprint fingerprint = new Fingerprint();
        for (Example example : all) {
            Charge charge = example.charge();
            fingerprint.add(example.battery()).add(charge.cycle(), example.capacityAh());
            fingerprint.add(charge.timeS()).add(charge.passedAh()).add(charge.countedAh());
            charge.curves()
                    .forEach((signal, curve) -> fingerprint.add(signal.name()).add(curve));
        }
        return fingerprint.hex();
    }
}
