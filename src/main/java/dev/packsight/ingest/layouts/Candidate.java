package dev.packsight.ingest.layouts;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A column that may hold a field.
 *
 * @param column the column, as it would be read if it does
 * @param unitIsStated whether the header or the user gives its unit; if not, the values may show another
 */
@API(status = INTERNAL)
public record Candidate(Column column, Certainty certainty, boolean unitIsStated) {

    /** Whether the header has a word such as 'battery', 'pack' or 'HV'. */
    public boolean namesTheBattery() {
        return WordRules.namesTheBattery(column.header());
    }
}
