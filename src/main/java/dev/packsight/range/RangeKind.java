package dev.packsight.range;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Progress;
import dev.packsight.platform.Fingerprint;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Trip;
import dev.packsight.range.training.Fold;
import dev.packsight.range.training.HeldOut;
import dev.packsight.range.training.RangeTrainer;
import dev.packsight.registry.InputRange;
import dev.packsight.registry.ModelKind;
import dev.packsight.registry.Trained;
import dev.packsight.registry.Training;
import dev.packsight.registry.TypeEdit;
import dev.packsight.registry.TypeField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The range model as the registry sees it. */
@Component
class RangeKind extends ModelKind<RangeOptions, RangeModel> {

    private final TrainingTrips trips;
    private final TrainingPacks packs;

    /**
     * What training found.
     *
     * @param trips how many trips it learned from
     * @param batteries from how many vehicles
     * @param distanceKm their total distance
     * @param treesUsed whether trees lowered the held-out error, and so are part of the model
     * @param percentPerAh the gauge's typical fall for an ampere-hour; 0 if the current could not be used
     * @param inputs the further channels that a leg may give
     */
    record Diagnostics(
            int trips, long batteries, long distanceKm, boolean treesUsed, double percentPerAh, List<String> inputs) {}

    RangeKind(TrainingTrips trips, TrainingPacks packs) {
        super("range", RangeOptions.class, RangeModel.class, 2);
        this.trips = trips;
        this.packs = packs;
    }

    /** Only a network that observes the start needs format 2. */
    @Override
    public int formatOf(RangeModel model) {
        return model.paper() != null && model.paper().observesStart() ? 2 : 1;
    }

    /** The trips are read without the type, and what comes from its rating is restated. */
    @Override
    public Set<TypeField> restsOn() {
        return Set.of();
    }

    /**
     * Wear is judged against the training packs' state of health, so that is counted again as the type now has it. Where they
     * have no check-ups, their capacity is taken to have stayed as it was.
     */
    @Override
    public RangeModel restated(RangeModel model, TypeEdit edit, Set<String> trainedUnits) {
        double growth = edit.now().ratedCapacityAh() / edit.trained().ratedCapacityAh();
        double sohPercent = packs.meanSohPercent(edit.now(), trainedUnits)
                .orElse(Objects.requireNonNullElse(model.typicalSohPercent(), 100.0) / growth);
        double kwh = model.kwhPerPercent();
        boolean wasRated = kwh == 0 || model.core().percentPerAh() == 0 || kwh == ratedKwhPerPercent(edit.trained(), 0);
        double voltageV = 100_000 * kwh / edit.trained().ratedCapacityAh();
        return model.withPack(wasRated ? ratedKwhPerPercent(edit.now(), voltageV) : kwh, sohPercent);
    }

    @Override
    public void check(Training<RangeOptions> training) {
        if (!trips.anyIn(training.batteries(), training.options().stepSeconds())) {
            throw noTrips(training);
        }
    }

    @Override
    public Trained<RangeModel> train(Training<RangeOptions> training, Progress progress) {
        RangeOptions options = training.options();
        List<TrainingTrips.Named> named = trips.read(training.batteries(), options.cutter(), progress.part(0, 0.2));
        List<Trip> all = bare(named);
        checkEnough(all, training);
        double sohPercent = packs.meanSohPercent(
                        training.type(),
                        named.stream().map(TrainingTrips.Named::name).toList())
                .orElse(100);
        RangeTrainer trainer = options.trainer(training.seed());
        RangeTrainer.Validated validated = trainer.trainAndValidate(all, progress.part(0.2, 0.8));
        RangeTrainer.Result result = validated.result();
        RangeModel model = result.model().withPack(kwhPerPercent(result.model(), all, training.type()), sohPercent);
        for (String input : options.named()) {
            if (!model.core().knows(input)) {
                throw new NotEnoughDataException(
                        "options.inputs names '" + input + "', but the trips hold too few values"
                                + " of it. Check its spelling against GET /v1/batteries/{id}/samples, or leave it out.");
            }
        }

        return new Trained<>(
                model,
                fingerprint(named, sohPercent),
                RangeEvaluation.of(
                        options.label(), validated.forward(), trainer.forwardBaselines(all, progress.part(0.8, 1))),
                diagnostics(model, all),
                validity(model),
                named.stream().map(TrainingTrips.Named::name).collect(Collectors.toSet()),
                byName(named, result.heldOut()),
                null);
    }

