package dev.packsight.fade.law;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.fade.mcmc.Convergence;
import dev.packsight.fade.mcmc.Sampler;
import dev.packsight.numerics.OneCore;
import dev.packsight.numerics.Progress;
import dev.packsight.support.Peer;
import dev.packsight.support.TestData;
import dev.packsight.support.Timed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Effective samples a second on equation 5 and Naumann's cycling check-ups, beside JAGS with the same nodes, priors and
 * coordinates. Both run four chains on one thread, and are timed after their warm-up.
 */
class SamplerBenchmark {

    private static final int OUR_DRAWS = 5000;
    private static final int JAGS_WARM_UP = 500;
    private static final int JAGS_DRAWS = 2500;

    /** By parameter, chain and draw. */
    private record Run(double[][][] draws, double warmUpS, double samplingS) {
        double effective(int parameter) {
            return Convergence.of(draws[parameter]).bulkSamples();
        }

        int slowest() {
            return IntStream.range(0, draws.length)
                    .boxed()
                    .min(Comparator.comparingDouble(this::effective))
                    .orElseThrow();
        }

        double perSecond() {
            return effective(slowest()) / samplingS;
        }

        String summary() {
            return String.format(
                    Locale.ROOT,
                    "%.1f a second (%s: %.0f in %.1f s, after %.1f s of warm-up)",
                    perSecond(),
                    PaperLaw.PARAMETERS.get(slowest()),
                    effective(slowest()),
                    samplingS,
                    warmUpS);
        }
    }

    @Test
    void aHundredTimesTheEffectiveSamples(@TempDir Path folder) throws IOException {
        Peer jags = new Peer("jags", folder).require("jags").with("equation5.bug");
        List<Life> lives = naumann();
        Posterior posterior = Method.PAPER.posterior(lives);

        OneCore.get(() -> packsight(posterior, lives, 1000));
        Run ours = OneCore.get(() -> packsight(posterior, lives, OUR_DRAWS));
        Run theirs = jags(jags, posterior, lives);

        double ratio = ours.perSecond() / theirs.perSecond();
        Timed.row("Equation 5 | %s | JAGS %s | %.0f", ours.summary(), theirs.summary(), ratio);
        assertThat(IntStream.range(0, ours.draws.length).filter(i -> !agree(i, ours, theirs)))
                .isEmpty();
        assertThat(ratio).isGreaterThanOrEqualTo(100);
    }

    /** Means and standard deviations, each within four Monte Carlo errors. */
    private static boolean agree(int parameter, Run ours, Run theirs) {
        double[] our = MathArrays.concatenate(ours.draws[parameter]);
        double[] their = MathArrays.concatenate(theirs.draws[parameter]);
        double ourSd = Math.sqrt(StatUtils.variance(our));
        double theirSd = Math.sqrt(StatUtils.variance(their));
        double error = ourSd * Math.sqrt(1 / ours.effective(parameter) + 1 / theirs.effective(parameter));
        double errors = Math.abs(StatUtils.mean(our) - StatUtils.mean(their)) / error;
        Timed.row(
                "%s | %.4g ± %.3g | JAGS %.4g ± %.3g | %.1f Monte Carlo errors apart",
                PaperLaw.PARAMETERS.get(parameter), StatUtils.mean(our), ourSd, StatUtils.mean(their), theirSd, errors);
        return errors < 4 && Math.abs(ourSd - theirSd) < 4 * error;
    }

    private static Run packsight(Posterior posterior, List<Life> lives, int draws) {
        Timed<Sampler> warm = Timed.once(() -> Sampler.warmUp(
                () -> posterior.target(lives), posterior.centre(), posterior.priorSds(), Fit.CHAINS, 0, Progress.NONE));
        Timed<double[][][]> points = Timed.once(() -> warm.result().sample(draws, Progress.NONE));
        return new Run(byParameter(points.result(), posterior::parameters), warm.seconds(), points.seconds());
    }

