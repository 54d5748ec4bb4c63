package dev.packsight.database;

import dev.packsight.platform.Instants;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * All that a database holds, as one zip: a manifest, and each table in the text format of COPY. It has no schema, which
 * the migrations make, so it fits any PostgreSQL that the service runs on, and any later release.
 */
final class Backup {

    private static final int FORMAT = 1;
    private static final String MANIFEST = "manifest.json";

    /**
     * What a backup holds.
     *
     * @param schemaVersion the last migration that its database had
     * @param tables in an order that satisfies the foreign keys
     */
    record Manifest(int format, String schemaVersion, String createdAt, List<Table> tables) {
        long rows() {
            return tables.stream().mapToLong(Table::rows).sum();
        }
    }

    record Table(String name, List<String> columns, long rows) {}

    private Backup() {}

    /** Reads one snapshot, so the service may go on. The file appears only when it is whole, and for its owner alone. */
    static Manifest write(Login database, Path file) throws IOException, SQLException {
        Path target = file.toAbsolutePath();
        Path draft =
                Files.createTempFile(target.getParent(), target.getFileName().toString(), ".part");
        try (Connection connection = database.connect();
                FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE);
                ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(out)))) {
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            zip.setLevel(Deflater.BEST_SPEED);
            Manifest manifest = copyOut(connection, zip, database);
            zip.putNextEntry(new ZipEntry(MANIFEST));
            zip.write(JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
            zip.finish();
            zip.flush();
            out.force(true);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            return manifest;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    static Manifest manifestOf(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Manifest manifest = JsonMapper.shared().readValue(zip.getInputStream(entry(zip, MANIFEST)), Manifest.class);
            if (manifest.format() != FORMAT) {
                throw new IOException("The backup has format " + manifest.format()
                        + ". Restore it with the release that made it, or a later one.");
            }
            return manifest;
        } catch (ZipException | JacksonException e) {
            throw new IOException(file + " is not a whole backup: " + e.getMessage() + ".", e);
        }
    }

    /** Loads an empty database in one transaction. The service's next start applies any later migrations. */
    static Manifest restore(Path file, Login database) throws IOException, SQLException {
        Manifest manifest = manifestOf(file);
        try (ZipFile zip = new ZipFile(file.toFile());
                Connection connection = database.connect()) {
            SchemaTables tables = new SchemaTables(connection);
            if (tables.version().isPresent()
                    && (tables.holdRows() || !tables.version().get().equals(manifest.schemaVersion()))) {
                throw new IOException(database + " is in use already, and was left as it is. Restore into a new"
                        + " database or data directory, before the service first starts on it.");
            }
            migrate(database, manifest.schemaVersion());
            connection.setAutoCommit(false);
            List<String> known = tables.parentsFirst();
            List<Table> restored = manifest.tables().stream()
                    .filter(table -> known.contains(table.name()))
                    .toList();
            for (Table table : restored) {
                copyIn(connection, zip, table);
            }
            tables.advanceSequences();
            connection.commit();
            return new Manifest(FORMAT, manifest.schemaVersion(), manifest.createdAt(), restored);
        }
    }

    private static Manifest copyOut(Connection connection, ZipOutputStream zip, Login database)
            throws IOException, SQLException {
        SchemaTables tables = new SchemaTables(connection);
        String version = tables.version()
                .orElseThrow(() -> new IOException(database + " holds no Packsight tables. Check the settings."));
        List<Table> copied = new ArrayList<>();
        for (String name : tables.parentsFirst()) {
            List<String> columns = tables.columns(name);
            zip.putNextEntry(new ZipEntry(name + ".copy"));
            long rows = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("copy " + SchemaTables.quote(name, columns) + " to stdout", zip);
            copied.add(new Table(name, columns, rows));
        }
        return new Manifest(FORMAT, version, Instants.now().toString(), copied);
    }

    private static void copyIn(Connection connection, ZipFile zip, Table table) throws IOException, SQLException {
        ZipEntry entry = entry(zip, table.name() + ".copy");
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            long rows = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("copy " + SchemaTables.quote(table.name(), table.columns()) + " from stdin", in);
            if (rows != table.rows() || in.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException("The backup is damaged in " + entry.getName() + ". Nothing was restored.");
            }
        }
        try (Statement sql = connection.createStatement()) {
            sql.execute("analyze " + SchemaTables.quote(table.name(), table.columns()));
        }
    }

    private static void migrate(Login database, String version) throws IOException {
        Flyway flyway = Flyway.configure()
                .dataSource(database.url(), database.user(), database.password())
                .target(version)
                .load();
        if (Arrays.stream(flyway.info().all()).noneMatch(known -> version.equals(String.valueOf(known.getVersion())))) {
            throw new IOException("The backup has schema version " + version
                    + ", which this release does not know. Restore it with the release that made it, or a later one.");
        }
        flyway.migrate();
    }

    private static ZipEntry entry(ZipFile zip, String name) throws ZipException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException(name + " is missing");
        }
        return entry;
    }
}
