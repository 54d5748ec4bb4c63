package dev.packsight.fade.law;

import java.util.Map;
import org.junit.jupiter.api.Test;

class FadeCalibrationEvaluation {
    @Test
    void truthsFromThePriorHaveUniformRanks() {
        Map<String, Double> pValues = Calibration.pValues(300);

        System.out.println("FADE calibration, p-values: " + pValues);
        Calibration.assertUniform(pValues);
    }
}
