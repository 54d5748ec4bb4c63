package dev.packsight.fade;

import dev.packsight.catalog.BatteryType;
import dev.packsight.fade.law.Belief;
import dev.packsight.fade.law.FadeModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A battery, real or new, with the model that answers for it and what each of that model's draws believes of it. */
record Subject(AnsweringModel answerer, Biography past, List<Belief> beliefs) {
    static Subject of(AnsweringModel answerer, Biography past) {
        return new Subject(answerer, past, answerer.model().beliefs(past.life()));
    }

    FadeModel model() {
        return answerer.model();
    }

    BatteryType type() {
        return answerer.norms().type();
    }

    /** All answers share one seed, so that they differ by their data and use and not by chance. */
    Forecast forecast(@Nullable FadeUsage usage, String place) {
        return new Forecast(
                this,
                FutureUse.of(usage == null ? FadeUsage.AS_BEFORE : usage, place, past, answerer.norms(), model()),
                0);
    }
}
