package dev.packsight.platform;

/**
 * Something to know about an answer.
 *
 * @param code a stable name for programs, in kebab case
 * @param message what it means, for people
 */
public record Warning(String code, String message) {}
