package dev.packsight.health;

import java.util.ArrayList;
import java.util.List;

/** Reasons in words. The last of them are those of the flags, one for each and in their order. */
record Remarks(List<String> reasons, List<Flag> flags) {

    static Remarks none() {
        return new Remarks(new ArrayList<>(), new ArrayList<>());
    }

    void add(String reason) {
        reasons.add(reasons.size() - flags.size(), reason);
    }

    void add(Flag flag, String reason) {
        if (flags.contains(flag)) {
            int own = reasons.size() - flags.size() + flags.indexOf(flag);
            reasons.set(own, reasons.get(own) + " " + reason);
        } else {
            flags.add(flag);
            reasons.add(reason);
        }
    }
}
