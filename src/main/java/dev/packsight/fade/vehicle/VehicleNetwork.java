package dev.packsight.fade.vehicle;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.fade.mcmc.Family;
import dev.packsight.fade.mcmc.FullConditional;
import dev.packsight.fade.mcmc.ReducedSeries;
import dev.packsight.fade.mcmc.Streams;
import dev.packsight.physics.Units;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a vehicle's nodes. The roots are sampled by Metropolis-Hastings on their full conditionals. Nothing
 * below them is observed, so those nodes integrate out of the conditionals, and are then drawn exactly from their
 * parents. Each node has a random stream of its own, so that two scenarios share their chance where they agree.
 */
public final class VehicleNetwork {
    /** The standard deviation of a node about what its parents give, as a share of that. */
    private static final double SCATTER = 0.03;

    private static final double EFFICIENCY = 0.85;
    private static final double REGENERATED_SHARE = 0.6;
    private static final double AUXILIARY_SHARE = 0.1;
    private static final double USUAL_DEPTH = 0.3;
    private static final double HIGHEST_C_RATE = 10;
    private static final List<Node> CONTRIBUTIONS = List.of(
            Node.DRIVING, Node.LEVEL_1, Node.LEVEL_2, Node.LEVEL_3, Node.SOLAR, Node.REGULATION, Node.PEAK_SHAVING);

    private final VehicleLife life;
    private final int count;
    private final boolean meanRate;
    private final Driving driving;
    private final Map<Node, double[]> draws = new EnumMap<>(Node.class);
    private final Map<Node, ReducedSeries> observed = new EnumMap<>(Node.class);
    private final List<Pace> paces = new ArrayList<>();

    /** With one draw of the C-rate node for each whole life. */
    public VehicleNetwork(VehicleLife life, int count) {
        this(life, count, false);
    }

    /** The C-rate node is the rate of one moment. With meanRate, a life, which has many, wears by their mean. */
    @API(status = INTERNAL)
    public VehicleNetwork(VehicleLife life, int count, boolean meanRate) {
        this.meanRate = meanRate;
        this.life = life;
        this.count = count;
        this.driving = Driving.of(life.trace(), life.vehicle());
        observe(Node.SPEED, driving.speedKmh(), 50, 50);
        observe(Node.ACCELERATION, driving.accelerationMs2(), 0, 1);
        double[] temperatures = life.temperaturesC();
        if (temperatures == null) {
            root(Node.TEMPERATURE, life.stress().temperatureC(), 0.5);
        } else {
            observe(Node.TEMPERATURE, ReducedSeries.of(temperatures), 15, 30);
        }
        root(Node.MASS, life.vehicle().massKg(), 0.04 * life.vehicle().massKg());
        root(Node.DRAG, driving.dragKgPerM(), 0.08 * driving.dragKgPerM());
        root(Node.GRADE, driving.rollingAndGradeN(), 0.1 * driving.rollingAndGradeN());
        root(Node.EFFICIENCY, EFFICIENCY, 0.03);
        root(Node.VOLTAGE, life.voltageV(), SCATTER * life.voltageV());
        for (int i = 0; i < count; i++) {
            paces.add(pace(i, tasks(drive(i))));
        }
    }

    /** The use that each draw amounts to. */
    public List<Pace> paces() {
        return paces;
    }

    public double[] draws(Node node) {
        return draws.computeIfAbsent(node, absent -> new double[count]);
    }

    /** The length of the blocks that a node's observations were reduced to, or null if it has none. */
    public @Nullable Integer lag(Node node) {
        ReducedSeries series = observed.get(node);
        return series == null ? null : series.lag();
    }

    private void root(Node node, double mean, double sd) {
        sample(node, x -> node.family().logDensity(x, mean, sd), mean, sd);
    }

    /** The blocks' means are normal about the node, and their own mean says all that they do. */
    private void observe(Node node, ReducedSeries series, double priorMean, double priorSd) {
        observed.put(node, series);
        double error = Math.max(series.standardError(), priorSd / 1000);
        sample(
                node,
                x -> node.family().logDensity(x, priorMean, priorSd)
                        + Family.NORMAL.logDensity(series.mean(), x, error),
                series.mean(),
                error);
    }

    private void sample(Node node, DoubleUnaryOperator logDensity, double initial, double sd) {
        draws.put(
                node,
                new FullConditional(node.family(), logDensity)
                        .sample(initial, 2 * sd, count, Streams.of(node.label().hashCode(), -1)));
    }

    private double draw(Node node, int i, double mean, double sd) {
        double value = node.family().draw(mean, sd, Streams.of(node.label().hashCode(), i));
        draws(node)[i] = value;
        return value;
    }

