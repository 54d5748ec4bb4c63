package dev.packsight.stages.division;

/**
 * One cycle or check-up as the default method sees it.
 *
 * @param position its place in the battery's life
 * @param temperatureC a temperature whose effect is to be taken out, or NaN
 * @param features what is watched; NaN for one that was not measured
 */
record Observation(double position, double temperatureC, double[] features) {

    Observation at(double other) {
        return new Observation(other, temperatureC, features);
    }
}
