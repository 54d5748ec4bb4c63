package dev.packsight.simulation;

import dev.packsight.access.Fleets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/**
 * The demo fleet's admin key, which every start prints. The database has only its digest, so the key itself is kept in
 * the data directory. Where it cannot be kept, or was revoked, a new one takes its place.
 */
@Component
class DemoKey {

    private static final Logger LOG = LoggerFactory.getLogger(DemoKey.class);

    private final Fleets fleets;
    private final Path directory;
    private final Path file;

    DemoKey(Fleets fleets, @Value("${packsight.data-dir}") String directory) {
        this.fleets = fleets;
        this.directory = Path.of(directory);
        this.file = this.directory.resolve("demo-key");
    }

    String settle() {
        String kept = read();
        String key = fleets.keepOrReplaceAdminKey(DemoFleet.FLEET, "demo", kept);
        if (!key.equals(kept)) {
            keep(key);
        }
        return key;
    }

    private String read() {
        try {
            return Files.readString(file).strip();
        } catch (IOException none) {
            return "";
        }
    }

    private void keep(String key) {
        try {
            Files.createDirectories(directory);
            // A temporary file is made readable by its owner alone.
            Path written = Files.writeString(Files.createTempFile(directory, "demo-key", null), key);
            Files.move(written, file, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException readOnly) {
            LOG.info("The demo key cannot be kept in {}, so the next start will replace it.", directory);
        }
    }
}
