package dev.packsight.health;

import java.util.ArrayList;
import java.util.List;

/** Reasons in words, and the flags that go with some of them. */
record Remarks(List<String> reasons, List<Flag> flags) {

    static Remarks none() {
        return new Remarks(new ArrayList<>(), new ArrayList<>());
    }

    void add(String reason) {
        reasons.add(reason);
    }

    void add(Flag flag, String reason) {
        if (!flags.contains(flag)) {
            flags.add(flag);
        }
        reasons.add(reason);
    }
}
