package dev.packsight.platform;

import jakarta.persistence.Embeddable;

/** The primary key of a row that has an id of its own within a fleet. */
@Embeddable
public record FleetKey(String fleetId, String id) {}
