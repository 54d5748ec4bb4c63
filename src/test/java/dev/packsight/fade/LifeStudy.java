package dev.packsight.fade;

import dev.packsight.fade.mcmc.Streams;
import dev.packsight.numerics.Quantiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * A published study of cells, as the end-of-life benchmark takes it: each cell that ended is asked about when it has
 * used 20, 40, 60 and 80% of the margin to its end.
 *
 * @param axis the field that its ages are in
 * @param cells those whose record passes the end for good
 */
record LifeStudy(String name, double endPercent, String axis, List<Cell> cells) {

    static final int MOST_ASKED = 24;

    private static final double[] USED_SHARES = {0.2, 0.4, 0.6, 0.8};
    private static final int LEAST_READINGS = 3;
    private static final int DENSE_READINGS = 30;

    /** A cell's whole record, and the age at which it ended. */
    record Cell(String id, String group, double[] ages, double[] sohPercent, double life) {

        /** The age at which it first fell to a level. */
        double ageAt(double levelPercent) {
            int under = IntStream.range(1, ages.length)
                    .filter(i -> sohPercent[i] <= levelPercent)
                    .findFirst()
                    .orElse(ages.length - 1);
            return crossing(ages, sohPercent, under, levelPercent);
        }
    }

    /** The cells to learn from, and the others to ask about. */
    record Split(List<Cell> teachers, List<Cell> asked) {}

    static List<LifeStudy> all() {
        return List.of(
                read("matr", 85),
                read("xjtu", 88),
                read("isu-ilcc", 80),
                read("stanford", 85),
                read("tbsi", 80),
                read("harris", 85),
                read("zhu-nca", 85));
    }

    /** The cells that are asked about are the same for up to eight teachers. */
    Split split(int teachers, long seed) {
        List<Cell> shuffled = shuffled(seed);
        return new Split(
                shuffled.subList(0, teachers),
                shuffled.stream().skip(8).limit(MOST_ASKED).toList());
    }

    /** Up to eight teachers from half of the groups, and cells of the other half to ask about. */
    Split splitByGroup(long seed) {
        List<Cell> shuffled = shuffled(seed);
        List<String> groups = shuffled.stream().map(Cell::group).distinct().toList();
        List<String> teaching = groups.subList(0, groups.size() / 2);
        return new Split(
                shuffled.stream()
                        .filter(cell -> teaching.contains(cell.group()))
                        .limit(8)
                        .toList(),
                shuffled.stream()
                        .filter(cell -> !teaching.contains(cell.group()))
                        .limit(MOST_ASKED)
                        .toList());
    }

    /** How many readings are known at each question. A dense record must pass the level twice running. */
    int[] moments(Cell cell) {
        double[] soh = cell.sohPercent();
        int running = soh.length >= DENSE_READINGS ? 1 : 0;
        return Arrays.stream(USED_SHARES)
                .map(used -> 100 - used * (100 - endPercent))
                .mapToInt(level -> IntStream.range(running, soh.length)
                                .filter(i -> soh[i] <= level && soh[i - running] <= level)
                                .findFirst()
                                .orElse(-1)
                        + 1)
                .filter(known -> known > 0)
                .map(known -> Math.max(known, LEAST_READINGS))
                .distinct()
                .filter(known -> known <= soh.length && cell.ages()[known - 1] < cell.life())
                .toArray();
    }

    /** The simple method: its age times the teachers' median of life over the age at which they were as worn. */
    static double teachersRatio(List<Cell> teachers, Cell cell, int known) {
        double level = cell.sohPercent()[known - 1];
        return cell.ages()[known - 1] * Quantiles.median(teachers, teacher -> teacher.life() / teacher.ageAt(level));
    }

    private List<Cell> shuffled(long seed) {
        List<Cell> shuffled = new ArrayList<>(cells);
        ListSampler.shuffle(Streams.of(seed, 0), shuffled);
        return shuffled;
    }

    private static LifeStudy read(String name, double endPercent) {
        CheckupTable table;
        try {
            table = CheckupTable.read("lives/" + name + ".csv.gz");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        String axis = table.header().get(2);
        List<Cell> cells = new ArrayList<>();
        for (String id : table.batteries()) {
            CheckupTable own = table.of(id);
            double[] ages = own.column(axis);
            double[] soh = own.column("sohPercent");
            int under = IntStream.range(0, soh.length)
                            .filter(i -> soh[i] > endPercent)
                            .max()
                            .orElseThrow()
                    + 1;
            if (under < soh.length) {
                cells.add(new Cell(id, own.rows().get(0)[1], ages, soh, crossing(ages, soh, under, endPercent)));
            }
        }
        return new LifeStudy(name, endPercent, axis, cells);
    }

    private static double crossing(double[] ages, double[] soh, int under, double level) {
        double share = (soh[under - 1] - level) / (soh[under - 1] - soh[under]);
        return ages[under - 1] + Math.max(0, Math.min(1, share)) * (ages[under] - ages[under - 1]);
    }
}
