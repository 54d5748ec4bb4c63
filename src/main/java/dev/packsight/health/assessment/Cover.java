package dev.packsight.health.assessment;

import dev.packsight.catalog.Warranty;
import dev.packsight.fade.FadeOutlook;
import dev.packsight.fade.FadeWarranty;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.numerics.Estimate;
import dev.packsight.physics.Units;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/** A type's warranty as it stands for one battery. An assumed age or distance never ends it: that could lose a claim. */
record Cover(Warranty terms, FadeOutlook.Clock clock, List<Checkup> checkups) {

    WarrantyRisk risk(FadeWarranty forecast, Estimate sohPercent) {
        boolean inForce = !hasEnded();
        boolean claimable = inForce && sohPercent.value() <= terms.sohPercent();
        Double endDay = forecast.endsAtAgeDays();
        // An assumed end that has passed tells nothing.
        boolean dated = !inForce || (endDay != null && endDay > clock.ageDays());
        return new WarrantyRisk(
                claimable
                        ? Math.max(forecast.claimProbability(), probabilityUnder(sohPercent))
                        : forecast.claimProbability(),
                dated ? forecast.endsAt() : null,
                inForce,
                claimable,
                terms.sohPercent(),
                forecast.reachesWarrantedAt());
    }

    private boolean hasEnded() {
        Double years = terms.years();
        Double limitKm = terms.distanceKm();
        return (years != null && clock.realDays() && clock.ageDays() >= years * Units.DAYS_PER_YEAR)
                || (limitKm != null
                        && checkups.stream()
                                .map(checkup -> checkup.position().odometerKm())
                                .anyMatch(km -> km != null && km >= limitKm));
    }

    /** That a measurement at or under the warranted figure is truly so. */
    private double probabilityUnder(Estimate sohPercent) {
        double deviation = Math.max(1e-9, sohPercent.high() - sohPercent.value()) / Estimate.Z_90;
        return Erf.erfc((sohPercent.value() - terms.sohPercent()) / (Math.sqrt(2) * deviation)) / 2;
    }
}
