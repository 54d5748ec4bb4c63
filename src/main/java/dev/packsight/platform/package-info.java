/** What every feature stands on: problem details, paging, JSON rules, logs and metrics. */
@NullMarked
package dev.packsight.platform;

import org.jspecify.annotations.NullMarked;
