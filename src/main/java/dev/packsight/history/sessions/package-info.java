/** Charging sessions, as charge points and spreadsheets report them. */
@NamedInterface
@NullMarked
package dev.packsight.history.sessions;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
