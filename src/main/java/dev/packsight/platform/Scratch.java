package dev.packsight.platform;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Temporary files, which neither fill the disk nor outlast a killed service. */
public final class Scratch {

    private static final Logger LOG = LoggerFactory.getLogger(Scratch.class);
    private static final Path DIRECTORY = Path.of(System.getProperty("java.io.tmpdir"));
    private static final Pattern NAME = Pattern.compile("packsight-(\\d{1,18})-\\d+\\.tmp");
    private static final long PID = ProcessHandle.current().pid();

    /** The embedded database may be on the same disk. */
    private static final long KEPT_FREE_BYTES = 256L << 20;

    static {
        // In a container, the service that was killed had the pid that this one has.
        sweep(DIRECTORY, pid -> pid == PID || ProcessHandle.of(pid).isEmpty());
    }

    private Scratch() {}

    /** An empty file, which the caller deletes. */
    public static Path file() {
        checkRoom();
        try {
            return Files.createTempFile(DIRECTORY, "packsight-" + PID + "-", null);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** An empty file that goes when it is closed. */
    public static FileChannel channel() throws IOException {
        return FileChannel.open(
                file(), StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    }

    public static long freeBytes() {
        return Math.max(0, DIRECTORY.toFile().getUsableSpace() - KEPT_FREE_BYTES);
    }

    /** Call it between the writes to a growing file. */
    public static void checkRoom() {
        if (freeBytes() == 0) {
            throw failed(new IOException("Less than " + (KEPT_FREE_BYTES >> 20) + " MiB are free"));
        }
    }

    /** The answer to a request whose file could not be written. It is no fault of the request. */
    public static Problem failed(IOException cause) {
        LOG.warn("The temporary directory {} cannot be written: {}", DIRECTORY, cause.toString());
        return Problem.unavailable(
                "The service has no room in its temporary directory. Nothing was stored; try again later, or in smaller parts.");
    }

    static void sweep(Path directory, LongPredicate ownerIsGone) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "packsight-*.tmp")) {
            for (Path file : files) {
                Matcher name = NAME.matcher(file.getFileName().toString());
                if (name.matches() && ownerIsGone.test(Long.parseLong(name.group(1)))) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException e) {
            LOG.warn("Files of an earlier run remain in {}: {}", directory, e.toString());
        }
    }
}
