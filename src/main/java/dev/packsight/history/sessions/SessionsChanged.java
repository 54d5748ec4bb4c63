package dev.packsight.history.sessions;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import org.apiguardian.api.API;

/** Sessions were stored or deleted. Published inside the transaction, with the battery locked. */
@API(status = INTERNAL)
public record SessionsChanged(Battery battery) {}
