package dev.packsight.history.cycles;

/** Where a derived cycle's number comes from. */
enum Numbering {
    /** The samples carry it. */
    FILE,
    /** The samples' numbers started again, so it goes on from the last. */
    CONTINUED,
    /** The samples carry none, so it was counted from the current. */
    COUNTED,
    /** The battery's samples carry numbers that go back and forth, so all were counted from the current. */
    RECOUNTED
}
