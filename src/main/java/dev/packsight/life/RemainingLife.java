package dev.packsight.life;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.life.LifeAnswer.LifeCosts;
import dev.packsight.life.LifeAnswer.LifeEvidence;
import dev.packsight.life.LifeAnswer.LifeMatch;
import dev.packsight.life.mixture.Lifetime;
import dev.packsight.life.model.Grid;
import dev.packsight.life.model.LifeModel;
import dev.packsight.life.model.Predictor;
import dev.packsight.life.model.Rest;
import dev.packsight.life.model.Sighting;
import dev.packsight.life.model.View;
import dev.packsight.numerics.Best;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.registry.Models;
import dev.packsight.registry.Versioned;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Says how long a battery has left. */
@Service
public class RemainingLife {
    private final Models models;
    private final LifeKind kind;
    private final LifeRecords records;

    RemainingLife(Models models, LifeKind kind, LifeRecords records) {
        this.models = models;
        this.kind = kind;
        this.records = records;
    }

    /** The active version's answer as of the latest cycle, at the usual costs; nothing without a version or a usable rest. */
    public Optional<LifeAnswer> of(Battery battery) {
        try {
            return models.find(kind, battery.type(), null).map(version -> answer(battery, version, null, Stakes.USUAL));
        } catch (NotEnoughDataException noRest) {
            return Optional.empty();
        }
    }

    Versioned<LifeModel> version(BatteryType type, @Nullable Integer number) {
        return models.require(kind, type, number);
    }

    LifeAnswer answer(Battery battery, Versioned<LifeModel> version, @Nullable Integer atCycle, Stakes stakes) {
        LifeModel model = version.model();
        LifeRecords.Past past = records.past(battery, atCycle, model.lens());
        if (past.sightings().isEmpty()) {
            throw noRest(battery, past, model.lens().grid());
        }
        Predictor.Prediction prediction =
                new Predictor(model).predict(past.sightings(), past.capacities(), past.cycle());
        boolean ended = past.endedAt() != null;
        Lifetime lifetime = ended ? Lifetime.ENDED : prediction.lifetime();
        Histogram histogram = new Histogram(lifetime);
        LifeCosts costs = stakes.costs(lifetime);
        return new LifeAnswer(
                past.cycle(),
                lifetime.estimate(),
                histogram.bins(),
                histogram.modes(),
                match(model, prediction.memberships()),
                stakes.withinCycles(),
                Histogram.rounded(lifetime.within(stakes.withinCycles())),
                ended || costs.ofKeeping() > costs.ofReplacing(),
                costs,
                evidence(past, prediction),
                version.ref(),
                LifeWarnings.of(version, past, prediction));
    }

    private static LifeMatch match(LifeModel model, double[] memberships) {
        int best = Best.likeliest(memberships);
        boolean seen = best < model.mixture().behaviours().size();
        return new LifeMatch(
                seen ? best + 1 : null,
                Histogram.rounded(memberships[best]),
                seen ? model.mixture().sharePercent(best) : 0,
                model.lives().of(best).estimate());
    }

    private static LifeEvidence evidence(LifeRecords.Past past, Predictor.Prediction prediction) {
        Sighting latest = past.sightings().get(past.sightings().size() - 1);
        View view = Objects.requireNonNullElse(
                prediction.view(), new View(latest.curve().has(1), false, false));
        return new LifeEvidence(latest.cycle(), view.temperature(), view.capacity(), view.sinceNew());
    }

    private static NotEnoughDataException noRest(Battery battery, LifeRecords.Past past, Grid grid) {
        return new NotEnoughDataException(String.format(
                Locale.ROOT,
                "Up to cycle %d, the battery '%s' has %s. Upload a cycle whose rest has at least %d samples of voltageV over %.0f s or"
                        + " more (the model reads %.0f s), or samples that go on that long after the charge.",
                past.cycle(),
                battery.id(),
                past.rests() == 0 ? "no rest after a charge" : "only rests that are too short or have too few samples",
                Rest.FEWEST_SAMPLES,
                grid.shortestS(),
                grid.windowS()));
    }
}
