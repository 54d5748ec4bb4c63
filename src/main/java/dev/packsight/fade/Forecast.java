package dev.packsight.fade;

import dev.packsight.catalog.Warranty;
import dev.packsight.fade.law.Burden;
import dev.packsight.fade.law.Course;
import dev.packsight.fade.law.Life;
import dev.packsight.fade.law.Luck;
import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.fade.vehicle.Node;
import dev.packsight.fade.vehicle.VehicleNetwork;
import dev.packsight.history.checkups.Conditions;
import dev.packsight.numerics.Estimate;
import dev.packsight.physics.Units;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One battery in one use: a course for each posterior draw, and the estimates that they give. */
final class Forecast {
    private final Subject subject;
    private final FutureUse future;
    private final Timeline timeline;
    private final List<Course> courses;
    private final double[] endDays;

    Forecast(Subject subject, FutureUse future, long seed) {
        this.subject = subject;
        this.future = future;
        this.timeline = subject.past().timelineFor(future.paces().get(0));
        List<Luck> lucks =
                Luck.spread(future.paces().size(), seed, subject.model().intervalFactor());
        this.courses = IntStream.range(0, lucks.size())
                .mapToObj(i -> subject.beliefs().get(i).course(pace(i), lucks.get(i)))
                .toList();
        this.endDays = each(i -> courses.get(i).dayAt(subject.type().endOfLifePercent(), lastDay()));
    }

    FutureUse future() {
        return future;
    }

    Timeline timeline() {
        return timeline;
    }

    double lastDay() {
        return subject.past().life().lastDay();
    }

    /** By draw; infinite beyond the horizon. */
    double[] endDays() {
        return endDays.clone();
    }

    /** That a knee had begun by the last check-up. */
    double kneeProbability() {
        return share(i -> courses.get(i).isPastKnee());
    }

    /** The median end of life, or 15 years on if that is sooner. For a life that has ended, a fifth as long again. */
    double lookAheadDay() {
        FadeBounds end = FadeBounds.of(endDays);
        double far = lastDay() + 15 * Units.DAYS_PER_YEAR;
        return end == null ? far : Math.min(far, Math.max(end.value(), 1.2 * lastDay()));
    }

    /** The day, by draw, on which an axis reaches a value. */
    double[] daysOf(Axis axis, double value) {
        return each(i -> axis == Axis.DAYS ? value : timeline.dayOf(axis, value, pace(i)));
    }

    double[] lastingPercent(double[] days) {
        return each(i -> Math.max(0, courses.get(i).lastingPercent(days[i])));
    }

    List<FadeAnswer.FadePoint> points(List<double[]> daysByPoint) {
        double[] initial = lastingPercent(new double[courses.size()]);
        return daysByPoint.stream().map(days -> point(days, initial)).toList();
    }

    FadeEndOfLife endOfLife() {
        FadeBounds days = FadeBounds.of(endDays);
        return new FadeEndOfLife(
                subject.type().endOfLifePercent(),
                endOn(Axis.DAYS),
                endOn(Axis.FULL_CYCLES),
                endOn(Axis.CYCLE),
                endOn(Axis.DISTANCE),
                days == null || timeline.origin() == null
                        ? null
                        : new FadeEndOfLife.FadeDates(date(days.value()), date(days.low()), date(days.high())),
                share(i -> endDays[i] <= lastDay()));
    }

    /** An unknown age before the first check-up has used up warranty too. */
    @Nullable
    FadeWarranty warranty() {
        Warranty warranty = subject.type().warranty();
        if (warranty == null) {
            return null;
        }
        double[] limits = each(i -> {
            double before = subject.beliefs().get(i).headStartDays();
            double byTime = warranty.years() == null
                    ? Double.POSITIVE_INFINITY
                    : warranty.years() * Units.DAYS_PER_YEAR - before;
            double drivenKm = before * subject.past().life().usual().kmPerDay();
            double byDistance = warranty.distanceKm() == null
                    ? Double.POSITIVE_INFINITY
                    : timeline.dayOf(Axis.DISTANCE, warranty.distanceKm() - drivenKm, pace(i));
            return Math.max(0, Math.min(byTime, byDistance));
        });
        double[] soh = lastingPercent(each(i -> Math.min(limits[i], lastDay() + Course.HORIZON_DAYS)));
        FadeBounds end = FadeBounds.of(limits);
        boolean ends = end != null
                && end.value() <= lastDay() + Course.HORIZON_DAYS
                && timeline.known().contains(Axis.DAYS);
        FadeBounds reached = FadeBounds.of(each(i -> courses.get(i).dayAt(warranty.sohPercent(), lastDay())));
        Double endDay = ends && end != null ? end.value() : null;
        return new FadeWarranty(
                share(i -> soh[i] <= warranty.sohPercent()),
                endDay,
                date(endDay),
                Estimate.ofDraws(soh),
                warranty.sohPercent(),
                date(reached == null ? null : reached.value()));
    }

