package dev.packsight.charging;

import dev.packsight.catalog.ChargingSpec;
import dev.packsight.charging.AcceptedPower.Observed;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How one vehicle charges. A point takes its energy over the lesser of the charger's and the pack's power, and the time is
 * then scaled by how its past charges compared with that.
 */
final class ChargingModel {
    /** All the other vehicles' charges together count as this many of its own. */
    private static final double PEERS_WEIGHT = 3;
    /** The logarithm of actual over modelled time before any charge is seen, and how many charges that counts for. */
    private static final Estimate USUAL_MISS = new Estimate(0.02, -0.08, 0.2);

    private static final double USUAL_MISS_WEIGHT = 1;
    private static final int LEAST_SCORED_POINTS = 10;
    /** The last points wait on cell balancing, which would make every other charge's interval too wide. */
    private static final int LAST_SCORED_POINT = 95;

    private static final double USUAL_AC_EFFICIENCY_PERCENT = 90;
    private static final double USUAL_DC_EFFICIENCY_PERCENT = 95;
    /** What nearly every on-board charger takes. */
    private static final double LEAST_ON_BOARD_KW = 6.6;
    /** A past charge that reached this share of an AC charger's rating was made at one like it. */
    private static final double SAME_CHARGER_SHARE = 0.82;
    /** The 90% doubt of the energy in a point, as a share: when it comes from the rating, and at the least. */
    private static final double RATED_ENERGY_SHARE = 0.12;

    private static final double LEAST_ENERGY_SHARE = 0.03;
    private static final int ENERGY_NEIGHBOURS = 10;

    private final ChargingSpec spec;
    private final List<Observed> charges = new ArrayList<>();
    private final int ownCharges;
    private final double[] kwhByPoint = new double[UsualCurve.POINTS];
    private final double energyShare;
    private final AcceptedPower accepted;
    private final Estimate fastMiss;
    private final Estimate slowMiss;

    /** {@code ratedKwh} is the pack's present energy by its rating, for where no charge shows it; NaN if unknown. */
    ChargingModel(List<PastCharge> own, List<PastCharge> peers, double ratedKwh, ChargingSpec spec) {
        this.spec = spec;
        ownCharges = own.size();
        List<PastCharge> metered = metered(own).isEmpty() && Double.isNaN(ratedKwh) ? metered(peers) : metered(own);
        double kwhPerPoint = metered.isEmpty() ? ratedKwh / 100 : Quantiles.median(metered, PastCharge::kwhPerPoint);
        if (Double.isNaN(kwhPerPoint)) {
            throw new NotEnoughDataException(
                    "The pack's energy is not known. Give its type a ratedEnergyKwh or a nominalVoltageV, or upload a charge with currentA and voltageV.");
        }
        Arrays.setAll(kwhByPoint, point -> kwhAround(point, metered, kwhPerPoint));
        energyShare = Math.hypot(
                RATED_ENERGY_SHARE / (1 + metered.size()),
                Math.max(
                        LEAST_ENERGY_SHARE,
                        metered.isEmpty()
                                ? 0
                                : Estimate.Z_90
                                        * Quantiles.robustDeviation(metered.stream()
                                                .mapToDouble(charge -> Math.log(charge.kwhPerPoint() / kwhPerPoint)))));
        own.forEach(charge -> charges.add(Observed.of(charge, 1, kwhPerPoint, mostAcKw())));
        peers.forEach(charge ->
                charges.add(Observed.of(charge, Math.min(1, PEERS_WEIGHT / peers.size()), kwhPerPoint, mostAcKw())));
        accepted = AcceptedPower.of(charges, 100 * kwhPerPoint, spec.maxDcKw());
        fastMiss = miss(true);
        slowMiss = miss(false);
    }

    int ownCharges() {
        return ownCharges;
    }

    int peerCharges() {
        return charges.size() - ownCharges;
    }

    boolean hasSeenFastCharges() {
        return charges.stream().anyMatch(Observed::fast);
    }

    /** The median at the start of its charges; NaN if none has one. */
    double usualTemperatureC() {
        return Quantiles.weighted(charges, charge -> charge.charge().temperatureC(), Observed::weight, 0.5);
    }

    /** AC or DC, where a request does not say. */
    Supply supplyOf(double chargerKw) {
        return chargerKw <= mostAcKw() ? Supply.AC : Supply.DC;
    }

