package dev.packsight.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.ServiceProcess;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The disk that the SCUT rows take, with all that is derived from them, against a plain table and its index. */
class DiskBenchmark {

    private static final int BATCH = 10;

    @Test
    void filesAndBatchesAgainstAPlainTable(@TempDir Path folder) throws Exception {
        List<ScutVehicle> vehicles = ScutVehicle.all();
        long rows = ScutVehicle.rowsOf(vehicles);
        try (Rig rig = new Rig(folder)) {
            double[] peers = {peerBytes(rig, vehicles, "double precision"), peerBytes(rig, vehicles, "real")};
            Rig.print("| %d rows | Bytes a sample | Share of the table of doubles | of reals | By table |", rows);
            Rig.print("| Table of doubles | %.1f |%n| Table of reals | %.1f |", peers[0] / rows, peers[1] / rows);
            for (int batch : new int[] {Integer.MAX_VALUE / 2, BATCH}) {
                rig.execute("truncate battery cascade");
                vehicles.forEach(vehicle -> vehicle.create(rig.api));
                Map<String, Double> empty = sizes(rig);
                assertThat(uploadSideBySide(rig, vehicles, batch)).isEqualTo(rows);
                await().atMost(ServiceProcess.PATIENCE)
                        .until(() -> !rig.api.get("/v1/health").text().contains("summaries-pending"));
                String name = batch == BATCH ? "Batches of ten" : "Files";
                print(name + ", as they lie", rig, empty, rows, peers);
                rig.execute("vacuum");
                print(name + ", after VACUUM", rig, empty, rows, peers);
                rig.execute("vacuum full");
                print(name + ", after VACUUM FULL", rig, empty, rows, peers);
            }
        }
    }

    private static double peerBytes(Rig rig, List<ScutVehicle> vehicles, String decimalType) {
        PlainTable peer = PlainTable.create(rig, "peer", decimalType);
        vehicles.forEach(vehicle -> peer.copy(vehicle.csvForCopy()));
        return rig.bytesOf(peer.name());
    }

    /** A thread for each vehicle, so that their rows mingle as a fleet's do. */
    private static long uploadSideBySide(Rig rig, List<ScutVehicle> vehicles, int batch) {
        List<CompletableFuture<Long>> senders = vehicles.stream()
                .map(vehicle -> CompletableFuture.supplyAsync(
                        () -> IntStream.iterate(0, from -> from < vehicle.rows().size(), from -> from + batch)
                                .mapToLong(from -> vehicle.upload(rig.api, vehicle.csv(from, from + batch)))
                                .sum(),
                        task -> new Thread(task).start()))
                .toList();
        return senders.stream().mapToLong(CompletableFuture::join).sum();
    }

    private static Map<String, Double> sizes(Rig rig) {
        Map<String, Double> sizes = new LinkedHashMap<>();
        Stream.concat(Stream.of("battery"), rig.batteryTables().stream())
                .forEach(table -> sizes.put(table, rig.bytesOf(table)));
        return sizes;
    }

    /** The growth of every table since the batteries were created. */
    private static void print(String name, Rig rig, Map<String, Double> empty, long rows, double[] peers) {
        Map<String, Double> grown = sizes(rig);
        grown.replaceAll((table, bytes) -> bytes - empty.get(table));
        double bytes = grown.values().stream().mapToDouble(Double::doubleValue).sum();
        Rig.print(
                "| %s | %.1f | %.3f | %.3f | %s |",
                name,
                bytes / rows,
                bytes / peers[0],
                bytes / peers[1],
                grown.entrySet().stream()
                        .filter(table -> table.getValue() / rows >= 0.05)
                        .map(table -> String.format(Locale.ROOT, "%s %.1f", table.getKey(), table.getValue() / rows))
                        .collect(Collectors.joining(", ")));
    }
}
