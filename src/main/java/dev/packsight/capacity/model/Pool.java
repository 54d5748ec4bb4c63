package dev.packsight.capacity.model;

import dev.packsight.capacity.network.Network;
import dev.packsight.numerics.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Joins the opinions of the whole charge, of its widest window of voltage and of its SoC. */
final class Pool {

    /** A whole charge that falls short of its own window by this many joint half-widths did not start from empty. */
    private static final double SHORTFALL = 1.5;

    /** An input is worth a warning once it alone adds this share of the calibrated half-width. */
    private static final double NOTABLE = 0.5;

    private final CapacityModel model;

    Pool(CapacityModel model) {
        this.model = model;
    }

    Optional<Finding> find(GriddedCharge charge) {
        List<View.Opinion> opinions = new ArrayList<>();
        opinion(charge, Stretch.Kind.VOLTAGE).ifPresent(opinions::add);
        opinion(charge, Stretch.Kind.SOC).ifPresent(opinions::add);
        opinion(charge, Stretch.Kind.WHOLE)
                .filter(whole -> opinions.stream().noneMatch(part -> fallsShort(whole, part)))
                .ifPresent(opinions::add);
        return opinions.isEmpty() ? Optional.empty() : Optional.of(pooled(opinions));
    }

    /** The views are stored with the most telling of each kind first. */
    private Optional<View.Opinion> opinion(GriddedCharge charge, Stretch.Kind kind) {
        return model.views().stream()
                .filter(view -> view.stretch().kind() == kind && charge.covers(view.stretch()))
                .findFirst()
                .map(view -> view.opinion(charge.sight(view.stretch()).with(model.network())));
    }

    private static boolean fallsShort(View.Opinion whole, View.Opinion part) {
        return part.capacityAh() - whole.capacityAh()
                > SHORTFALL * Math.hypot(whole.view().halfWidthAh(), part.halfWidthAh());
    }

    /** The opinions share one charge, so their errors are taken to go together: widths are averaged, never shrunk. */
    private Finding pooled(List<View.Opinion> opinions) {
        double weights = opinions.stream().mapToDouble(Pool::weight).sum();
        double capacityAh = 0;
        double halfWidthAh = 0;
        for (View.Opinion opinion : opinions) {
            double share = weight(opinion) / weights;
            capacityAh += share * opinion.capacityAh();
            halfWidthAh += share * opinion.halfWidthAh();
        }
        View.Opinion leading = Collections.max(opinions, Comparator.comparingDouble(Pool::weight));
        return new Finding(
                new Estimate(capacityAh, capacityAh - halfWidthAh, capacityAh + halfWidthAh)
                        .clamp(0, Double.POSITIVE_INFINITY),
                model.classes().probabilities(capacityAh, halfWidthAh),
                () -> effects(opinions, weights),
                leading.view().stretch(),
                beyondTraining(leading));
    }

    private Map<Clue, Double> effects(List<View.Opinion> opinions, double weights) {
        Map<Clue, Double> effectsAh = new TreeMap<>();
        for (View.Opinion opinion : opinions) {
            double share = weight(opinion) / weights;
            effects(opinion).forEach((clue, effectAh) -> effectsAh.merge(clue, share * effectAh, Double::sum));
        }
        return effectsAh;
    }

    private static double weight(View.Opinion opinion) {
        return Math.pow(opinion.halfWidthAh(), -4);
    }

    /** A term's effect is measured against its typical value, and a network variable's against not knowing it. */
    private Map<Clue, Double> effects(View.Opinion opinion) {
        View view = opinion.view();
        Sight sight = opinion.sight();
        Map<Clue, Double> effectsAh = new TreeMap<>();
        Map<Clue, Double> viaNetworkAh = new TreeMap<>();
        for (Network.Node node : model.network().nodes()) {
            if (!Double.isNaN(sight.evidence()[node.column()])) {
                viaNetworkAh.computeIfAbsent(GriddedCharge.clue(node.column()), clue -> {
                    Sight blind = new Sight(sight.terms(), CapacityModel.hiding(clue, sight.evidence()));
                    return opinion.capacityAh() - view.predict(blind.with(model.network()));
                });
            }
        }
        for (Term term : sight.terms().keySet()) {
            effectsAh.merge(term.clue(view.stretch().kind()), view.effectAh(sight, term), Double::sum);
        }
        viaNetworkAh.forEach((clue, effectAh) -> {
            effectsAh.merge(clue, effectAh, Double::sum);
            effectsAh.merge(Term.NETWORK.clue(view.stretch().kind()), -effectAh, Double::sum);
        });
        return effectsAh;
    }

    private static List<Clue> beyondTraining(View.Opinion opinion) {
        View view = opinion.view();
        return view.limits().stream()
                .filter(limit -> limit.ahPerUnit() * limit.excess(opinion.sight()) > NOTABLE * view.halfWidthAh())
                .map(limit -> limit.term().clue(view.stretch().kind()))
                .distinct()
                .toList();
    }
}
