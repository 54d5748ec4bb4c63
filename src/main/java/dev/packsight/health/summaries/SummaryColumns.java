package dev.packsight.health.summaries;

import dev.packsight.catalog.Retirement;
import dev.packsight.health.assessment.Bounds;
import dev.packsight.health.assessment.Flag;
import dev.packsight.health.assessment.Remarks;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.TimeLeft;
import dev.packsight.health.assessment.Verdict;
import dev.packsight.health.assessment.WarrantyRisk;
import dev.packsight.health.assessment.Wear;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link Summary} as the columns of health_summary, and back. */
final class SummaryColumns {
    private static final Instant ALWAYS = Instant.parse("0001-01-01T00:00:00Z");

    private SummaryColumns() {}

    static Sql.Row write(Summary summary, @Nullable Retirement retired) {
        Verdict verdict = summary.verdict();
        TimeLeft left = summary.left();
        WarrantyRisk warranty = summary.warranty();
        Wear wear = summary.wear();
        Sql.Row row = new Sql.Row()
                .set("type_id", summary.type())
                .set("tags", summary.tags().toArray(String[]::new))
                .set("retired_at", retired == null ? null : Objects.requireNonNullElse(retired.time(), ALWAYS))
                .set("status_rank", verdict.status().rank())
                .set("urgency", verdict.urgency())
                .set("reasons", verdict.remarks().reasons().toArray(String[]::new))
                .set(
                        "flags",
                        verdict.remarks().flags().stream().map(Flag::label).toArray(String[]::new))
                .set("rated_capacity_ah", summary.ratedCapacityAh())
                .set("rated_energy_kwh", summary.ratedEnergyKwh())
                .set("measured_at", summary.measuredAt())
                .set("last_sample_at", summary.lastSampleAt())
                .set("end_source", left == null ? null : left.source())
                .set("end_counted_from", left == null ? null : left.from())
                .set("claim_probability", warranty == null ? null : warranty.claimProbability())
                .set("warranty_ends_at", warranty == null ? null : warranty.endsAt())
                .set("warranty_in_force", warranty == null ? null : warranty.inForce())
                .set("warranty_claimable", warranty == null ? null : warranty.claimable())
                .set("warranted_percent", warranty == null ? null : warranty.warrantedPercent())
                .set("reaches_warranted_at", warranty == null ? null : warranty.reachesWarrantedAt())
                .set("wear_days", wear == null ? null : wear.days())
                .set("wear_percent", wear == null ? null : wear.percent());
        Triple.SOH.write(row, bounds(summary.sohPercent()));
        Triple.LOSS.write(row, bounds(summary.lossPercentPerYear()));
        Triple.DAYS.write(row, left == null ? null : left.days());
        Triple.CYCLES.write(row, left == null ? null : left.cycles());
        return row;
    }

    /** The query gives the last sample, with any that came since the summary, as heard_at. */
    static Summary read(ResultSet row) throws SQLException {
        String source = row.getString("end_source");
        Double claim = Sql.doubleOrNull(row, "claim_probability");
        Double wearDays = Sql.doubleOrNull(row, "wear_days");
        return new Summary(
                row.getString("battery_id"),
                row.getString("type_id"),
                texts(row, "tags"),
                new Verdict(
                        Status.ofRank(row.getInt("status_rank")),
                        row.getDouble("urgency"),
                        new Remarks(
                                texts(row, "reasons"),
                                texts(row, "flags").stream().map(Flag::ofLabel).toList())),
                row.getDouble("rated_capacity_ah"),
                Sql.doubleOrNull(row, "rated_energy_kwh"),
                estimate(Triple.SOH.read(row)),
                estimate(Triple.LOSS.read(row)),
                Sql.instantOrNull(row, "measured_at"),
                Sql.instantOrNull(row, "heard_at"),
                source == null
                        ? null
                        : new TimeLeft(
                                source,
                                Sql.instantOrNull(row, "end_counted_from"),
                                Triple.DAYS.read(row),
                                Triple.CYCLES.read(row)),
                claim == null
                        ? null
                        : new WarrantyRisk(
                                claim,
                                Sql.instantOrNull(row, "warranty_ends_at"),
                                row.getBoolean("warranty_in_force"),
                                row.getBoolean("warranty_claimable"),
                                Sql.doubleOrNull(row, "warranted_percent"),
                                Sql.instantOrNull(row, "reaches_warranted_at")),
                wearDays == null ? null : new Wear(wearDays, row.getDouble("wear_percent")));
    }

    /** The three columns of an estimate. */
    private record Triple(String value, String low, String high) {
        static final Triple SOH = new Triple("soh_percent", "soh_low_percent", "soh_high_percent");
        static final Triple LOSS = new Triple("loss_percent_per_year", "loss_low_percent", "loss_high_percent");
        static final Triple DAYS = new Triple("days_left", "days_left_low", "days_left_high");
        static final Triple CYCLES = new Triple("cycles_left", "cycles_left_low", "cycles_left_high");

        void write(Sql.Row row, @Nullable Bounds bounds) {
            row.set(value, bounds == null ? null : bounds.value())
                    .set(low, bounds == null ? null : bounds.low())
                    .set(high, bounds == null ? null : bounds.high());
        }

        @Nullable
        Bounds read(ResultSet row) throws SQLException {
            Double median = Sql.doubleOrNull(row, value);
            return median == null ? null : new Bounds(median, row.getDouble(low), Sql.doubleOrNull(row, high));
        }
    }

    private static @Nullable Bounds bounds(@Nullable Estimate estimate) {
        return estimate == null ? null : new Bounds(estimate.value(), estimate.low(), estimate.high());
    }

    private static @Nullable Estimate estimate(@Nullable Bounds bounds) {
        return bounds == null
                ? null
                : new Estimate(bounds.value(), bounds.low(), Objects.requireNonNull(bounds.high()));
    }

    private static List<String> texts(ResultSet row, String column) throws SQLException {
        return List.of((String[]) row.getArray(column).getArray());
    }
}
