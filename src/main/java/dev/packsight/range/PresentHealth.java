package dev.packsight.range;

import dev.packsight.catalog.Battery;
import dev.packsight.numerics.Estimate;
import dev.packsight.range.model.PackWear;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells range what a pack holds today. The health package answers, since it knows every source of that. */
public interface PresentHealth {

    /** A state of health, and when it held, if that has a clock time. */
    record Held(Estimate sohPercent, @Nullable Instant time) {}

    /** Whether range allows for such a state of health, and does not take it for a wrong rating or unit. */
    static boolean isBelieved(double sohPercent) {
        return PackWear.isPlausible(sohPercent);
    }

    /** Nothing if the capacity was never measured. */
    Optional<Held> of(Battery battery);
}
