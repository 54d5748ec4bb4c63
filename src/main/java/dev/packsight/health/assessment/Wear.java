package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.FadeOutlook;
import dev.packsight.numerics.Estimate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How much a battery has lost, and in what time: since it was new if its age is known, else since its first check-up.
 *
 * @param days real days, or the fade model's stand-in for use
 */
@API(status = INTERNAL)
public record Wear(double days, double percent) {

    public static @Nullable Wear of(Assessment battery) {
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
