/** Cycles and check-ups, which come as a row or an object each. */
@NullMarked
package dev.packsight.ingest.summaries;

import org.jspecify.annotations.NullMarked;
