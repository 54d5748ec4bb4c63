package dev.packsight.health.plan;

import dev.packsight.health.assessment.Ending;
import dev.packsight.health.assessment.Endings;
import dev.packsight.health.assessment.Prospect;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.TimeLeft;
import dev.packsight.health.assessment.WarrantyRisk;
import dev.packsight.health.assessment.Words;
import dev.packsight.health.plan.ReplacementPlan.PlanClaim;
import dev.packsight.health.plan.ReplacementPlan.PlanQuarter;
import dev.packsight.health.plan.ReplacementPlan.PlanSum;
import dev.packsight.health.summaries.Summaries;
import dev.packsight.health.summaries.Summary;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts ends of life by quarter within each draw. A draw is one future for all packs, so what they share adds up. */
final class Planner {
    private static final int MOST_QUARTERS = 80;
    private static final double MOST_PRICE = 1e12;
    private static final double WORTH_A_TEST = 0.25;
    private static final int MOST_CLAIMS = 1000;
    private static final Duration OLD = Duration.ofDays(180);

    private final Instant from;
    private final @Nullable Double packPrice;

    /** The plan's beginning, and each quarter's end. */
    private final List<Instant> edges = new ArrayList<>();

    private final double[] edgeDays;

    /** By period and draw. Period 0 is the time before the plan. */
    private final double[][] counts;

    /** By type, draws of how prone it is to knees. */
    private final Function<String, double[]> hazardsOfType;

    private final Map<String, double[]> hazards = new HashMap<>();

    private final List<PlanClaim> claims = new ArrayList<>();
    private int planned;
    private int unplanned;
    private int undated;
    private int old;
    private int untrained;

    Planner(Instant from, int quarters, @Nullable Double packPrice, Function<String, double[]> hazardsOfType) {
        if (quarters < 1 || quarters > MOST_QUARTERS) {
            throw Problem.badRequest("quarters is %d, but must be from 1 to %d.".formatted(quarters, MOST_QUARTERS));
        }
        if (packPrice != null && !(packPrice >= 0 && packPrice <= MOST_PRICE)) {
            throw Problem.badRequest("packPrice is %s, but must be from 0 to %.0f.".formatted(packPrice, MOST_PRICE));
        }
        this.from = from;
        this.hazardsOfType = hazardsOfType;
        this.packPrice = packPrice;
        LocalDate first = day(from).with(IsoFields.DAY_OF_QUARTER, 1);
        edges.add(from);
        for (int quarter = 1; quarter <= quarters; quarter++) {
            edges.add(
                    first.plusMonths(3L * quarter).atStartOfDay(ZoneOffset.UTC).toInstant());
        }
        edgeDays = edges.stream()
                .mapToDouble(edge -> Instants.daysBetween(from, edge))
                .toArray();
        counts = new double[edges.size()][Ending.DRAWS];
    }

    void add(Summaries.Forecast forecast) {
        Summary summary = forecast.summary();
        WarrantyRisk warranty = summary.warranty();
        if (warranty != null
                && warranty.inForce()
                && (warranty.endsAt() == null || warranty.endsAt().isAfter(from))
                && (warranty.claimable() || warranty.claimProbability() >= WORTH_A_TEST)) {
            claims.add(new PlanClaim(
                    summary.battery(),
                    summary.sohPercent(),
                    warranty.claimProbability(),
                    warranty.endsAt(),
                    warranty.claimable()));
        }
        Prospect prospect = forecast.prospect();
        TimeLeft left = summary.left();
        if (prospect == null || left == null || summary.verdict().status() == Status.UNKNOWN) {
            unplanned++;
            return;
        }
        planned++;
        undated += left.from() == null ? 1 : 0;
        old += left.from() != null && left.from().plus(OLD).isBefore(from) ? 1 : 0;
        untrained += left.source().equals(Endings.PRIOR) ? 1 : 0;
        double offsetDays = left.from() == null ? 0 : Instants.daysBetween(from, left.from());
        double[] daysLeft = prospect.daysLeft(
                hazards.computeIfAbsent(summary.type(), hazardsOfType),
                summary.battery().hashCode());
        for (int draw = 0; draw < Ending.DRAWS; draw++) {
            int found = Arrays.binarySearch(edgeDays, offsetDays + daysLeft[draw]);
            int period = found >= 0 ? found : -found - 1;
            if (period < counts.length) {
                counts[period][draw]++;
            }
        }
    }

    ReplacementPlan plan(List<Warning> earlier) {
        List<PlanQuarter> quarters = new ArrayList<>();
        double[] soFar = counts[0].clone();
        for (int period = 1; period < counts.length; period++) {
            double[] own = counts[period];
            Arrays.setAll(soFar, draw -> soFar[draw] + own[draw]);
            LocalDate day = day(edges.get(period - 1));
            PlanSum sum = sum(own);
            quarters.add(new PlanQuarter(
                    day.getYear() + "-Q" + day.get(IsoFields.QUARTER_OF_YEAR),
                    edges.get(period - 1),
                    edges.get(period),
                    sum.packs(),
                    sum.expectedPacks(),
                    sum.cost(),
                    sum(soFar)));
        }
        List<PlanClaim> soonest = claims.stream()
                .sorted(Comparator.comparing(
                        (PlanClaim claim) -> Objects.requireNonNullElse(claim.warrantyEndsAt(), Instant.MAX)))
                .limit(MOST_CLAIMS)
                .toList();
        return new ReplacementPlan(
                from, planned, unplanned, sum(counts[0]), quarters, sum(soFar), soonest, warnings(earlier));
    }

    private List<Warning> warnings(List<Warning> earlier) {
        List<Warning> warnings = new ArrayList<>(earlier);
        warn(warnings, unplanned, "unplanned", "Left out for want of a capacity with a time or an age");
        warn(
                warnings,
                untrained,
                "untrained-prior",
                "Forecast by the published prior, until a fade model is trained for their type");
        warn(warnings, undated, "undated", "Without dates, and so taken to have been measured as the plan begins");
        warn(
                warnings,
                old,
                "old-data",
                "Without a measurement for half a year, and taken to have been used as before since then");
        warn(warnings, claims.size() - MOST_CLAIMS, "more-claims", "Warranty claims that end later than those listed");
        return warnings;
    }

    private static void warn(List<Warning> warnings, int packs, String code, String what) {
        if (packs > 0) {
            warnings.add(new Warning(code, what + ": " + Words.count(packs, "pack") + "."));
        }
    }

    private PlanSum sum(double[] draws) {
        Estimate packs = CountInterval.of(draws);
        Double price = packPrice;
        return new PlanSum(
                packs,
                Arrays.stream(draws).average().orElseThrow(),
                price == null ? null : packs.map(count -> count * price));
    }

    private static LocalDate day(Instant time) {
        return time.atOffset(ZoneOffset.UTC).toLocalDate();
    }
}
