package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;

/** Uploaded readings were stored or deleted. Published inside the transaction, with the battery locked. */
public record CheckupsChanged(Battery battery) {}
