package dev.packsight.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestDatabase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.mock.env.MockEnvironment;

@DisabledOnOs(OS.WINDOWS)
class BackupTest extends ServiceTest {

    private static final Login SERVICE =
            new Login(TestDatabase.SHARED.url(), TestDatabase.SHARED.user(), TestDatabase.SHARED.password());

    @TempDir
    private Path folder;

    @Test
    void aRestoredDatabaseHasEveryRowAndIsNotOverwritten() throws Exception {
        createBatteries("cell", "{\"ratedCapacityAh\": 2}", "a");
        api.put("/v1/batteries/b", Map.of("type", "cell", "tags", List.of("tab\t \\N \"ü\" 電池", "\\.")))
                .ok();
        api.upload("/v1/batteries/a/samples", """
                time,voltageV,currentA
                2026-01-01T00:00:00.000001Z,3.7,0.1
                2026-01-01T00:01:00Z,3.8,0.30000000000000004
                """.getBytes(StandardCharsets.UTF_8))
                .ok();
        Path file = folder.resolve("backup.zip");
        Login copy = newDatabase();

        Backup.write(SERVICE, file);
        Backup.restore(file, copy);

        assertThat(rowsOfFleet(copy)).isEqualTo(rowsOfFleet(SERVICE));
        assertThat(rowsOfFleet(copy).get("sample_tail")).hasSize(1);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThatThrownBy(() -> Backup.restore(file, copy)).hasMessageContaining("in use already");
    }

    @Test
    void anEarlierReleasesBackupIsRestoredWholeOrNotAtAll() throws Exception {
        Login earlier = newDatabase();
        Flyway.configure()
                .dataSource(earlier.url(), earlier.user(), earlier.password())
                .target("9")
                .load()
                .migrate();
        jdbc(earlier).execute("""
                insert into fleet values ('f');
                insert into battery_type (fleet_id, id, rated_capacity_ah, end_of_life_percent) values ('f', 't', 2, 80);
                create table own_notes as select 1 as note""");
        Path whole = folder.resolve("whole.zip");
        BackupCommand.run(true, whole, settings(earlier));
        Path damaged = Files.copy(whole, folder.resolve("damaged.zip"));
        try (FileSystem zip = FileSystems.newFileSystem(damaged)) {
            Files.writeString(zip.getPath("battery_type.copy"), "");
        }
        Login copy = newDatabase();

        assertThatThrownBy(() -> Backup.restore(damaged, copy)).hasMessageContaining("damaged in battery_type");
        assertThat(jdbc(copy).queryForList("select id from fleet")).isEmpty();

        assertThat(BackupCommand.run(false, whole, settings(copy))).contains("Restored 2 rows", "own_notes");
        assertThat(Flyway.configure()
                        .dataSource(copy.url(), copy.user(), copy.password())
                        .load()
                        .migrate()
                        .migrationsExecuted)
                .isPositive();
    }

    @Test
    void aMistakeTouchesNothing() throws IOException {
        MockEnvironment nowhere = new MockEnvironment()
                .withProperty("packsight.data-dir", folder.resolve("data").toString());
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");

        assertThatThrownBy(() -> BackupCommand.run(true, folder.resolve("b.zip"), nowhere))
                .hasMessageContaining("no database");
        assertThatThrownBy(() -> BackupCommand.run(false, notes, nowhere)).hasMessageContaining("not a whole backup");
        assertThatThrownBy(() -> BackupCommand.run(true, notes, settings(SERVICE)))
                .hasMessageContaining("not a whole backup");
        assertThat(BackupCommand.run("bakcup", "b.zip")).isEqualTo(2);

        assertThat(folder.toFile().list()).containsExactly("notes.txt");
        assertThat(notes).hasContent("mine");
    }

    /** Without the health summaries, which are refreshed in the background. */
    private Map<String, List<String>> rowsOfFleet(Login database) {
        JdbcTemplate jdbc = jdbc(database);
        Map<String, List<String>> rows = new TreeMap<>();
        for (String table : jdbc.queryForList("""
                select table_name from information_schema.columns
                where column_name = 'fleet_id' and table_schema = 'public' and table_name not like '%health%'""", String.class)) {
            rows.put(
                    table,
                    jdbc.queryForList(
                            "select t::text from " + table + " t where fleet_id = ? order by 1", String.class, fleet));
        }
        return rows;
    }

    private static Login newDatabase() {
        String name = "copy_" + UUID.randomUUID().toString().replace("-", "");
        jdbc(SERVICE).execute("create database " + name);
        return new Login(
                SERVICE.url().replaceFirst("(//[^/]+/)[^?]*", "$1" + name), SERVICE.user(), SERVICE.password());
    }

    private static MockEnvironment settings(Login database) {
        return new MockEnvironment()
                .withProperty("packsight.data-dir", "unused")
                .withProperty("spring.datasource.url", database.url())
                .withProperty("spring.datasource.username", database.user())
                .withProperty("spring.datasource.password", database.password());
    }

    private static JdbcTemplate jdbc(Login database) {
        return new JdbcTemplate(new DriverManagerDataSource(database.url(), database.user(), database.password()));
    }
}
