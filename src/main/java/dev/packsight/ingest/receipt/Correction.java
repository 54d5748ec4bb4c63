package dev.packsight.ingest.receipt;

import org.jspecify.annotations.Nullable;

/**
 * A change that was made to the data on its way in.
 *
 * @param code the kind of change, such as unit, sign or sentinel
 * @param column the header of the column that was changed, or null for whole rows
 * @param rows in how many rows
 * @param message what was changed, and why
 */
record Correction(String code, @Nullable String column, long rows, String message) {}
