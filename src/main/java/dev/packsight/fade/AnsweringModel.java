package dev.packsight.fade;

import dev.packsight.catalog.BatteryType;
import dev.packsight.fade.law.FadeModel;
import dev.packsight.fade.law.Method;
import dev.packsight.fade.shape.Population;
import dev.packsight.platform.Warning;
import dev.packsight.registry.InputRange;
import dev.packsight.registry.ModelRef;
import dev.packsight.registry.Versioned;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The model that answers for a type: its own version, else that of its cells, else the published prior.
 *
 * @param modelType the type that the version belongs to
 */
record AnsweringModel(
        FadeModel model,
        @Nullable ModelRef ref,
        @Nullable String modelType,
        List<InputRange> validity,
        Norms norms,
        List<Warning> warnings) {

    static AnsweringModel own(BatteryType type, Versioned<FadeModel> version) {
        FadeModel model = version.model();
        return new AnsweringModel(
                model,
                version.ref(),
                type.id(),
                version.validity(),
                new Norms(type, model.typical(), model.ceaseless()),
                doubts(version));
    }

    static AnsweringModel ofCells(BatteryType pack, BatteryType cells, Versioned<FadeModel> version) {
        List<Warning> warnings = doubts(version);
        warnings.add(new Warning(
                "cell-model",
                "The model of the cell type '%s' answers for this pack. Train the pack's own once it has check-ups."
                        .formatted(cells.id())));
        return new AnsweringModel(
                version.model().forPack(),
                version.ref(),
                cells.id(),
                version.validity(),
                Norms.ofUsualCar(pack),
                warnings);
    }

    static AnsweringModel prior(BatteryType type) {
        Warning untrained = new Warning(
                "untrained-prior",
                "No fade model is active, so a prior from published studies answers, with the type's other batteries. Train one with POST /v1/battery-types/%s/models/fade."
                        .formatted(type.id()));
        return new AnsweringModel(FadeModel.PRIOR, null, null, List.of(), Norms.ofUsualCar(type), List.of(untrained));
    }

    AnsweringModel with(Population shapes) {
        return new AnsweringModel(model.with(shapes), ref, modelType, validity, norms, warnings);
    }

    /** A default version without shapes answers as it did, unless the battery has a knee, which it cannot follow. */
    AnsweringModel withKneeOf(Biography past) {
        if (model.shapes() != null || model.method() == Method.PAPER) {
            return this;
        }
        AnsweringModel shaped = with(Population.of(past.shapePrior(norms).underFittedLaw()));
        return Subject.of(shaped, past).forecast(null, "usage").kneeProbability() > 0.5 ? shaped : this;
    }

    Optional<InputRange> range(String input) {
        return validity.stream().filter(range -> range.input().equals(input)).findFirst();
    }

    private static List<Warning> doubts(Versioned<FadeModel> version) {
        List<Warning> warnings = new ArrayList<>(version.warnings());
        if (!version.model().converged()) {
            warnings.add(
                    new Warning(
                            "not-converged",
                            "This version's chains did not converge, so its intervals cannot be relied on. Train again with more options.iterations."));
        }
        return warnings;
    }
}
