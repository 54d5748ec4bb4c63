/** What headers mean: fields, units and the layouts of known sources. */
@NullMarked
package dev.packsight.ingest.layouts;

import org.jspecify.annotations.NullMarked;