    /** The charge at one charger; a temperature of NaN stands for a warm pack. */
    ChargeCurve at(double chargerKw, Supply supply, double temperatureC) {
        boolean isAc = supply == Supply.AC;
        double efficiency = (isAc
                        ? Objects.requireNonNullElse(spec.acEfficiencyPercent(), USUAL_AC_EFFICIENCY_PERCENT)
                        : Objects.requireNonNullElse(spec.dcEfficiencyPercent(), USUAL_DC_EFFICIENCY_PERCENT))
                / 100;
        // A DC charger is rated by what leaves it, so its loss shows on the meter and not in the time.
        double limitKw = isAc
                ? acPowerKw(chargerKw, efficiency)
                : Math.min(chargerKw, Objects.requireNonNullElse(spec.maxDcKw(), chargerKw));
        double seenAcKw = charges.stream()
                .filter(charge -> !charge.fast())
                .mapToDouble(Observed::peakKw)
                .max()
                .orElse(0);
        double leastLimitKw = isAc && spec.maxAcKw() == null
                ? Math.min(limitKw, Math.max(seenAcKw, efficiency * LEAST_ON_BOARD_KW))
                : limitKw;
        double share = accepted.shareAt(temperatureC);
        double doubt = temperatureDoubt(temperatureC);
        return new ChargeCurve(
                kwhByPoint,
                limited(accepted.kw(), share, limitKw),
                limited(accepted.leastKw(), share / doubt, leastLimitKw),
                limited(accepted.mostKw(), share * doubt, limitKw),
                isAc ? slowMiss : fastMiss,
                energyShare,
                efficiency);
    }

    private double mostAcKw() {
        return Math.max(UsualCurve.MOST_AC_KW, Objects.requireNonNullElse(spec.maxAcKw(), 0.0));
    }

    /** What reaches the pack: as in its charges at such a charger, or else the rating less the losses. */
    private double acPowerKw(double chargerKw, double efficiency) {
        double drawnKw = Math.min(chargerKw, Objects.requireNonNullElse(spec.maxAcKw(), chargerKw));
        double seenKw = Quantiles.median(charges.stream()
                .mapToDouble(Observed::peakKw)
                .filter(peakKw -> peakKw >= SAME_CHARGER_SHARE * drawnKw && peakKw <= 1.03 * drawnKw));
        return Double.isNaN(seenKw) ? efficiency * drawnKw : Math.min(drawnKw, seenKw);
    }

    /** A factor: half of the assumed effect is in doubt, as far as it reaches beyond the fast charges that were seen. */
    private double temperatureDoubt(double temperatureC) {
        double share = UsualCurve.shareOfWarm(temperatureC);
        return Math.exp(charges.stream()
                        .filter(Observed::fast)
                        .mapToDouble(charge -> Math.abs(Math.log(share / charge.shareOfWarm(1))))
                        .min()
                        .orElse(-Math.log(share))
                / 2);
    }

    /** The quantiles of ln(actual / modelled time) over the fast or the slow charges, each at the power that it peaked at. */
    private Estimate miss(boolean fast) {
        List<Observed> scored = charges.stream()
                .filter(one -> one.fast() == fast
                        && Math.min(LAST_SCORED_POINT, one.charge().to())
                                        - one.charge().from()
                                >= LEAST_SCORED_POINTS)
                .toList();
        double weight = scored.stream().mapToDouble(Observed::weight).sum();
        Map<Observed, Double> misses =
                scored.stream().collect(Collectors.toMap(one -> one, this::logMiss, (same, again) -> same));
        DoubleBinaryOperator blended = (share, usual) -> scored.isEmpty()
                ? usual
                : (weight * Quantiles.weighted(scored, one -> misses.getOrDefault(one, 0.0), Observed::weight, share)
                                + USUAL_MISS_WEIGHT * usual)
                        / (weight + USUAL_MISS_WEIGHT);
        return new Estimate(
                blended.applyAsDouble(0.5, USUAL_MISS.value()),
                blended.applyAsDouble(0.05, USUAL_MISS.low()),
                blended.applyAsDouble(0.95, USUAL_MISS.high()));
    }

    private double logMiss(Observed one) {
        PastCharge charge = one.charge();
        double[] kw = limited(accepted.kw(), accepted.shareAt(charge.temperatureC()), one.peakKw());
        int to = Math.min(LAST_SCORED_POINT, charge.to());
        return Math.log(Arrays.stream(charge.seconds(), charge.from(), to).sum()
                / IntStream.range(charge.from(), to)
                        .mapToDouble(point -> 3600 * kwhByPoint[point] / kw[point])
                        .sum());
    }

    private static double[] limited(double[] acceptedKw, double share, double limitKw) {
        return Arrays.stream(acceptedKw)
                .map(kw -> Math.min(limitKw, share * kw))
                .toArray();
    }

    private static List<PastCharge> metered(List<PastCharge> charges) {
        return charges.stream().filter(charge -> charge.kwhPerPoint() > 0).toList();
    }

    /** A point holds more energy where the voltage is higher, and where the gauge is slow. */
    private static double kwhAround(int point, List<PastCharge> metered, double usualKwh) {
        return (usualKwh * ENERGY_NEIGHBOURS + near(point, metered, usualKwh).sum())
                / (ENERGY_NEIGHBOURS + near(point, metered, usualKwh).count());
    }

    private static DoubleStream near(int point, List<PastCharge> metered, double usualKwh) {
        return metered.stream()
                .flatMapToDouble(charge -> IntStream.rangeClosed(point - ENERGY_NEIGHBOURS, point + ENERGY_NEIGHBOURS)
                        .filter(charge::covers)
                        .mapToDouble(other -> charge.kwh()[other])
                        .filter(kwh -> kwh > 0 && kwh < 3 * usualKwh));
    }
}
