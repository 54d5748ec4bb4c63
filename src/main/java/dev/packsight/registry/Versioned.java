package dev.packsight.registry;

import java.util.List;

/** A version's artifact, ready to answer. */
public record Versioned<M>(ModelRef ref, M model, List<InputRange> validity) {}
