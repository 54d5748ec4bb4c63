package dev.packsight.access;

import dev.packsight.platform.Instants;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import dev.packsight.platform.RequestContext;
import dev.packsight.platform.Sql;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The record of who changed what. */
@Service
public class Audit {

    private static final Logger LOG = LoggerFactory.getLogger(Audit.class);

    private final JdbcClient jdbc;

    Audit(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * Records a change in the transaction that makes it, so that neither is kept without the other. The actor is whoever sent the
     * request that this thread serves, and otherwise the service.
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public void record(String fleet, AuditAction action, String target, @Nullable String detail) {
        String actor = Caller.current().map(Caller::actor).orElse("service");
        jdbc.sql(
                        "insert into audit_entry (fleet_id, time, actor, action, target, detail, request_id) values (?, ?, ?, ?, ?, ?, ?)")
                .params(fleet, Sql.time(Instants.now()), actor, action.name(), target)
                .param(detail)
                .param(RequestContext.currentId())
                .update();
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                LOG.info("{} {} in fleet {} by {}", action.label(), target, fleet, actor);
            }
        });
    }

    /** The detail of a deletion between two bounds, of which either may be open. */
    public static String range(@Nullable Object from, @Nullable Object to) {
        return "from " + Objects.toString(from, "the first") + " to " + Objects.toString(to, "the last");
    }

    Page<AuditEntry> entries(String fleet, @Nullable AuditAction action, @Nullable String target, Paging paging) {
        if (target != null && target.indexOf('\0') >= 0) {
            throw Problem.badRequest("target holds the character zero, which no id does. Leave it out.");
        }
        List<AuditEntry> found = jdbc.sql("""
                select * from audit_entry where fleet_id = ? and id < ?
                and action = coalesce(?, action) and target = coalesce(?, target) order by id desc limit ?""")
                .params(fleet, paging.position(Long::valueOf).orElse(Long.MAX_VALUE))
                .param(action == null ? null : action.name())
                .param(target)
                .param(paging.fetchSize())
                .query((row, number) -> new AuditEntry(
                        row.getString("id"),
                        Sql.instant(row, "time"),
                        row.getString("actor"),
                        AuditAction.valueOf(row.getString("action")),
                        row.getString("target"),
                        row.getString("detail"),
                        row.getString("request_id")))
                .list();
        return paging.page(found, AuditEntry::id);
    }
}
