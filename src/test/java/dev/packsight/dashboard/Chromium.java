package dev.packsight.dashboard;

import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The system's Chromium: the one that PACKSIGHT_TEST_BROWSER names, which must then work, or else one on the PATH. */
record Chromium(Playwright playwright, Browser browser) implements AutoCloseable {

    private static final List<String> NAMES =
            List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

    /** Skips the calling test if there is no browser. */
    static Chromium launch() {
        Path executable = find().orElseGet(() -> {
            String reason = "The dashboard's browser tests were skipped: no Chromium is on the PATH."
                    + " Install it, or name it in PACKSIGHT_TEST_BROWSER.";
            System.err.println(reason);
            return abort(reason);
        });
        Playwright playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        try {
            return new Chromium(
                    playwright,
                    playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(executable)));
        } catch (RuntimeException failure) {
            playwright.close();
            throw failure;
        }
    }

    private static Optional<Path> find() {
        String named = System.getenv().getOrDefault("PACKSIGHT_TEST_BROWSER", "");
        if (!named.isBlank()) {
            return Optional.of(Path.of(named));
        }
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    @Override
    public void close() {
        playwright.close();
    }
}
