package dev.packsight.health.plan;

import dev.packsight.health.assessment.Ending;
import dev.packsight.health.assessment.Endings;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.TimeLeft;
import dev.packsight.health.assessment.WarrantyAdvice;
import dev.packsight.health.assessment.WarrantyRisk;
import dev.packsight.health.assessment.Words;
import dev.packsight.health.plan.ReplacementPlan.PlanClaim;
import dev.packsight.health.plan.ReplacementPlan.PlanPack;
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
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts ends of life by quarter within each draw. A draw is one future for all packs, so what they share adds up. */
final class Planner {
    private static final int MOST_QUARTERS = 80;
    private static final double MOST_PRICE = 1e12;
    private static final double LEAST_NAMED_PROBABILITY = 0.05;
    private static final int MOST_NAMED = 50;
    private static final int MOST_CLAIMS = 1000;
    private static final Duration OLD = Duration.ofDays(180);

    private final Instant from;

    /** Whether the plan begins today or earlier. */
    private final boolean begun;

    private final @Nullable Double packPrice;

    /** The plan's beginning, and each quarter's end. */
    private final List<Instant> edges = new ArrayList<>();

    private final double[] edgeDays;

    /** By period and draw. Period 0 is the time before the plan. */
    private final double[][] counts;

    /** By period, the packs that may end in it. */
    private final List<List<PlanPack>> named = new ArrayList<>();

    private final List<PlanClaim> claims = new ArrayList<>();
    private int planned;
    private int unplanned;
    private int undated;
    private int old;
    private int untrained;
    private int warranted;
    private int unconfirmed;

    Planner(@Nullable Instant beginning, Instant now, int quarters, @Nullable Double packPrice) {
        if (quarters < 1 || quarters > MOST_QUARTERS) {
            throw Problem.badRequest("quarters is %d, but must be from 1 to %d.".formatted(quarters, MOST_QUARTERS));
        }
        if (packPrice != null && !(packPrice >= 0 && packPrice <= MOST_PRICE)) {
            throw Problem.badRequest("packPrice is %s, but must be from 0 to %.0f.".formatted(packPrice, MOST_PRICE));
        }
        from = beginning == null ? now : beginning;
        begun = !from.isAfter(now);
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
        edges.forEach(edge -> named.add(new ArrayList<>()));
    }

    void add(Summaries.Forecast forecast) {
        Summary summary = forecast.summary();
        addClaim(summary);
        double[] daysLeft = forecast.daysLeft();
        TimeLeft left = summary.left();
        if (daysLeft == null || left == null || summary.verdict().status() == Status.UNKNOWN) {
            unplanned++;
            return;
        }
        planned++;
        undated += left.from() == null ? 1 : 0;
        old += left.from() != null && left.from().plus(OLD).isBefore(from) ? 1 : 0;
        untrained += left.source().equals(Endings.PRIOR) ? 1 : 0;
        double offsetDays = left.from() == null ? 0 : Instants.daysBetween(from, left.from());
        // No data says that a pack in good standing has ended, so it is due at once and not overdue.
        int earliest = begun && summary.verdict().status() == Status.OK ? 1 : 0;
        int[] draws = new int[counts.length];
        int passed = 0;
        for (int draw = 0; draw < Ending.DRAWS; draw++) {
            int found = Arrays.binarySearch(edgeDays, offsetDays + daysLeft[draw % daysLeft.length]);
            int ends = found >= 0 ? found : -found - 1;
            int period = Math.max(earliest, ends);
            passed += ends < earliest ? 1 : 0;
            if (period < counts.length) {
                counts[period][draw]++;
                draws[period]++;
            }
        }
        boolean wornSince = 2 * passed > Ending.DRAWS;
        unconfirmed += wornSince ? 1 : 0;
        for (int period = 0; period < draws.length; period++) {
            double probability = (double) draws[period] / Ending.DRAWS;
            if (probability >= LEAST_NAMED_PROBABILITY) {
                named.get(period).add(new PlanPack(summary.battery(), probability, wornSince));
            }
        }
    }

    private void addClaim(Summary summary) {
        WarrantyRisk warranty =
                summary.warranty() == null ? null : summary.warranty().at(from);
        if (warranty == null || warranty.advice() == WarrantyAdvice.ENDED) {
            return;
        }
        warranted++;
        if (warranty.advice() != WarrantyAdvice.NONE) {
            claims.add(new PlanClaim(
                    summary.battery(),
                    summary.sohPercent(),
                    warranty.claimProbability(),
                    warranty.endsAt(),
                    warranty.claimable(),
                    warranty.warrantedPercent(),
                    warranty.reachesWarrantedAt(),
                    warranty.advice()));
        }
    }

    ReplacementPlan plan(List<Warning> earlier) {
        List<PlanQuarter> quarters = new ArrayList<>();
        double[] soFar = counts[0].clone();
        for (int period = 1; period < counts.length; period++) {
            double[] own = counts[period];
            Arrays.setAll(soFar, draw -> soFar[draw] + own[draw]);
            LocalDate day = day(edges.get(period - 1));
            PlanSum cumulative = runningSum(soFar);
            PlanSum sum = sum(own, CountInterval.within(CountInterval.of(own), cumulative.packs()));
            quarters.add(new PlanQuarter(
                    day.getYear() + "-Q" + day.get(IsoFields.QUARTER_OF_YEAR),
                    edges.get(period - 1),
                    edges.get(period),
                    sum.packs(),
                    sum.expectedPacks(),
                    sum.cost(),
                    sum.expectedCost(),
                    likeliest(period),
                    cumulative));
        }
        List<PlanClaim> soonest = claims.stream()
                .sorted(Comparator.comparing(
                        (PlanClaim claim) -> Objects.requireNonNullElse(claim.warrantyEndsAt(), Instant.MAX)))
                .limit(MOST_CLAIMS)
                .toList();
        return new ReplacementPlan(
                from,
                planned,
                unplanned,
                warranted,
                runningSum(counts[0]),
                likeliest(0),
                quarters,
                runningSum(soFar),
                soonest,
                warnings(earlier));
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
        warn(
                warnings,
                unconfirmed,
                "unconfirmed",
                "Sound at their last data, but likely to have worn out since, and so counted in the first quarter. Test them first");
        warn(warnings, claims.size() - MOST_CLAIMS, "more-claims", "Warranty claims that end later than those listed");
        return warnings;
    }

    private static void warn(List<Warning> warnings, int packs, String code, String what) {
        if (packs > 0) {
            warnings.add(new Warning(code, what + ": " + Words.count(packs, "pack") + "."));
        }
    }

    private List<PlanPack> likeliest(int period) {
        return named.get(period).stream()
                .sorted(Comparator.comparingDouble(PlanPack::probability).reversed())
                .limit(MOST_NAMED)
                .toList();
    }

    private PlanSum runningSum(double[] draws) {
        return sum(draws, CountInterval.ofRunningTotal(draws));
    }

    private PlanSum sum(double[] draws, Estimate packs) {
        Double price = packPrice;
        double expected = Arrays.stream(draws).average().orElseThrow();
        return price == null
                ? new PlanSum(packs, expected, null, null)
                : new PlanSum(packs, expected, packs.map(count -> count * price), expected * price);
    }

    private static LocalDate day(Instant time) {
        return time.atOffset(ZoneOffset.UTC).toLocalDate();
    }
}
