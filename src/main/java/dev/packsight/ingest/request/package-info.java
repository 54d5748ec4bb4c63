/** An upload's parameters. */
@NullMarked
package dev.packsight.ingest.request;

import org.jspecify.annotations.NullMarked;
