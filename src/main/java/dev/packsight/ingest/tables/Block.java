package dev.packsight.ingest.tables;

/** Some rows of numbers, in memory or on disk. */
public interface Block {
    int rows();

    /** A copy, which the caller may change. */
    double[] column(int slot);
}
