package dev.packsight.history.checkups;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Instant;
import org.apiguardian.api.API;

/**
 * The state of health that the vehicle's own battery management system reports. Each maker defines it in its own way.
 *
 * @param sohPercent its latest value
 * @param time when that was reported
 */
@API(status = INTERNAL)
public record BmsHealth(double sohPercent, Instant time) {}
