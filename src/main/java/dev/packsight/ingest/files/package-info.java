/** Containers: from bytes to rows of text, whatever the packing, encoding and dialect. */
@NullMarked
package dev.packsight.ingest.files;

import org.jspecify.annotations.NullMarked;
