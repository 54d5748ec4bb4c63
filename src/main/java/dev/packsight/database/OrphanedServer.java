package dev.packsight.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Clears what a killed JVM leaves behind: a PostgreSQL that still runs, or only its pid file. */
final class OrphanedServer {

    private static final Logger LOG = LoggerFactory.getLogger(OrphanedServer.class);
    private static final String PID_FILE = "postmaster.pid";
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private OrphanedServer() {}

    /** Call only while holding the directory's lock, which proves that no live service owns the server. */
    static void clear(Path dataDirectory) {
        Path pidFile = dataDirectory.resolve(PID_FILE);
        find(dataDirectory).ifPresent(server -> stop(server, pidFile));
        try {
            Files.deleteIfExists(pidFile);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot clear " + pidFile, e);
        }
    }

    /** The server that is running on the directory. */
    static Optional<ProcessHandle> find(Path dataDirectory) {
        Path pidFile = dataDirectory.resolve(PID_FILE);
        try {
            return Files.readAllLines(pidFile).stream()
                    .limit(1)
                    .filter(line -> line.matches("\\d{1,18}"))
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                    .filter(process -> servesDirectory(process, dataDirectory))
                    .findFirst();
        } catch (NoSuchFileException stopped) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + pidFile, e);
        }
    }

    /** The pid may by now belong to anything else. */
    private static boolean servesDirectory(ProcessHandle process, Path dataDirectory) {
        String command = process.info().commandLine().orElse("");
        return command.contains("postgres")
                && command.contains(dataDirectory.normalize().toString());
    }

    private static void stop(ProcessHandle server, Path pidFile) {
        LOG.warn("Stopping the PostgreSQL that an earlier run left behind (pid {})", server.pid());
        // A clean shutdown ends by removing the pid file. The process itself may linger as a zombie.
        server.destroy();
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        while (server.isAlive() && Files.exists(pidFile) && System.nanoTime() - deadlineNanos < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        if (Files.exists(pidFile)) {
            server.descendants().forEach(ProcessHandle::destroyForcibly);
            server.destroyForcibly();
        }
    }
}
