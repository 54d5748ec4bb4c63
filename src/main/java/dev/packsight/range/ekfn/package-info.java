/**
 * The extended Kalman filter network of Li et al., "Personalized and Environment-Aware Battery Prediction for Electric
 * Vehicles". It knows nothing of vehicles: sequences of inputs and observations go in. Equation numbers are the paper's.
 */
@NullMarked
package dev.packsight.range.ekfn;

import org.jspecify.annotations.NullMarked;