    private Task drive(int i) {
        double kmh = draws(Node.SPEED)[i];
        double efficiency = draws(Node.EFFICIENCY)[i];
        double tractionKw = Math.max(
                0.01,
                driving.wheelPowerKw(
                        draws(Node.MASS)[i],
                        draws(Node.ACCELERATION)[i],
                        kmh,
                        draws(Node.DRAG)[i],
                        draws(Node.GRADE)[i]));
        double wheelKw = draw(Node.WHEEL_POWER, i, tractionKw, SCATTER * tractionKw);
        // Two standard deviations span the paper's 5 to 15% of the driving power.
        double auxiliaryKw = draw(Node.AUXILIARY_POWER, i, AUXILIARY_SHARE * wheelKw, AUXILIARY_SHARE * wheelKw / 4);
        double kw = wheelKw / efficiency + auxiliaryKw;
        Double cyclesPerKm = life.habits().cyclesPerKm();
        double outKwh = life.kmPerDay() * (cyclesPerKm == null ? kw / kmh : cyclesPerKm * life.packKwh());
        double regenerated = REGENERATED_SHARE * driving.brakingShare() * wheelKw * efficiency / kw;
        return new Task(powerAt(life.habits().dischargeCRate(), kw), regenerated * outKwh, outKwh);
    }

    /** The seven tasks in the order of their coefficients. Charging puts back what the others take. */
    private List<Task> tasks(Task drive) {
        double neededKwh = drive.outKwh() - drive.inKwh() + life.peakShaving().outKwh();
        double solarKwh = Math.min(neededKwh, life.solar().inKwh());
        List<Task> tasks = new ArrayList<>(List.of(drive));
        for (VehicleLife.Charger charger : life.chargers()) {
            tasks.add(new Task(
                    powerAt(life.habits().chargeCRate(), charger.kw()), charger.share() * (neededKwh - solarKwh), 0));
        }
        tasks.addAll(List.of(new Task(life.solar().kw(), solarKwh, 0), life.regulation(), life.peakShaving()));
        return tasks;
    }

    private double powerAt(@Nullable Double cRate, double otherwiseKw) {
        return cRate == null ? otherwiseKw : cRate * life.packKwh();
    }

    private Pace pace(int i, List<Task> tasks) {
        double totalKwh = Math.max(1e-12, tasks.stream().mapToDouble(Task::kwh).sum());
        double meanKw = 0;
        Task charging = Task.NONE;
        Task discharging = Task.NONE;
        for (int n = 0; n < tasks.size(); n++) {
            Task task = tasks.get(n);
            double share = task.kwh() / totalKwh;
            // Equation 7.
            meanKw += draw(CONTRIBUTIONS.get(n), i, share, SCATTER * share) * task.kw();
            charging = charging.and(new Task(task.kw(), task.inKwh(), 0));
            discharging = discharging.and(new Task(task.kw(), 0, task.outKwh()));
        }
        double voltageV = draws(Node.VOLTAGE)[i];
        double batteryKw = draw(Node.BATTERY_POWER, i, meanKw, SCATTER * meanKw);
        // Equation 6.
        double meanCRate = 1000 * batteryKw / voltageV / life.ratedAh();
        double momentCRate = draw(Node.C_RATE, i, meanCRate, 0);
        double cRate = meanRate ? meanCRate : momentCRate;
        // The default law tells charging from discharging, so the rate is split by their powers.
        double ratePerKw = cRate > 0 ? 2 * cRate / (charging.kw() + discharging.kw()) : 0;
        // Equation 10: the tasks' hours are given, so the charge that passes and the day's swing follow the rate.
        double rateFactor = meanRate && cRate > 0 ? ratePerKw * life.packKwh() : 1;
        double meanAh = rateFactor * 1000 * totalKwh / (meanRate ? life.voltageV() : voltageV) * Units.DAYS_PER_YEAR;
        double throughputAh = draw(Node.THROUGHPUT, i, meanAh, SCATTER * meanAh);
        Stress stress = swing(i, tasks, rateFactor)
                .withRates(
                        Math.min(HIGHEST_C_RATE, ratePerKw * charging.kw()),
                        Math.min(HIGHEST_C_RATE, ratePerKw * discharging.kw()));
        return new Pace(
                stress.withTemperature(draws(Node.TEMPERATURE)[i], stress.temperatureSdC()),
                throughputAh / Units.DAYS_PER_YEAR / (2 * life.ratedAh()),
                life.kmPerDay());
    }

    /** Peak shaving deepens the day's discharge and the sun refills part of it; the middle of the swing moves with it. */
    private Stress swing(int i, List<Task> tasks, double rateFactor) {
        Double usual = life.habits().depth();
        double driven =
                usual != null ? usual : (tasks.get(0).outKwh() - tasks.get(0).inKwh()) / life.packKwh();
        double refilled = Math.min(
                driven / 2, tasks.get(CONTRIBUTIONS.indexOf(Node.SOLAR)).inKwh() / life.packKwh());
        double depth =
                Math.min(1, rateFactor * (driven - refilled + life.peakShaving().outKwh() / life.packKwh()));
        double middle = life.stress().cyclingSoc() - (depth - Objects.requireNonNullElse(usual, USUAL_DEPTH)) / 2;
        double soc = draw(Node.SOC, i, Math.max(0.05, Math.min(0.95, middle)), SCATTER);
        return life.stress().withDepth(depth).withSoc(life.stress().parkedSoc(), soc);
    }
}
