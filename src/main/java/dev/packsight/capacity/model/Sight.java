package dev.packsight.capacity.model;

import dev.packsight.capacity.network.Network;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What one stretch shows of a charge.
 *
 * @param terms the inputs of the regressions, without those that were not recorded
 * @param evidence a value or NaN for each of the network's variables
 */
public record Sight(Map<Term, double[]> terms, double[] evidence) {

    public double amount() {
        return Objects.requireNonNull(terms.get(Term.AMOUNT))[0];
    }

    /** The same, with what the network makes of the evidence. */
    public Sight with(Network network) {
        Map<Term, double[]> all = new EnumMap<>(terms);
        all.put(Term.NETWORK, network.posterior(evidence));
        return new Sight(all, evidence);
    }

    public boolean has(List<Term> wanted) {
        return terms.keySet().containsAll(wanted);
    }

    /** The values of these terms, one after another. */
    public double[] row(List<Term> wanted) {
        double[] row = new double[0];
        for (Term term : wanted) {
            double[] values = Objects.requireNonNull(terms.get(term));
            row = Arrays.copyOf(row, row.length + values.length);
            System.arraycopy(values, 0, row, row.length - values.length, values.length);
        }
        return row;
    }
}
