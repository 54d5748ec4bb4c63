package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.capacity.Capacities;
import dev.packsight.capacity.CapacityAnswer;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Warranty;
import dev.packsight.fade.FadeOutlook;
import dev.packsight.fade.FadeWarranty;
import dev.packsight.fade.Fades;
import dev.packsight.history.checkups.ChargingCapacity;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.FieldMeasurements;
import dev.packsight.history.checkups.Source;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.life.LifeAnswer;
import dev.packsight.life.RemainingLife;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import dev.packsight.stages.CapacityKnee;
import dev.packsight.stages.Stages;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Asks the measurements and each model that can answer, and joins what they say. */
@Service
@API(status = INTERNAL)
public class Assessor {
    /** The kinds whose active version has a say in an assessment. */
    public static final Set<String> KINDS = Set.of("capacity", "fade", "life");

    private final MeasuredHealth measurements;
    private final FieldMeasurements field;
    private final CycleHistory cycles;
    private final Capacities capacities;
    private final Fades fades;
    private final RemainingLife lives;
    private final Stages stages;

    Assessor(
            MeasuredHealth measurements,
            FieldMeasurements field,
            CycleHistory cycles,
            Capacities capacities,
            Fades fades,
            RemainingLife lives,
            Stages stages) {
        this.measurements = measurements;
        this.field = field;
        this.cycles = cycles;
        this.capacities = capacities;
        this.fades = fades;
        this.lives = lives;
        this.stages = stages;
    }

    public Assessment assess(Battery battery) {
        MeasuredHealth.Measured measured = measurements.measure(battery);
        List<Checkup> checkups = measured.checkups();
        List<Warning> warnings = new ArrayList<>(measured.warnings());
        CapacityAnswer charge = capacities.latest(battery).orElse(null);
        CapacityJoin.Joined capacity = capacity(battery, measured.finding(), charge);
        FadeOutlook fade = checkups.isEmpty() ? null : fade(battery, checkups, warnings);
        LifeAnswer life = lives.of(battery).orElse(null);
        CapacityKnee knee = stages.knee(battery, checkups).orElse(null);

        Ending byFade = fade == null ? null : Endings.ofFade(fade, checkups);
        Ending byLife = life == null ? null : Endings.ofLife(battery, life, cycles.cycles(battery));
        Ending ending = byFade == null ? byLife : byFade;
        List<String> disagreements = new ArrayList<>();
        if (capacity != null && capacity.disagreement() != null) {
            disagreements.add(capacity.disagreement());
        }
        if (byFade != null && byLife != null) {
            Endings.disagreement(byFade, byLife).ifPresent(disagreements::add);
        }
        if (charge != null && capacity != null && capacity.modelShare() > 0) {
            warnings.addAll(charge.warnings());
        }
        if (fade != null) {
            warnings.addAll(fade.warnings());
        } else if (life != null) {
            warnings.addAll(life.warnings());
        }
        disagreements.forEach(sentence -> warnings.add(new Warning("models-disagree", sentence)));
        return new Assessment(
                battery,
                checkups,
                capacity,
                capacity == null ? measurements.whatIsMissing(battery) : null,
                charge,
                fade,
                life,
                knee,
                fade == null ? 0 : fade.kneeProbability(),
                ending == null
                        ? null
                        : ending.given(
                                capacity == null ? null : capacity.sohPercent(battery.type()),
                                battery.type().endOfLifePercent()),
                fade != null && fade.clock().realDays() ? fade.lossPercentPerYear() : null,
                fade == null || capacity == null
                        ? null
                        : warranty(battery, checkups, fade, capacity.sohPercent(battery.type())),
                disagreements,
                warnings);
    }

    private CapacityJoin.@Nullable Joined capacity(
            Battery battery, @Nullable Finding measured, @Nullable CapacityAnswer model) {
        if (model == null) {
            return measured == null ? null : CapacityJoin.ofMeasured(measured);
        }
        Instant start = model.charge().start();
        Instant time = start != null
                ? model.charge().end()
                : cycles.cycles(battery, model.charge().cycle(), model.charge().cycle(), 1).stream()
                        .findFirst()
                        .map(Cycle::start)
                        .orElse(null);
        Instant chargedAt = Instants.clockTime(time);
        if (measured == null) {
            return CapacityJoin.ofModel(model, chargedAt);
        }
        Estimate withoutCharge = measured.evidence().source() == Source.CHARGING && start != null
                ? field.capacity(battery, start)
                        .map(ChargingCapacity::capacityAh)
                        .orElse(null)
                : measured.capacityAh();
        return CapacityJoin.join(measured, withoutCharge, model, chargedAt);
    }

    private @Nullable FadeOutlook fade(Battery battery, List<Checkup> checkups, List<Warning> warnings) {
        try {
            return fades.outlook(battery, checkups);
        } catch (NotEnoughDataException unusable) {
            warnings.add(new Warning("no-forecast", String.valueOf(unusable.getMessage())));
            return null;
        }
    }

    private static @Nullable WarrantyRisk warranty(
            Battery battery, List<Checkup> checkups, FadeOutlook fade, Estimate sohPercent) {
        Warranty terms = battery.type().warranty();
        FadeWarranty risk = fade.warranty();
        return terms == null || risk == null ? null : new Cover(terms, fade.clock(), checkups).risk(risk, sohPercent);
    }
}
