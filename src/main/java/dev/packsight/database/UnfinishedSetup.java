package dev.packsight.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/** Clears the way after a first start that was killed while it unpacked PostgreSQL or ran initdb. */
final class UnfinishedSetup {

    private static final Logger LOG = LoggerFactory.getLogger(UnfinishedSetup.class);

    /** The library writes the first once initdb has ended, and the server the second at every start. */
    private static final List<String> SIGNS_OF_USE = List.of("epg-lock", "postmaster.opts");

    private UnfinishedSetup() {}

    /** Call only while no other service can be starting on these directories. */
    static void clear(Path binaries, Path data) throws IOException {
        // The library marks a copy that is whole. In any other it would keep the files that were cut short.
        for (Path copy : entries(binaries)) {
            if (copy.getFileName().toString().startsWith("PG-") && !Files.exists(copy.resolve(".exists"))) {
                FileSystemUtils.deleteRecursively(copy);
            }
        }
        if (SIGNS_OF_USE.stream().anyMatch(name -> Files.exists(data.resolve(name)))) {
            return;
        }
        stopInitdb(data);
        if (!entries(data).isEmpty()) {
            // Moved and not deleted, in case somebody put files of their own there.
            Path aside = data.resolveSibling("unfinished-" + System.currentTimeMillis());
            Files.move(data, aside);
            LOG.warn("The first start was cut off, and begins again. What it left is in {}, and can be deleted", aside);
        }
    }

    /** One that outlived its service would fail on the move, and then empty the directory of its successor. */
    private static void stopInitdb(Path data) {
        ProcessHandle.allProcesses()
                .filter(process -> process.info().command().orElse("").endsWith("initdb")
                        && process.info().commandLine().orElse("").contains(" -D " + data + " "))
                .forEach(initdb -> {
                    List<ProcessHandle> servers = initdb.descendants().toList();
                    initdb.destroyForcibly();
                    servers.forEach(ProcessHandle::destroyForcibly);
                });
    }

    private static List<Path> entries(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.toList();
        }
    }
}
