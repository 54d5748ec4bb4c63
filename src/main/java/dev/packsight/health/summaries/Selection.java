package dev.packsight.health.summaries;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.access.Caller;
import dev.packsight.catalog.Catalog;
import dev.packsight.health.assessment.Status;
import dev.packsight.platform.Warning;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Which of a fleet's batteries are meant.
 *
 * @param only the batteries that a limited key may see, or null for all
 * @param statuses none stands for all
 * @param retired whether it is those that have left service, in place of those still in it; null for both
 */
@API(status = INTERNAL)
public record Selection(
        String fleet,
        @Nullable Set<String> only,
        @Nullable String type,
        @Nullable String tag,
        Set<Status> statuses,
        @Nullable Boolean retired) {

    public static Selection inService(Caller caller, @Nullable String type, @Nullable String tag) {
        return new Selection(caller.fleet(), caller.batteries(), type, tag, Set.of(), false);
    }

    /** Adds a warning if the type does not exist, which would otherwise read as a fleet with nothing to replace. */
    public static List<Warning> withTypeChecked(
            List<Warning> warnings, Catalog catalog, Caller caller, @Nullable String type) {
        if (type == null || catalog.findType(caller.fleet(), type).isPresent()) {
            return warnings;
        }
        Warning unknown = new Warning(
                "unknown-type", "There is no battery type '%s'. GET /v1/battery-types lists them.".formatted(type));
        return Stream.concat(warnings.stream(), Stream.of(unknown)).toList();
    }

    /** The table whose index holds the ranking. */
    String ranked() {
        return tag == null ? "s" : "t";
    }

    /** The tables and conditions of a query, with the summaries as s. */
    String sql() {
        StringBuilder sql = new StringBuilder(" from health_summary s");
        if (tag != null) {
            sql.append(" join health_tag t on (t.fleet_id, t.battery_id, t.tag) = (s.fleet_id, s.battery_id, :tag)");
        }
        sql.append(" where s.fleet_id = :fleet");
        if (retired != null) {
            sql.append(retired ? " and s.retired_at <= now()" : " and (s.retired_at is null or s.retired_at > now())");
        }
        if (type != null) {
            sql.append(" and s.type_id = :type");
        }
        if (only != null) {
            sql.append(" and s.battery_id = any(:only)");
        }
        if (!statuses.isEmpty()) {
            sql.append(" and %s.status_rank in (:ranks)".formatted(ranked()));
        }
        return sql.toString();
    }

    JdbcClient.StatementSpec bind(JdbcClient.StatementSpec statement) {
        return statement
                .param("fleet", fleet)
                .param("type", type)
                .param("tag", tag)
                .param("only", only == null ? null : only.toArray(String[]::new))
                .param("ranks", statuses.stream().map(Status::rank).toList());
    }
}
