/** Corrects a time series, places it in time and hands it to history. */
@NullMarked
package dev.packsight.ingest.samples;

import org.jspecify.annotations.NullMarked;
