package dev.packsight.fade;

import dev.packsight.fade.law.FadeModel;
import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.fade.vehicle.VehicleNetwork;
import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A request's usage as the law takes it.
 *
 * @param paces one for each draw
 * @param network for a vehicle's life, the nodes that led to them
 * @param stated the fields of use that the request set or implied
 */
record FutureUse(List<Pace> paces, @Nullable VehicleNetwork network, Set<Condition> stated, List<Warning> warnings) {

    /** The place is that of the usage in the request. */
    static FutureUse of(FadeUsage usage, String place, Biography past, Norms norms, FadeModel model) {
        int draws = model.draws().length;
        check(usage, place);
        List<Warning> warnings = new ArrayList<>();
        Set<Condition> stated = Condition.knownIn(List.of(usage.conditions()));
        Stress stress = stress(usage, past.life().usual().stress());
        if (!usage.describesVehicle()) {
            return new FutureUse(
                    Collections.nCopies(draws, pace(usage, stress, past, norms, warnings)), null, stated, warnings);
        }
        if (usage.chargerShares() != null) {
            stated.add(Condition.CHARGE_RATE);
        }
        if (usage.speedTrace() != null) {
            stated.add(Condition.DISCHARGE_RATE);
        }
        VehicleNetwork network = new VehicleNetwork(
                new VehicleUsage(usage, place, past, norms).life(stress, warnings), draws, model.meanRate() != null);
        return new FutureUse(network.paces(), network, stated, warnings);
    }

    /** The median over the draws of each figure. */
    Pace middle() {
        return new Pace(
                Condition.stress(condition -> median(pace -> condition.in(pace.stress()))),
                median(Pace::cyclesPerDay),
                median(Pace::kmPerDay));
    }

    private double median(ToDoubleFunction<Pace> figure) {
        return Quantiles.median(paces, figure);
    }

    private static void check(FadeUsage usage, String place) {
        if (usage.temperatureC() != null && usage.hourlyTemperatureC() != null) {
            throw Problem.badRequest(place + " has both temperatureC and hourlyTemperatureC. Give one of them.");
        }
        boolean cycles = Stream.of(
                        usage.cyclesPerDay(),
                        usage.chargeCRate(),
                        usage.dischargeCRate(),
                        usage.depthOfDischargePercent())
                .anyMatch(Objects::nonNull);
        if (cycles && usage.describesVehicle()) {
            throw Problem.badRequest(
                    place
                            + " mixes a vehicle's life (distanceKmPerYear, speedTrace, chargerShares, gridServices) with cyclesPerDay,"
                            + " chargeCRate, dischargeCRate or depthOfDischargePercent, which follow from it. Give one kind or the other.");
        }
    }

    private static Stress stress(FadeUsage usage, Stress before) {
        Stress stress = Condition.over(usage.conditions(), before);
        if (usage.hourlyTemperatureC() != null) {
            return stress.withTemperature(
                    stress.temperatureC(),
                    Math.sqrt(StatUtils.populationVariance(FadeUsage.array(usage.hourlyTemperatureC()))));
        }
        return stress.withTemperature(
                stress.temperatureC(), usage.temperatureC() == null ? before.temperatureSdC() : 0);
    }

    private static Pace pace(FadeUsage usage, Stress stress, Biography past, Norms norms, List<Warning> warnings) {
        Pace before = past.life().usual();
        boolean newRates = usage.chargeCRate() != null || usage.dischargeCRate() != null;
        double cyclesPerDay = before.cyclesPerDay();
        if (usage.cyclesPerDay() != null) {
            boolean hasDepth =
                    usage.depthOfDischargePercent() != null || past.conditions().contains(Condition.DEPTH);
            cyclesPerDay = usage.cyclesPerDay() * (hasDepth ? stress.depth() : 1);
            if (newRates && cyclesPerDay > 1.05 * stress.ceaselessCyclesPerDay()) {
                warnings.add(new Warning(
                        "impossible-usage", "At these C-rates, cyclesPerDay takes more than 24 hours a day."));
            }
        } else if (newRates && (past.ceaseless() || (norms.ceaseless() && past.checkups() == 0))) {
            cyclesPerDay = stress.ceaselessCyclesPerDay();
            warnings.add(new Warning(
                    "pace-assumed",
                    "Without cyclesPerDay, the battery is taken to cycle without a pause, as in training."));
        }
        boolean hasPace = before.cyclesPerDay() > 0 && before.kmPerDay() > 0;
        double kmPerCycle =
                hasPace ? before.kmPerDay() / before.cyclesPerDay() : (norms.drives() ? norms.kmPerCycle() : 0);
        return new Pace(stress, cyclesPerDay, cyclesPerDay * kmPerCycle);
    }
}
