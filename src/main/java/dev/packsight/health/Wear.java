package dev.packsight.health;

import dev.packsight.fade.FadeOutlook;
import dev.packsight.numerics.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * How much a battery has lost, and in what time: since it was new if its age is known, else since its first check-up.
 *
 * @param days real days, or the fade model's stand-in for use
 */
record Wear(double days, double percent) {

    static @Nullable Wear of(Assessment battery) {
        FadeOutlook fade = battery.fade();
        Estimate soh = battery.sohPercent();
        if (fade == null || soh == null || !(fade.clock().ageDays() > 0)) {
            return null;
        }
        double fromPercent =
                fade.clock().fromNew() ? 100 : battery.checkups().get(0).sohPercent();
        return new Wear(fade.clock().ageDays(), fromPercent - soh.value());
    }
}