    /** Habits come from the other folds' trips, as they did when the version was scored. */
    @Override
    public Map<String, Double> errors(RangeModel model, BatteryType type, List<Battery> batteries, Progress progress) {
        List<TrainingTrips.Named> named =
                trips.read(batteries, new TripCutter(model.stepS(), List.of()), progress.part(0, 0.8));
        return byName(
                named,
                Fold.crossValidate(
                        bare(named), progress.part(0.8, 1), fold -> HeldOut.of(model, fold.training(), fold.test())));
    }

    private static void checkEnough(List<Trip> all, Training<RangeOptions> training) {
        if (all.isEmpty()) {
            throw noTrips(training);
        }
        if (all.stream().mapToDouble(Trip::dropPercent).sum() < 1) {
            throw new NotEnoughDataException("The state of charge falls by less than one point over all trips together,"
                    + " so nothing can be learned. Upload longer trips, and check the socPercent column.");
        }
    }

    private static NotEnoughDataException noTrips(Training<RangeOptions> training) {
        return new NotEnoughDataException(
                ("The type '%s' has no trips to learn from. Upload samples with socPercent and speedKmh"
                                + " (or odometerKm) that cover at least %d s of driving, to POST /v1/batteries/{id}/samples.")
                        .formatted(
                                training.type().id(),
                                TripCutter.MIN_STEPS * training.options().stepSeconds()));
    }

    /** Without a current, a percent is taken to be a hundredth of the rated energy. */
    private static double kwhPerPercent(RangeModel model, List<Trip> all, BatteryType type) {
        return model.kwhPerPercent() > 0 ? model.kwhPerPercent() : ratedKwhPerPercent(type, Trip.meanVoltageV(all));
    }

    private static double ratedKwhPerPercent(BatteryType type, double otherwiseVoltageV) {
        return type.ratedCapacityAh() * Objects.requireNonNullElse(type.ratingVoltageV(), otherwiseVoltageV) / 100_000;
    }

    private static Diagnostics diagnostics(RangeModel model, List<Trip> all) {
        return new Diagnostics(
                all.size(),
                all.stream().map(Trip::battery).distinct().count(),
                Math.round(all.stream()
                        .mapToDouble(trip -> trip.route().distanceKm())
                        .sum()),
                model.forests() != null,
                model.core().percentPerAh(),
                model.core().legInputs());
    }

    private static List<InputRange> validity(RangeModel model) {
        return Stream.concat(
                        model.extents().stream()
                                .map(extent -> new InputRange(extent.quantity().field(), extent.low(), extent.high())),
                        model.core().inputs().stream()
                                .map(input -> new InputRange(input.name(), input.low(), input.high())))
                .toList();
    }

    private static String fingerprint(List<TrainingTrips.Named> named, double sohPercent) {
        Fingerprint fingerprint = new Fingerprint().add(new double[] {sohPercent});
        for (TrainingTrips.Named one : named) {
            Trip trip = one.trip();
            Route route = trip.route();
            fingerprint
                    .add(one.name())
                    .add(String.valueOf(trip.driver()))
                    .add(trip.socPercent())
                    .add(trip.drawnAh())
                    .add(trip.voltageV());
            fingerprint.add(route.speedMs()).add(route.climbM()).add(route.ambientC());
            route.inputs().forEach((name, values) -> fingerprint.add(name).add(values));
        }
        return fingerprint.hex();
    }

    private static List<Trip> bare(List<TrainingTrips.Named> named) {
        return named.stream().map(TrainingTrips.Named::trip).toList();
    }

    private static Map<String, Double> byName(List<TrainingTrips.Named> named, List<HeldOut> heldOut) {
        Map<String, Double> errors = new HashMap<>();
        for (int i = 0; i < heldOut.size(); i++) {
            errors.put(named.get(i).name(), heldOut.get(i).error());
        }
        return errors;
    }
}
