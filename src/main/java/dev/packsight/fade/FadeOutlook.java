package dev.packsight.fade;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.law.Life;
import dev.packsight.numerics.Estimate;
import dev.packsight.physics.Units;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the fade model expects of a battery that goes on as it has, as of its last check-up.
 *
 * @param readingDays the days of its readings, without spikes, and averaged in blocks if they are many
 * @param readingsPercent the state of health at each
 * @param readingVariances how far each may be off, in points squared, before the series shows its own scatter
 * @param sohPercent its lasting state of health, which already holds the evidence of every check-up
 * @param lossPercentPerYear the points that it will lose in the next year
 * @param warranty null if its type has none
 * @param daysLeft draws of the days to its end of life: negative if that has come, infinite beyond the horizon. All
 *     batteries have the same luck in these, so that two differ by their data alone
 * @param ownDaysLeft the same with luck of its own. Index i still comes from draw i of the fleet's law, so sums over a
 *     fleet by index carry the doubt that its batteries share
 * @param model null where the published prior answered
 * @param kneeProbability the chance, from 0 to 1, that a knee has begun
 */
public record FadeOutlook(
        Clock clock,
        double[] readingDays,
        double[] readingsPercent,
        double[] readingVariances,
        Estimate sohPercent,
        Estimate lossPercentPerYear,
        FadeEndOfLife endOfLife,
        @Nullable FadeWarranty warranty,
        double[] daysLeft,
        double[] ownDaysLeft,
        @Nullable ModelRef model,
        List<Warning> warnings,
        @API(status = INTERNAL) double kneeProbability) {

    @API(status = INTERNAL)
    public FadeOutlook {}

    public FadeOutlook(
            Clock clock,
            double[] readingDays,
            double[] readingsPercent,
            double[] readingVariances,
            Estimate sohPercent,
            Estimate lossPercentPerYear,
            FadeEndOfLife endOfLife,
            @Nullable FadeWarranty warranty,
            double[] daysLeft,
            double[] ownDaysLeft,
            @Nullable ModelRef model,
            List<Warning> warnings) {
        this(
                clock,
                readingDays,
                readingsPercent,
                readingVariances,
                sohPercent,
                lossPercentPerYear,
                endOfLife,
                warranty,
                daysLeft,
                ownDaysLeft,
                model,
                warnings,
                0);
    }

    /** That of one check-up, in points squared. */
    private static final double USUAL_VARIANCE = 0.16;

    /**
     * What the outlook's days are worth.
     *
     * @param ageDays the day of the last check-up
     * @param fromNew whether days count from when the battery was new, and not from its first check-up
     * @param realDays false where check-ups have no times, so that days only stand in for use
     * @param cyclesPerDay null without cycle numbers
     * @param fullCycles the equivalent full cycles by then; null if they are not known
     * @param time when the last check-up was; null without dates
     */
    public record Clock(
            double ageDays,
            boolean fromNew,
            boolean realDays,
            @Nullable Double cyclesPerDay,
            @Nullable Double fullCycles,
            @Nullable Instant time) {

        private static Clock of(Forecast forecast, Life life) {
            Timeline timeline = forecast.timeline();
            double lastDay = forecast.lastDay();
            double cyclesPerDay =
                    timeline.valueOn(Axis.CYCLE, lastDay + 1, forecast.future().middle()) - timeline.last(Axis.CYCLE);
            return new Clock(
                    lastDay,
                    life.ageKnown(),
                    timeline.known().contains(Axis.DAYS),
                    timeline.known().contains(Axis.CYCLE) && cyclesPerDay > 0 ? cyclesPerDay : null,
                    timeline.known().contains(Axis.FULL_CYCLES) && timeline.last(Axis.FULL_CYCLES) > 0
                            ? timeline.last(Axis.FULL_CYCLES)
                            : null,
                    timeline.timeOn(lastDay));
        }
    }

    static FadeOutlook of(Subject subject, long ownSeed) {
        Forecast forecast = subject.forecast(null, "usage");
        Life life = subject.past().life();
        double lastDay = forecast.lastDay();
        double[] soh = forecast.lastingPercent(forecast.daysOf(Axis.DAYS, lastDay));
        double[] inAYear = forecast.lastingPercent(forecast.daysOf(Axis.DAYS, lastDay + Units.DAYS_PER_YEAR));
        double[] ownEnds = new Forecast(subject, forecast.future(), ownSeed).endDays();
        return new FadeOutlook(
                Clock.of(forecast, life),
                life.days(),
                life.sohPercent(),
                IntStream.range(0, life.size())
                        .mapToDouble(i -> USUAL_VARIANCE / life.counts()[i] + life.variances()[i])
                        .toArray(),
                Estimate.ofDraws(soh),
                Estimate.ofDraws(IntStream.range(0, soh.length)
                        .mapToDouble(i -> soh[i] - inAYear[i])
                        .toArray()),
                forecast.endOfLife(),
                forecast.warranty(),
                Arrays.stream(forecast.endDays()).map(day -> day - lastDay).toArray(),
                Arrays.stream(ownEnds).map(day -> day - lastDay).toArray(),
                subject.answerer().ref(),
                Stream.of(
                                subject.answerer().warnings(),
                                subject.past().warnings(),
                                FadeWarnings.of(subject, forecast, null))
                        .flatMap(List::stream)
                        .toList(),
                forecast.kneeProbability());
    }
}
