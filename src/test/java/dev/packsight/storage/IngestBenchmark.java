package dev.packsight.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The SCUT rows as CSV over HTTP, against COPY on the same server. Each sends one vehicle after another. */
class IngestBenchmark {

    private static final int WARM_UP_ROUNDS = 8;
    private static final int ROUNDS = 9;

    @Test
    void uploadsAgainstCopy(@TempDir Path folder) throws Exception {
        List<ScutVehicle> vehicles = ScutVehicle.all();
        long rows = ScutVehicle.rowsOf(vehicles);
        List<byte[]> files = vehicles.stream()
                .map(vehicle -> vehicle.csv(0, Integer.MAX_VALUE))
                .toList();
        List<byte[]> prepared = vehicles.stream().map(ScutVehicle::csvForCopy).toList();
        List<Rig.Cost> ours = new ArrayList<>();
        List<Rig.Cost> theirs = new ArrayList<>();
        try (Rig rig = new Rig(folder)) {
            for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
                vehicles.forEach(vehicle -> vehicle.create(rig.api));
                ours.add(rig.measure(() -> assertThat(IntStream.range(0, files.size())
                                .mapToLong(index -> vehicles.get(index).upload(rig.api, files.get(index)))
                                .sum())
                        .isEqualTo(rows)));
                assertThat(rig.number("select count(distinct battery_id) from charging_checkup"))
                        .isEqualTo(vehicles.size());
                vehicles.forEach(vehicle ->
                        rig.api.delete("/v1/batteries/" + vehicle.id()).ok());
                PlainTable peer = PlainTable.create(rig, "peer", "double precision");
                theirs.add(rig.measure(
                        () -> assertThat(prepared.stream().mapToLong(peer::copy).sum())
                                .isEqualTo(rows)));
                rig.execute("drop table peer");
            }
        }
        Rig.print("| %d rows | Time | Service CPU | Database CPU | WAL | Times as fast as COPY |", rows);
        print("COPY", theirs.subList(WARM_UP_ROUNDS, theirs.size()), theirs.subList(WARM_UP_ROUNDS, theirs.size()));
        print("Packsight", ours.subList(WARM_UP_ROUNDS, ours.size()), theirs.subList(WARM_UP_ROUNDS, theirs.size()));
        print("Packsight, just started", ours.subList(0, 1), theirs.subList(0, 1));
        Rig.print(
                "Round by round: %s",
                IntStream.range(0, ours.size())
                        .mapToObj(round -> Math.round(100
                                        * theirs.get(round).wallMs()
                                        / ours.get(round).wallMs())
                                / 100.0)
                        .toList());
        Rig.printLoad();
    }

    private static void print(String name, List<Rig.Cost> costs, List<Rig.Cost> peer) {
        Rig.print(
                "| %s | %.0f ms | %.0f ms | %.0f ms | %.1f MB | %.2f |",
                name,
                Rig.median(costs, Rig.Cost::wallMs),
                Rig.median(costs, Rig.Cost::serviceMs),
                Rig.median(costs, Rig.Cost::databaseMs),
                Rig.median(costs, Rig.Cost::walBytes) / 1e6,
                Rig.median(peer, Rig.Cost::wallMs) / Rig.median(costs, Rig.Cost::wallMs));
    }
}