    /** JAGS has no clock, so its script leaves a file at each stage. */
    private static Run jags(Peer jags, Posterior posterior, List<Life> lives) throws IOException {
        Path folder = jags.folder();
        Files.writeString(folder.resolve("data.R"), data(lives));
        StringBuilder script =
                new StringBuilder("model in equation5.bug\ndata in data.R\ncompile, nchains(" + Fit.CHAINS + ")\n");
        for (int chain = 1; chain <= Fit.CHAINS; chain++) {
            Files.writeString(
                    folder.resolve("start" + chain + ".R"),
                    vector("point", posterior.centre())
                            + vector(
                                    "lambda",
                                    readings(lives, (life, step) -> Math.max(PaperLaw.READING_SD, fade(life, step))))
                            + "\".RNG.name\" <- \"base::Mersenne-Twister\"\n\".RNG.seed\" <- " + chain + "\n");
            script.append("parameters in start%d.R, chain(%d)\n".formatted(chain, chain));
        }
        Files.writeString(folder.resolve("script"), script + """
                initialize
                samplers to begun
                adapt %d
                monitor law
                samplers to warm
                update %d
                samplers to ended
                coda *
                exit
                """.formatted(JAGS_WARM_UP, JAGS_DRAWS));
        double[] seconds = jags.runUntilEach(List.of("begun", "warm", "ended"), "jags", "script");
        double[][][] draws = new double[PaperLaw.PARAMETERS.size()][Fit.CHAINS][JAGS_DRAWS];
        for (int chain = 0; chain < Fit.CHAINS; chain++) {
            double[][] lines = jags.readTable("CODAchain" + (chain + 1) + ".txt");
            for (int line = 0; line < lines.length; line++) {
                draws[line / JAGS_DRAWS][chain][line % JAGS_DRAWS] = lines[line][1];
            }
        }
        return new Run(draws, seconds[1] - seconds[0], seconds[2] - seconds[1]);
    }

    /** The anchor comes last among the conditions. */
    private static String data(List<Life> lives) {
        Anchor anchor = Anchor.of(lives);
        List<Stress> conditions = Stream.concat(
                        lives.stream().map(life -> life.usual().stress()), Stream.of(anchor.stress()))
                .toList();
        return vector("soc", conditions.stream().mapToDouble(Stress::cyclingSoc).toArray())
                + vector(
                        "kelvin",
                        conditions.stream().mapToDouble(Stress::kelvin).toArray())
                + vector(
                        "cRate",
                        conditions.stream()
                                .mapToDouble(one -> (one.chargeCRate() + one.dischargeCRate()) / 2)
                                .toArray())
                + vector("anchor", conditions.size())
                + vector("anchorAh", PaperLaw.AH_PER_CYCLE * anchor.cycles())
                + vector("condition", readings(lives, (life, step) -> lives.indexOf(life) + 1.0))
                + vector("ah", readings(lives, (life, step) -> PaperLaw.AH_PER_CYCLE * life.cycles()[step]))
                + vector("q", readings(lives, SamplerBenchmark::fade))
                + vector("zero", 0);
    }

    private static double fade(Life life, int step) {
        return PaperLaw.initialPercent(life) - life.sohPercent()[step];
    }

    /** A figure for each check-up after some cycling. */
    private static double[] readings(List<Life> lives, BiFunction<Life, Integer, Double> figure) {
        return lives.stream()
                .flatMapToDouble(life -> IntStream.range(0, life.size())
                        .filter(step -> life.cycles()[step] > 0)
                        .mapToDouble(step -> figure.apply(life, step)))
                .toArray();
    }

    private static String vector(String name, double... values) {
        return Arrays.stream(values)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(", ", name + " <- c(", ")\n"));
    }

    private static double[][][] byParameter(double[][][] points, Function<double[], double[]> parameters) {
        double[][][] draws = new double[points[0][0].length][points.length][points[0].length];
        for (int chain = 0; chain < points.length; chain++) {
            for (int draw = 0; draw < points[chain].length; draw++) {
                double[] values = parameters.apply(points[chain][draw]);
                for (int i = 0; i < values.length; i++) {
                    draws[i][chain][draw] = values[i];
                }
            }
        }
        return draws;
    }

    /** After the battery: full cycles, health, °C, the two C-rates, and SoC and depth in percent. */
    private static List<Life> naumann() throws IOException {
        Map<String, List<double[]>> cells = new TreeMap<>();
        Files.readAllLines(TestData.path("naumann-lfp/cycling.csv")).stream()
                .skip(1)
                .forEach(line -> {
                    String[] row = line.split(",");
                    cells.computeIfAbsent(row[0], cell -> new ArrayList<>())
                            .add(Arrays.stream(row)
                                    .skip(1)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray());
                });
        return cells.values().stream()
                .map(rows -> {
                    double[] use = rows.get(0);
                    Stress stress = new Stress(use[2], 0, use[3], use[4], use[5] / 100, use[5] / 100, use[6] / 100);
                    double pace = stress.ceaselessCyclesPerDay();
                    return Lives.steady(
                            rows.stream().mapToDouble(row -> row[0] / pace).toArray(),
                            rows.stream().mapToDouble(row -> row[1]).toArray(),
                            new Pace(stress, pace, 0));
                })
                .toList();
    }
}
