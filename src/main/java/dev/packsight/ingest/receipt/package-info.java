/** What an upload answers. */
@NullMarked
package dev.packsight.ingest.receipt;

import org.jspecify.annotations.NullMarked;
