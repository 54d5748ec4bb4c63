package dev.packsight.ingest.files;

/** A file of an upload. Its name is for messages: it may be empty, shortened, or the same as another's. */
public record NamedSource(String name, Source source) {}
