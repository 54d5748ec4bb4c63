/** What every feature stands on: problem details, paging, JSON rules and the embedded database. */
@NullMarked
package dev.packsight.platform;

import org.jspecify.annotations.NullMarked;
