/** From rows of text to columns of numbers, battery by battery, in bounded memory. */
@NullMarked
package dev.packsight.ingest.tables;

import org.jspecify.annotations.NullMarked;
