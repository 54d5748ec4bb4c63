package dev.packsight.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.ServiceTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Users' own queries read the views of docs/health.md. A view may gain columns, and keeps the names and types of these. */
class SqlViewsTest extends ServiceTest {

    @Autowired
    private JdbcClient jdbc;

    @Test
    void batteryHealthKeepsItsColumns() throws IOException {
        hold("battery_health", """
                fleet_id text, battery_id text, type_id text, tags text[], retired boolean, status text,
                status_rank smallint, urgency double precision, reasons text[], capacity_ah double precision,
                soh_percent double precision, soh_low_percent double precision, soh_high_percent double precision,
                loss_percent_per_year double precision, end_of_life timestamp with time zone,
                end_of_life_low timestamp with time zone, end_of_life_high timestamp with time zone,
                claim_probability double precision, warranty_ends_at timestamp with time zone,
                measured_at timestamp with time zone, last_sample_at timestamp with time zone""");
    }

    @Test
    void fleetHealthKeepsItsColumns() throws IOException {
        hold("fleet_health", """
                fleet_id text, type_id text, batteries bigint, status_replace bigint, status_watch bigint,
                status_unknown bigint, status_ok bigint, mean_soh_percent double precision,
                lowest_soh_percent double precision""");
    }

    private void hold(String view, String promised) throws IOException {
        List<String> columns = jdbc.sql("""
                        select attname || ' ' || format_type(atttypid, atttypmod) from pg_attribute
                        where attrelid = to_regclass(?) order by attnum""").param(view).query(String.class).list();
        String manual = Files.readString(Path.of("docs/health.md"));

        assertThat(columns).as("the columns of " + view).startsWith(promised.split(",\\s+"));
        assertThat(columns)
                .filteredOn(column -> !manual.contains("`" + column.split(" ")[0] + "`"))
                .as("missing from docs/health.md")
                .isEmpty();
    }
}
