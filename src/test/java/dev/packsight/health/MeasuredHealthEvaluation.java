package dev.packsight.health;

import static dev.packsight.support.Answers.estimate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.history.checkups.CheckupTest;
import dev.packsight.history.checkups.MadeUpCharges;
import dev.packsight.history.checkups.Reading;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.numerics.Estimate;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/** The figures of docs/health.md for the simulated fleet, where the truth is known. */
class MeasuredHealthEvaluation extends CheckupTest {

    private static final int CARS = Integer.getInteger("cars", 300);
    private static final long SEED = Long.getLong("seed", 2026);
    private static final int DAYS = 28;

    @Test
    void simulatedFleet(@Autowired SegmentHistory segments) {
        Score health = new Score();
        Score weekly = new Score();
        Score workshop = new Score();
        Score lastCharge = new Score();
        Score meanOfCharges = new Score();
        for (int number = 1; number <= CARS; number++) {
            // Cars are seen in all seasons.
            Instant today = MadeUpCharges.MONDAY.plus(Duration.ofDays(number * 37L % 365));
            SimulatedCar car = new SimulatedFleet(SEED, today).car(number);
            load(car, today, DAYS);
            double trueAh = car.trueCapacityAh(today);
            health.add(estimate(health(car.id()).get("capacityAh")), trueAh);
            for (JsonNode week : listed(car.id())) {
                weekly.add(
                        estimate(week.get("capacityEstimateAh")),
                        car.trueCapacityAh(Instant.parse(week.get("time").asString())));
            }
            double[] ratiosAh =
                    segments.segments(catalog.battery(fleet, car.id()), SegmentKind.CHARGE, Span.ALL).stream()
                            .filter(charge -> charge.socEndPercent() > charge.socStartPercent())
                            .mapToDouble(charge ->
                                    100 * charge.chargeAh() / (charge.socEndPercent() - charge.socStartPercent()))
                            .toArray();
            lastCharge.add(Estimate.ofNormal(ratiosAh[ratiosAh.length - 1], 0), trueAh);
            meanOfCharges.add(
                    Estimate.ofNormal(Arrays.stream(ratiosAh).average().orElseThrow(), 0), trueAh);

            api.delete("/v1/batteries/" + car.id() + "/samples?to=2100-01-01").ok();
            List<Reading> readings = car.checkups(today);
            write(car.id(), false, readings.toArray(Reading[]::new));
            workshop.add(
                    estimate(health(car.id()).get("capacityAh")),
                    car.trueCapacityAh(
                            readings.get(readings.size() - 1).position().time()));
        }

        System.out.printf(
                "%n| %d simulated cars, %d days | Estimates | Mean error | Bias | 90%% interval covers | Half width |%n|---|---|---|---|---|---|%n",
                CARS, DAYS);
        health.print("/health from charging");
        weekly.print("Weekly check-ups");
        workshop.print("/health from uploaded readings");
        lastCharge.print("Baseline: Ah over SoC of the last charge");
        meanOfCharges.print("Baseline: its mean over all charges");
        assertThat(health.errorPercent()).isLessThan(1).isLessThan(meanOfCharges.errorPercent());
        assertThat(health.coveredPercent()).isBetween(85.0, 95.0);
        assertThat(weekly.coveredPercent()).isBetween(85.0, 95.0);
    }

    private static final class Score {
        private int count;
        private int covered;
        private double errors;
        private double biases;
        private double halfWidths;

        void add(Estimate estimate, double truth) {
            count++;
            covered += estimate.covers(truth) ? 1 : 0;
            errors += Math.abs(estimate.value() / truth - 1);
            biases += estimate.value() / truth - 1;
            halfWidths += (estimate.high() - estimate.low()) / 2 / truth;
        }

        double errorPercent() {
            return 100 * errors / count;
        }

        double coveredPercent() {
            return 100.0 * covered / count;
        }

        void print(String name) {
            String interval = halfWidths == 0
                    ? " | "
                    : String.format(Locale.ROOT, "%.1f%% | %.2f%%", coveredPercent(), 100 * halfWidths / count);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %.2f%% | %+.2f%% | %s |%n",
                    name,
                    count,
                    errorPercent(),
                    100 * biases / count,
                    interval);
        }
    }
}
