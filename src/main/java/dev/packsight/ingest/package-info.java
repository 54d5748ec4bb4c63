/** Files and batches into history: the upload routes. */
@NullMarked
package dev.packsight.ingest;

import org.jspecify.annotations.NullMarked;
