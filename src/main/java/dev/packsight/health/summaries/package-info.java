/** Each battery's stored assessment, kept up to date, and the fleet's ranked table. */
@NullMarked
package dev.packsight.health.summaries;

import org.jspecify.annotations.NullMarked;
