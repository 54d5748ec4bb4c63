package dev.packsight.life;

import dev.packsight.life.model.LifeModel;
import dev.packsight.life.model.Predictor;
import dev.packsight.life.model.Sighting;
import dev.packsight.platform.Warning;
import dev.packsight.registry.InputRange;
import dev.packsight.registry.Versioned;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;

/** What to know before relying on an answer. */
final class LifeWarnings {
    private static final int FEW_DEATHS = 5;
    private static final double BEYOND = 1.1;

    private LifeWarnings() {}

    static List<Warning> of(Versioned<LifeModel> version, LifeRecords.Past past, Predictor.Prediction prediction) {
        LifeModel model = version.model();
        Sighting latest = past.sightings().get(past.sightings().size() - 1);
        List<Warning> warnings = new ArrayList<>(version.warnings());
        if (past.endedAt() != null) {
            warnings.add(new Warning(
                    "life-ended", "Its life ended in cycle %d, so none remains.".formatted(past.endedAt())));
            return warnings;
        }
        if (!prediction.familiar()) {
            warnings.add(new Warning(
                    "unfamiliar-curve",
                    ("The rest of cycle %d is unlike any that the model has seen, so the interval is widened towards all lives of the type."
                                    + " Check the sensors, and that the charge ended as usual.")
                            .formatted(latest.cycle())));
        }
        if (latest.cycle() < past.cycle()) {
            warnings.add(new Warning(
                    "earlier-rest",
                    "Cycle %d has no usable rest (none, too few samples, or too short), so the answer is carried on from that of cycle %d."
                            .formatted(past.cycle(), latest.cycle())));
        }
        double[] voltageV = latest.curve().channel(0);
        if (2 * Arrays.stream(voltageV).filter(Double::isFinite).count() < voltageV.length) {
            warnings.add(new Warning(
                    "short-rest",
                    String.format(
                            Locale.ROOT,
                            "The rest of cycle %d covers less than half of the %.0f s that the model reads; the remainder is inferred.",
                            latest.cycle(),
                            model.lens().grid().windowS())));
        }
        if (model.lens().grid().temperature() && !latest.curve().has(1)) {
            warnings.add(new Warning(
                    "no-temperature", "The rest has no temperature, so the answer comes from its voltage alone."));
        }
        if (past.cycle() + prediction.lifetime().quantile(0.5)
                > BEYOND * model.lens().longestCycles()) {
            warnings.add(new Warning(
                    "beyond-seen-lives",
                    "It would outlive every battery that the model saw die (the longest lived %d cycles), so this is an extrapolation."
                            .formatted(model.lens().longestCycles())));
        }
        if (model.deaths() < FEW_DEATHS) {
            warnings.add(new Warning(
                    "few-deaths",
                    "The model has seen only %d batteries die, too few to know how much lives differ."
                            .formatted(model.deaths())));
        }
        version.validity()
                .forEach(range -> range.check(valueOf(range, past, latest)).ifPresent(warnings::add));
        return warnings;
    }

    /** NaN, which no range refuses, for what the rest lacks. */
    private static double valueOf(InputRange range, LifeRecords.Past past, Sighting latest) {
        int channel = range.input().equals(LifeKind.VOLTAGE) ? 0 : 1;
        if (range.input().equals(LifeKind.AGE)) {
            return past.cycle();
        }
        return latest.whole().has(channel) ? StatUtils.mean(latest.whole().channel(channel)) : Double.NaN;
    }
}
