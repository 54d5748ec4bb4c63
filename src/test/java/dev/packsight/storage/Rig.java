package dev.packsight.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Api;
import dev.packsight.support.ServiceProcess;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The jar in a 1 GB heap on its own embedded PostgreSQL, with a connection to that and meters on both. Linux only. */
final class Rig implements AutoCloseable {

    private static final double MILLIS_PER_TICK = 10;

    final Api api;
    final Connection connection;
    final JdbcClient jdbc;

    private final ServiceProcess service;
    private final Path postgres;

    /** Time passed, processor time used, and the write-ahead log written. */
    record Cost(double wallMs, double serviceMs, double databaseMs, double walBytes) {

        Cost per(double count) {
            return new Cost(wallMs / count, serviceMs / count, databaseMs / count, walBytes / count);
        }
    }

    Rig(Path folder) throws IOException, SQLException {
        service = new ServiceProcess(folder).optimised().withHeap("1g").start();
        api = service.api(ServiceProcess.OWNER_KEY);
        postgres = folder.resolve("data/postgres");
        String port = Files.readAllLines(postgres.resolve("data/postmaster.pid"))
                .get(3)
                .strip();
        connection = DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + port + "/postgres",
                "postgres",
                Files.readString(postgres.resolve("password")).strip());
        jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        assertThat(List.of("fsync", "synchronous_commit", "full_page_writes", "autovacuum"))
                .allSatisfy(setting -> assertThat(
                                jdbc.sql("show " + setting).query(String.class).single())
                        .isEqualTo("on"));
    }

    static void print(String format, Object... values) {
        System.out.printf(Locale.ROOT, format + "%n", values);
    }

    static void printLoad() {
        print(
                "Load average %.1f on %d cores",
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
                Runtime.getRuntime().availableProcessors());
    }

    static <T> double median(List<T> all, ToDoubleFunction<T> figure) {
        return all.stream().mapToDouble(figure).sorted().toArray()[all.size() / 2];
    }

    static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    void execute(String statement) {
        jdbc.sql(statement).update();
    }

    double number(String query) {
        return jdbc.sql(query).query(Double.class).single();
    }

    Cost measure(Runnable work) {
        double wal = walBytes();
        double serviceMs = processorMs(service.handle());
        double databaseMs = databaseMs();
        double wallMs = millis(work);
        return new Cost(wallMs, processorMs(service.handle()) - serviceMs, databaseMs() - databaseMs, walBytes() - wal);
    }

    /** Counted in the server's log, with BEGIN and COMMIT. */
    long statements(Runnable work) throws IOException {
        long before = loggedStatements();
        logStatements("all");
        work.run();
        logStatements("none");
        return loggedStatements() - before;
    }

    /** Every table that has rows of batteries. Each comes after those that it refers to. */
    List<String> batteryTables() {
        return jdbc.sql("""
                        select relname from pg_class join pg_attribute on attrelid = pg_class.oid
                        where relkind = 'r' and attname = 'battery_id' order by pg_class.oid""").query(String.class).list();
    }

    /** With its indexes, TOAST, maps, dead rows and free space. */
    double bytesOf(String table) {
        return number("select pg_total_relation_size('" + table + "')");
    }

    @Override
    public void close() throws SQLException {
        connection.close();
        service.close();
    }

    private void logStatements(String which) {
        execute("alter system set log_statement = '" + which + "'");
        jdbc.sql("select pg_reload_conf(), pg_sleep(0.2)").query(row -> {});
    }

    private long loggedStatements() throws IOException {
        try (Stream<String> lines = Files.lines(postgres.resolve("log"))) {
            return lines.filter(line -> line.contains("LOG:  execute ") || line.contains("LOG:  statement: "))
                    .count();
        }
    }

    private double walBytes() {
        return number("select pg_current_wal_insert_lsn() - '0/0'");
    }

    private double databaseMs() {
        ProcessHandle server = service.database().orElseThrow();
        return Stream.concat(Stream.of(server), server.children())
                .mapToDouble(Rig::processorMs)
                .sum();
    }

    /** Its own, and that of its children that have ended, such as autovacuum's workers. */
    private static double processorMs(ProcessHandle process) {
        try {
            String stat = Files.readString(Path.of("/proc", String.valueOf(process.pid()), "stat"));
            return MILLIS_PER_TICK
                    * Arrays.stream(stat.substring(stat.lastIndexOf(')') + 2).split(" "), 11, 15)
                            .mapToLong(Long::parseLong)
                            .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
