package dev.packsight.fade;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.fade.law.FadeModel;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import dev.packsight.registry.Models;
import dev.packsight.registry.Versioned;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Forecasts capacity fade. */
@Service
public class Fades {
    private final Catalog catalog;
    private final Models models;
    private final FadeKind kind;
    private final CheckupHistory checkups;
    private final SegmentHistory segments;
    private final TypePeers peers;

    Fades(
            Catalog catalog,
            Models models,
            FadeKind kind,
            CheckupHistory checkups,
            SegmentHistory segments,
            TypePeers peers) {
        this.peers = peers;
        this.catalog = catalog;
        this.models = models;
        this.kind = kind;
        this.checkups = checkups;
        this.segments = segments;
    }

    /** What the active model, or the prior, expects of a battery with these check-ups, which are at least one. */
    public FadeOutlook outlook(Battery battery, List<Checkup> own) {
        AnsweringModel answerer = answerer(battery.type(), null);
        return FadeOutlook.of(
                subject(battery, answerer, Biographer.write(battery, own, answerer.norms())),
                battery.id().hashCode());
    }

    /** Changes whenever what the type's batteries teach each other does. It is empty once a trained version answers. */
    @API(status = INTERNAL)
    public Optional<String> peersFingerprint(BatteryType type) {
        return answerer(type, null).ref() == null ? Optional.of(peers.fingerprint(type)) : Optional.empty();
    }

    FadeAnswer predict(Battery battery, FadeRequest request, @Nullable Integer version) {
        return new ScenarioComparison(subject(battery, version), request, battery.id()).answer();
    }

    FadeAnswer predictNew(BatteryType type, FadeRequest request, @Nullable Integer version) {
        AnsweringModel answerer = answerer(type, version);
        Biography none = Biography.ofNew(
                answerer.norms().usual(), Set.of(), Instants.now().truncatedTo(ChronoUnit.DAYS), List.of());
        return new ScenarioComparison(subject(null, answerer, none), request, null).answer();
    }

    private Subject subject(Battery battery, @Nullable Integer version) {
        AnsweringModel answerer = answerer(battery.type(), version);
        List<Checkup> own = checkups.checkups(battery);
        return subject(
                battery,
                answerer,
                own.isEmpty()
                        ? UseAlone.biography(
                                battery,
                                segments.segments(battery, null, Span.ALL),
                                checkups.use(battery, Span.ALL),
                                answerer.norms())
                        : Biographer.write(battery, own, answerer.norms()));
    }

    private Subject subject(@Nullable Battery battery, AnsweringModel answerer, Biography past) {
        if (answerer.ref() != null) {
            return Subject.of(answerer.withKneeOf(past), past);
        }
        return Subject.of(
                answerer.with(
                        battery == null || past.checkups() == 0
                                ? peers.shapes(answerer.norms().type())
                                : peers.shapes(battery, past.shapePrior(answerer.norms()))),
                past);
    }

    /** A version's number is the type's own if the type has such a version, and else that of its cells. */
    private AnsweringModel answerer(BatteryType type, @Nullable Integer version) {
        BatteryType cells = type.cellType() == null
                ? null
                : catalog.findType(type.fleet(), type.cellType()).orElse(null);
        Optional<Versioned<FadeModel>> own;
        try {
            own = models.find(kind, type, version);
        } catch (Problem problem) {
            if (cells == null || problem.status() != HttpStatus.NOT_FOUND) {
                throw problem;
            }
            own = Optional.empty();
        }
        if (own.isPresent()) {
            return AnsweringModel.own(type, own.get());
        }
        return cells == null
                ? AnsweringModel.prior(type)
                : models.find(kind, cells, version)
                        .map(found -> AnsweringModel.ofCells(type, cells, found))
                        .orElseGet(() -> AnsweringModel.prior(type));
    }
}
