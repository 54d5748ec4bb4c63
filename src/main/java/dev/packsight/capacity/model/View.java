package dev.packsight.capacity.model;

import dev.packsight.numerics.Ridge;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A committee of regressions for one stretch, each weighted by its error on batteries that it had not seen.
 *
 * @param stretch what it looks at
 * @param members the regressions; the first is the plainest, and needs only the amount
 * @param limits what it has seen; the first is the amount's
 * @param batteries how many batteries it was calibrated on
 * @param halfWidthAh half of the 90% interval that their held-out errors give
 */
public record View(Stretch stretch, List<Member> members, List<Limit> limits, int batteries, double halfWidthAh) {

    /** A few batteries cannot tell which member is right, so their disagreement counts this much, over the number. */
    private static final double DISAGREEMENT = 4;

    private static final double REACH = 0.2;

    /**
     * One regression.
     *
     * @param terms its inputs
     * @param line its coefficients
     * @param typical the inputs' means
     * @param errorAh its mean absolute error on held-out batteries
     */
    public record Member(List<Term> terms, Ridge line, double[] typical, double errorAh) {

        public double weight() {
            return Math.pow(errorAh, -4);
        }

        double predict(Sight sight) {
            return line.predict(sight.row(terms));
        }
    }

    /**
     * The range of one input in training.
     *
     * @param place the input's place within its term
     * @param ahPerUnit how much the interval widens for each unit beyond the range
     */
    public record Limit(Term term, int place, double least, double greatest, double ahPerUnit) {

        /** How far beyond the range the input lies; zero if it is inside or was not recorded. */
        double excess(Sight sight) {
            double[] values = sight.terms().get(term);
            return values == null ? 0 : Math.max(0, Math.max(least - values[place], values[place] - greatest));
        }
    }

    /** What a view says of one charge. */
    record Opinion(View view, Sight sight, double capacityAh, double halfWidthAh) {}

    Opinion opinion(Sight sight) {
        List<Member> able = able(sight);
        double capacityAh = predict(sight);
        double disagreementAh = Math.sqrt(mean(
                able, member -> 1 / member.errorAh, member -> Math.pow(predict(member, sight) - capacityAh, 2)));
        // A channel that is missing silences the members that need it.
        double handicap = mean(able, Member::weight, Member::errorAh) / mean(members, Member::weight, Member::errorAh);
        double variance = Math.pow(halfWidthAh * Math.max(1, handicap), 2)
                + Math.pow(DISAGREEMENT / batteries * disagreementAh, 2);
        for (Limit limit : limits) {
            variance += Math.pow(limit.ahPerUnit * limit.excess(sight), 2);
        }
        return new Opinion(this, sight, capacityAh, Math.sqrt(variance));
    }

    double predict(Sight sight) {
        return mean(able(sight), member -> weight(member, sight), member -> predict(member, sight));
    }

    /**
     * A line is drawn towards the capacities that it has seen. Ah per SoC is a capacity itself, so beyond those the
     * first member, a plain proportion, takes over.
     */
    private double weight(Member member, Sight sight) {
        return stretch.kind() == Stretch.Kind.SOC && members.indexOf(member) > 0
                ? Math.pow(member.errorAh + limits.get(0).excess(sight) / 2, -4)
                : member.weight();
    }

    private double predict(Member member, Sight sight) {
        return restrained(member.predict(sight), members.get(0).predict(sight));
    }

    /** A regression on many inputs runs wild on an odd charge, so it is kept near the plainest one. */
    public static double restrained(double capacityAh, double plainestAh) {
        double reachAh = REACH * Math.abs(plainestAh);
        return Math.max(plainestAh - reachAh, Math.min(plainestAh + reachAh, capacityAh));
    }

    /** What a term adds to the estimate, against its typical value. */
    double effectAh(Sight sight, Term term) {
        return mean(able(sight), member -> weight(member, sight), member -> {
            int at = member.terms.indexOf(term);
            int first = at < 0 ? 0 : sight.row(member.terms.subList(0, at)).length;
            double[] values = sight.row(at < 0 ? List.of() : List.of(term));
            return IntStream.range(0, values.length)
                    .mapToDouble(i -> member.line.coefficients()[first + i] * (values[i] - member.typical[first + i]))
                    .sum();
        });
    }

    View withoutNetwork() {
        List<Member> others = members.stream()
                .filter(member -> !member.terms.contains(Term.NETWORK))
                .toList();
        return new View(stretch, others, limits, batteries, halfWidthAh);
    }

    private List<Member> able(Sight sight) {
        return members.stream().filter(member -> sight.has(member.terms)).toList();
    }

    private static double mean(List<Member> members, ToDoubleFunction<Member> weight, ToDoubleFunction<Member> figure) {
        return members.stream()
                        .mapToDouble(member -> weight.applyAsDouble(member) * figure.applyAsDouble(member))
                        .sum()
                / members.stream().mapToDouble(weight).sum();
    }
}
