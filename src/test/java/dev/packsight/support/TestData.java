package dev.packsight.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Real measurements, which are not part of the project. A test that asks for them is skipped without them. */
public final class TestData {

    private TestData() {}

    public static Path path(String relative) {
        String root = System.getenv("PACKSIGHT_TEST_DATA");
        assumeTrue(
                root != null && !root.isBlank(),
                "Skipped: PACKSIGHT_TEST_DATA does not name the folder of real measurements");
        return Path.of(root, relative);
    }

    public static byte[] bytes(String relative) {
        try {
            return Files.readAllBytes(path(relative));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
