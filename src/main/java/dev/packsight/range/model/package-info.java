/**
 * A trained range model and its forecasts, in plain Java. {@link dev.packsight.range.model.Forecaster} is the way in.
 * Charge is counted in percent of a typical pack of the fleet, positive when drawn.
 */
@NullMarked
@NamedInterface
package dev.packsight.range.model;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
