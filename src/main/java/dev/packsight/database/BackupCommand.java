package dev.packsight.database;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.flywaydb.core.api.FlywayException;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.dao.DataAccessException;

/** The commands {@code backup <file>} and {@code restore <file>}. They find the database as the service does. */
public final class BackupCommand {

    private static final int MISUSED = 2;

    private BackupCommand() {}

    /** Whether the arguments hold a command, and not only settings. A mistyped one must not start the service. */
    public static boolean isIn(String... arguments) {
        return !words(arguments).isEmpty();
    }

    /** Returns the exit status. */
    public static int run(String... arguments) {
        List<String> words = words(arguments);
        if (words.size() != 2 || !List.of("backup", "restore").contains(words.get(0))) {
            System.err.println("Usage: java -jar packsight.jar [backup <file> | restore <file>] [--setting=value ...]");
            return MISUSED;
        }
        try (ConfigurableApplicationContext settings = new SpringApplicationBuilder(BackupCommand.class)
                .web(WebApplicationType.NONE)
                .logStartupInfo(false)
                .run(arguments)) {
            System.out.println(run(words.get(0).equals("backup"), Path.of(words.get(1)), settings.getEnvironment()));
            return 0;
        } catch (IOException
                | SQLException
                | FlywayException
                | DataAccessException
                | FailureAnalyzedException failure) {
            System.err.println("The " + words.get(0) + " failed. "
                    + (failure instanceof FileSystemException ? failure : failure.getMessage()));
            return 1;
        }
    }

    static String run(boolean backup, Path file, Environment settings) throws IOException, SQLException {
        if (Files.exists(file) || !backup) {
            // So that neither a database is made for a file that is no backup, nor such a file is overwritten.
            Backup.manifestOf(file);
        }
        Path directory = PoolSetup.dataDirectory(settings);
        Optional<Login> running = PoolSetup.external(settings);
        if (running.isEmpty()) {
            running = EmbeddedDatabase.runningIn(directory);
        }
        if (running.isPresent()) {
            return run(backup, file, running.get());
        }
        if (backup && !EmbeddedDatabase.existsIn(directory)) {
            throw new IOException("There is no database in " + directory.toAbsolutePath()
                    + ". Set PACKSIGHT_DATA_DIR or SPRING_DATASOURCE_URL as for the service.");
        }
        try (EmbeddedDatabase embedded = new EmbeddedDatabase(directory)) {
            return run(backup, file, embedded.login());
        }
    }

    private static String run(boolean backup, Path file, Login database) throws IOException, SQLException {
        if (backup) {
            Backup.Manifest made = Backup.write(database, file);
            return "Wrote %d rows of %d tables to %s."
                    .formatted(made.rows(), made.tables().size(), file);
        }
        Backup.Manifest restored = Backup.restore(file, database);
        List<String> foreign = Backup.manifestOf(file).tables().stream()
                .filter(table -> !restored.tables().contains(table))
                .map(Backup.Table::name)
                .toList();
        return "Restored %d rows of %d tables, as of %s.%s"
                .formatted(
                        restored.rows(),
                        restored.tables().size(),
                        restored.createdAt(),
                        foreign.isEmpty()
                                ? ""
                                : " These tables are not Packsight's, and were left out: " + foreign + ".");
    }

    private static List<String> words(String... arguments) {
        return Arrays.stream(arguments)
                .filter(argument -> !argument.startsWith("-") && !argument.isBlank())
                .toList();
    }
}
