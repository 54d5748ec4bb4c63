package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** Reasons in words. The last of them are those of the flags, one for each and in their order. */
@API(status = INTERNAL)
public record Remarks(List<String> reasons, List<Flag> flags) {

    public static Remarks none() {
        return new Remarks(new ArrayList<>(), new ArrayList<>());
    }

    public void add(String reason) {
        reasons.add(reasons.size() - flags.size(), reason);
    }

    public void add(Flag flag, String reason) {
        if (flags.contains(flag)) {
            int own = reasons.size() - flags.size() + flags.indexOf(flag);
            reasons.set(own, reasons.get(own) + " " + reason);
        } else {
            flags.add(flag);
            reasons.add(reason);
        }
    }
}
