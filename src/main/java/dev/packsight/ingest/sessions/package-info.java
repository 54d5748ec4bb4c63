/** Charging sessions, as tables and as OCPP transactions. */
@NullMarked
package dev.packsight.ingest.sessions;

import org.jspecify.annotations.NullMarked;
