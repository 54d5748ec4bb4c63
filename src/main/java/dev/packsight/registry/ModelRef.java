package dev.packsight.registry;

/**
 * The version that gave an answer.
 *
 * @param kind the model
 * @param version its number within the battery type
 */
public record ModelRef(String kind, int version) {}
