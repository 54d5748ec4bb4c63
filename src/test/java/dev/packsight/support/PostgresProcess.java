package dev.packsight.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A throwaway cluster of the system's own PostgreSQL, on loopback: Debian's 15, or that in PACKSIGHT_TEST_POSTGRES. */
public final class PostgresProcess implements AutoCloseable {

    private static final Path PROGRAMS =
            Path.of(System.getenv().getOrDefault("PACKSIGHT_TEST_POSTGRES", "/usr/lib/postgresql/15/bin"));
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final int port = ServiceProcess.freePort();
    private final Path folder;

    public PostgresProcess() throws IOException {
        assumeTrue(Files.isDirectory(PROGRAMS), "Skipped: there is no PostgreSQL in " + PROGRAMS);
        folder = Files.createTempDirectory("packsight-postgres");
        if (ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        run(
                "initdb",
                "-D",
                data().toString(),
                "-U",
                "postgres",
                "-A",
                "trust",
                "-E",
                "UTF8",
                "--locale=C",
                "--no-sync");
        start();
    }

    /** The process that a data directory's pid file names, if it really serves that directory. */
    static Optional<ProcessHandle> serving(Path data) {
        try {
            return Files.readAllLines(data.resolve("postmaster.pid")).stream()
                    .limit(1)
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                    .filter(process -> process.info().commandLine().orElse("").contains(data.toString()))
                    .findFirst();
        } catch (NoSuchFileException stopped) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
    }

    public void start() throws IOException {
        String options = "-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories=''";
        run("pg_ctl", "-D", data().toString(), "-l", "log", "-o", options, "-t", "300", "-w", "start");
    }

    /** With no goodbye to its clients and no checkpoint, as in a crash. */
    public void stop() throws IOException {
        run("pg_ctl", "-D", data().toString(), "-m", "immediate", "-w", "stop");
    }

    /** A frozen server keeps its sockets open and says nothing, like one whose machine is cut off. */
    public void freeze(boolean frozen) {
        ProcessHandle server = serving(data()).orElseThrow();
        signal(frozen, Stream.of(server));
        signal(frozen, server.children());
    }

    /** Runs one of its client programs, such as pg_dump, in its folder. */
    public String client(String program, String... arguments) throws IOException {
        return run(
                program,
                Stream.concat(
                                Stream.of("-h", "127.0.0.1", "-p", String.valueOf(port), "-U", "postgres"),
                                Stream.of(arguments))
                        .toArray(String[]::new));
    }

    public String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }

    @Override
    public void close() throws IOException {
        if (serving(data()).isPresent()) {
            freeze(false);
            stop();
        }
        FileSystemUtils.deleteRecursively(folder);
    }

    private Path data() {
        return folder.resolve("data");
    }

    private static void signal(boolean stop, Stream<ProcessHandle> processes) {
        String pids = processes.map(process -> String.valueOf(process.pid())).collect(Collectors.joining(" "));
        // A child may have ended since it was listed, so the status says nothing.
        Command.succeeds(Map.of(), List.of("sh", "-c", "kill " + (stop ? "-STOP " : "-CONT ") + pids));
    }

    private String run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(ROOT ? List.of("runuser", "-u", "postgres", "--") : List.of());
        command.add(PROGRAMS.resolve(program).toString());
        command.addAll(List.of(arguments));
        return Command.run(folder, Map.of(), command);
    }
}
