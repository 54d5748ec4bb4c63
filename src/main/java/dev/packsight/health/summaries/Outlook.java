package dev.packsight.health.summaries;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.health.assessment.EndOfLife;
import dev.packsight.health.assessment.Flag;
import dev.packsight.health.assessment.Remarks;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.Wear;
import dev.packsight.health.assessment.Words;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Instants;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/** Adds to a stored summary what depends on today's date or on the rest of the fleet. Neither changes its status. */
@API(status = INTERNAL)
public final class Outlook {
    private static final Duration SILENT = Duration.ofDays(7);
    private static final Duration OLD = Duration.ofDays(90);
    private static final Duration CLOCK_ERROR = Duration.ofDays(1);

    private final Summaries summaries;
    private final String fleet;
    private final Instant now = Instants.now();
    private final Map<String, Optional<Peers>> peersByType = new HashMap<>();

    public Outlook(Summaries summaries, String fleet) {
        this.summaries = summaries;
        this.fleet = fleet;
    }

    public HealthRow row(Summary summary, boolean retired) {
        Remarks stored = summary.verdict().remarks();
        Remarks remarks = new Remarks(new ArrayList<>(stored.reasons()), new ArrayList<>(stored.flags()));
        if (retired) {
            remarks.add("It has left service.");
        } else {
            compare(summary, remarks);
            date(summary, remarks);
            overtaken(summary, remarks);
        }
        Estimate soh = summary.sohPercent();
        Double ratedKwh = summary.ratedEnergyKwh();
        return new HealthRow(
                summary.battery(),
                summary.type(),
                summary.tags(),
                summary.verdict().status(),
                remarks.reasons(),
                remarks.flags(),
                soh == null ? null : soh.map(percent -> percent / 100 * summary.ratedCapacityAh()),
                soh,
                soh == null || ratedKwh == null ? null : soh.map(percent -> percent / 100 * ratedKwh),
                summary.lossPercentPerYear(),
                summary.left() == null ? null : summary.left().answer(),
                summary.warranty() == null ? null : summary.warranty().at(now),
                summary.measuredAt(),
                summary.lastSampleAt());
    }

    private void compare(Summary summary, Remarks remarks) {
        Wear wear = summary.wear();
        Estimate soh = summary.sohPercent();
        if (wear != null && soh != null) {
            peersByType
                    .computeIfAbsent(summary.type(), type -> Peers.of(summaries.peers(fleet, type)))
                    .filter(peers -> peers.isFaster(wear, soh.high() - soh.value()))
                    .ifPresent(peers -> remarks.add(
                            Flag.AGEING_FAST,
                            "It ages faster than its like: it has lost %s points, where its type usually loses %s in that time."
                                    .formatted(
                                            Words.tenths(wear.percent()),
                                            Words.tenths(peers.usualPercent(wear.days())))));
        }
    }

    /** The stored reasons speak as of the last data, and today may be past the dates that they look forward to. */
    private void overtaken(Summary summary, Remarks remarks) {
        Instant warrantyEnd =
                summary.warranty() == null ? null : summary.warranty().endsAt();
        if (remarks.flags().contains(Flag.WARRANTY) && warrantyEnd != null && warrantyEnd.isBefore(now)) {
            remarks.add(Flag.WARRANTY, "That date has passed.");
        }
        EndOfLife.EndDates end = summary.left() == null ? null : summary.left().dates();
        if (end != null
                && end.value().isBefore(now)
                && remarks.flags().contains(Flag.OLD_MEASUREMENT)
                && summary.verdict().status() != Status.REPLACE) {
            remarks.add(
                    "If it went on as before, its life will have ended around %s.".formatted(Words.date(end.value())));
        }
    }

    /** A battery that sends no samples is heard from only at its check-ups. */
    private void date(Summary summary, Remarks remarks) {
        Instant sample = summary.lastSampleAt();
        Instant measured = summary.measuredAt();
        Instant heard = sample == null || (measured != null && measured.isAfter(sample)) ? measured : sample;
        if (heard != null && heard.plus(heard.equals(sample) ? SILENT : OLD).isBefore(now)) {
            remarks.add(Flag.SILENT, "It has been silent since %s.".formatted(Words.date(heard)));
        }
        if (heard != null && heard.isAfter(now.plus(CLOCK_ERROR))) {
            remarks.add("Its latest data is dated %s, which is still to come. Check that date."
                    .formatted(Words.date(heard)));
        }
        if (measured != null && measured.plus(OLD).isBefore(now)) {
            remarks.add(
                    Flag.OLD_MEASUREMENT,
                    "Its capacity was last measured on %s, and may have fallen since.".formatted(Words.date(measured)));
        }
    }
}
