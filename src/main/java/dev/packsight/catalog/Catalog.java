package dev.packsight.catalog;

import dev.packsight.access.Audit;
import dev.packsight.access.AuditAction;
import dev.packsight.access.Caller;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Identifiers;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.data.domain.Limit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A fleet's battery types and batteries. What another fleet owns is simply not found. */
@Service
public class Catalog {

    private final BatteryTypes types;
    private final Batteries batteries;
    private final JdbcClient jdbc;
    private final EntityManager entities;
    private final ApplicationEventPublisher events;
    private final Audit audit;

    Catalog(
            BatteryTypes types,
            Batteries batteries,
            JdbcClient jdbc,
            EntityManager entities,
            ApplicationEventPublisher events,
            Audit audit) {
        this.types = types;
        this.batteries = batteries;
        this.jdbc = jdbc;
        this.entities = entities;
        this.events = events;
        this.audit = audit;
    }

    public Optional<BatteryType> findType(String fleet, String id) {
        return types.findById(new FleetKey(fleet, id)).map(BatteryTypeRow::value);
    }

    /** The type, or a 404. */
    public BatteryType type(String fleet, String id) {
        return findType(fleet, id).orElseThrow(() -> Problem.notFound(noSuchType(id)));
    }

    public Optional<Battery> findBattery(String fleet, String id) {
        return batteries.findById(new FleetKey(fleet, id)).map(row -> row.value(type(fleet, row.typeId())));
    }

    /** The battery, or a 404. */
    public Battery battery(String fleet, String id) {
        return findBattery(fleet, id)
                .orElseThrow(() -> Problem.notFound(
                        "There is no battery '%s'. Create it with PUT /v1/batteries/%s.".formatted(id, id)));
    }

    /** The type's batteries, in the order of their ids. */
    public List<Battery> batteriesOf(BatteryType type) {
        return batteries.findByKeyFleetIdAndTypeIdOrderByKeyId(type.fleet(), type.id()).stream()
                .map(row -> row.value(type))
                .toList();
    }

    /**
     * Makes other writers of this battery wait until the transaction ends, and returns it as it is then. Whoever
     * changes a battery's history holds this lock. Lock several in the order of their ids.
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public Battery lock(String fleet, String id) {
        jdbc.sql("update battery set revision = default where fleet_id = ? and id = ?")
                .params(fleet, id)
                .update();
        events.publishEvent(new RecentBatteries.Touched(new FleetKey(fleet, id)));
        // What was loaded before the wait may be stale.
        entities.flush();
        entities.clear();
        return battery(fleet, id);
    }

    /** Creates a battery of this type unless the id is taken, and says whether it is new. Safe in a race. */
    @Transactional
    public boolean createIfAbsent(BatteryType type, String id) {
        boolean isNew = jdbc.sql(
                                "insert into battery (fleet_id, id, type_id, tags) values (?, ?, ?, '{}') on conflict do nothing")
                        .params(type.fleet(), Identifiers.check("battery id", id), type.id())
                        .update()
                == 1;
        if (isNew) {
            events.publishEvent(new BatteryCreated(type, id));
        }
        return isNew;
    }

    @Transactional
    public BatteryType putType(String fleet, String id, BatteryTypeSpec spec) {
        checkConsistent(Identifiers.check("type id", id), spec);
        // The insert settles a race between two first writers, and the update holds the row for the rest.
        jdbc.sql("""
                insert into battery_type (fleet_id, id, rated_capacity_ah, end_of_life_percent) values (?, ?, 0, 0)
                on conflict (fleet_id, id) do update set chemistry = battery_type.chemistry""").params(fleet, id).update();
        BatteryType before = type(fleet, id);
        BatteryType after = types.saveAndFlush(
                        new BatteryTypeRow(new FleetKey(fleet, id), spec, Rating.of(spec, before)))
                .value();
        if (!after.equals(before)) {
            for (Battery old : batteriesOf(before)) {
                events.publishEvent(new BatteryChanged(old, lock(fleet, old.id())));
            }
        }
        return after;
    }

    @Transactional
    public Battery putBattery(String fleet, String id, BatterySpec spec) {
        BatteryType type = findType(fleet, spec.type())
                .orElseThrow(() -> Problem.unprocessable("type: " + noSuchType(spec.type())));
        if (spec.retired() != null
                && spec.retired().time() == null
                && spec.retired().cycle() == null) {
            throw Problem.badRequest("retired needs a time or a cycle.");
        }
        boolean isNew = createIfAbsent(type, id);
        Battery before = lock(fleet, id);
        Battery after = batteries
                .saveAndFlush(new BatteryRow(new FleetKey(fleet, id), spec))
                .value(type);
        if (!isNew && !after.equals(before)) {
            events.publishEvent(new BatteryChanged(before, after));
        }
        return after;
    }

    Page<BatteryType> types(String fleet, Paging paging) {
        List<BatteryTypeRow> rows = types.findByKeyFleetIdAndKeyIdGreaterThanOrderByKeyId(
                fleet, paging.afterId(), Limit.of(paging.fetchSize()));
        return paging.page(rows.stream().map(BatteryTypeRow::value).toList(), BatteryType::id);
    }

    /** The batteries that the caller may see, in the order of their ids. */
    public Page<Battery> batteries(Caller caller, @Nullable String type, @Nullable String tag, Paging paging) {
        String[] ids = caller.batteries() == null ? null : caller.batteries().toArray(String[]::new);
        Map<String, BatteryType> typesById = new HashMap<>();
        List<Battery> found =
                batteries.page(caller.fleet(), paging.afterId(), type, tag, ids, paging.fetchSize()).stream()
                        .map(row -> row.value(typesById.computeIfAbsent(row.typeId(), id -> type(caller.fleet(), id))))
                        .toList();
        return paging.page(found, Battery::id);
    }

    @Transactional
    void deleteType(String fleet, String id) {
        long count = batteries.countByKeyFleetIdAndTypeId(fleet, type(fleet, id).id());
        if (count > 0) {
            throw Problem.conflict(
                    "The type '%s' still has %d batteries. Delete them, or give them another type, first."
                            .formatted(id, count));
        }
        types.deleteById(new FleetKey(fleet, id));
        audit.record(fleet, AuditAction.TYPE_DELETED, id, null);
        events.publishEvent(new BatteryTypeDeleted(fleet, id));
    }

    /** The database removes the battery's history with it. */
    @Transactional
    void deleteBattery(String fleet, String id) {
        Battery battery = lock(fleet, id);
        batteries.deleteById(new FleetKey(fleet, battery.id()));
        audit.record(
                fleet, AuditAction.BATTERY_DELETED, id, "type " + battery.type().id());
        events.publishEvent(new BatteryDeleted(battery));
    }

    private static void checkConsistent(String id, BatteryTypeSpec spec) {
        if (spec.minVoltageV() != null
                && spec.nominalVoltageV() != null
                && spec.minVoltageV() > spec.nominalVoltageV()) {
            throw Problem.badRequest(
                    "minVoltageV is the cut-off of a discharge, and must not be above nominalVoltageV.");
        }
        if (spec.cellType() != null
                && Identifiers.check("cellType", spec.cellType()).equals(id)) {
            throw Problem.badRequest("cellType names this type itself. Name the type of its cells, or leave it out.");
        }
        if (spec.warranty() != null
                && spec.warranty().years() == null
                && spec.warranty().distanceKm() == null) {
            throw Problem.badRequest("warranty needs years, distanceKm or both.");
        }
    }

    private static String noSuchType(String id) {
        return "There is no battery type '%s'. Create it with PUT /v1/battery-types/%s.".formatted(id, id);
    }
}