    FadeAnswer.FadeCauses causes() {
        Life life = subject.past().life();
        double day = lookAheadDay();
        List<FadeAnswer.FadeStressCost> costs = Arrays.stream(Burden.values())
                .map(burden -> new FadeAnswer.FadeStressCost(
                        burden.label(),
                        burden.mild(),
                        Estimate.ofDraws(burden.sparedPercent(subject.model(), life, future.paces(), day)),
                        isAssumed(burden)))
                .sorted(Comparator.comparingDouble(cost -> -cost.costPercent().value()))
                .toList();
        return new FadeAnswer.FadeCauses(
                Estimate.ofDraws(Burden.calendarPercent(subject.model(), life, future.paces(), day)), costs);
    }

    FadeAnswer.FadeUse usage() {
        Pace middle = future.middle();
        Stress stress = middle.stress();
        VehicleNetwork network = future.network();
        return new FadeAnswer.FadeUse(
                new Conditions(
                        stress.temperatureC(),
                        stress.chargeCRate(),
                        stress.dischargeCRate(),
                        Condition.SOC.in(stress),
                        Condition.DEPTH.in(stress)),
                middle.cyclesPerDay(),
                timeline.known().containsAll(Set.of(Axis.DAYS, Axis.DISTANCE)) || network != null
                        ? Double.valueOf(middle.kmPerDay() * Units.DAYS_PER_YEAR)
                        : null,
                network == null
                        ? List.of()
                        : Arrays.stream(Node.values())
                                .map(node -> new FadeAnswer.FadeNode(
                                        node.label(),
                                        node.family().label(),
                                        Estimate.ofDraws(network.draws(node)),
                                        network.lag(node)))
                                .toList());
    }

    private FadeAnswer.FadePoint point(double[] days, double[] initial) {
        Estimate soh = Course.reading(courses, i -> days[i]);
        double[] lasting = lastingPercent(days);
        return new FadeAnswer.FadePoint(
                date(Estimate.ofDraws(days).value()),
                medianOn(Axis.DAYS, days),
                medianOn(Axis.FULL_CYCLES, days),
                medianOn(Axis.DISTANCE, days),
                soh.map(percent -> percent / 100 * subject.type().ratedCapacityAh()),
                soh,
                Estimate.ofDraws(each(i -> Math.max(0, initial[i] - lasting[i]))));
    }

    private boolean isAssumed(Burden burden) {
        Condition condition = switch (burden) {
            case TEMPERATURE -> Condition.TEMPERATURE;
            case CHARGE_RATE -> Condition.CHARGE_RATE;
            case DISCHARGE_RATE -> Condition.DISCHARGE_RATE;
            case STATE_OF_CHARGE -> Condition.SOC;
            case DEPTH -> Condition.DEPTH;
        };
        return !future.stated().contains(condition)
                && !subject.past().conditions().contains(condition);
    }

    private @Nullable FadeBounds endOn(Axis axis) {
        return timeline.known().contains(axis)
                ? FadeBounds.of(each(i -> timeline.valueOn(axis, endDays[i], pace(i))))
                : null;
    }

    private @Nullable Double medianOn(Axis axis, double[] days) {
        return timeline.known().contains(axis)
                ? Math.rint(1e6
                                * Estimate.ofDraws(each(i -> timeline.valueOn(axis, days[i], pace(i))))
                                        .value())
                        / 1e6
                : null;
    }

    private @Nullable Instant date(@Nullable Double day) {
        return day == null ? null : timeline.timeOn(day);
    }

    private Pace pace(int draw) {
        return future.paces().get(draw);
    }

    private double[] each(IntToDoubleFunction figure) {
        return IntStream.range(0, future.paces().size()).mapToDouble(figure).toArray();
    }

    private double share(IntPredicate holds) {
        return (double) IntStream.range(0, courses.size()).filter(holds).count() / courses.size();
    }
}
