package dev.packsight.fade.law;

import org.junit.jupiter.api.Test;

class CalibrationTest {
    @Test
    void truthsFromThePriorHaveUniformRanks() {
        Calibration.assertUniform(Calibration.pValues(30));
    }
}
