package dev.packsight.registry;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A training job.
 *
 * @param id its id
 * @param type the battery type that it trains for
 * @param kind the model that it trains
 * @param state how far it is
 * @param progress the share of the work that is done, from 0 to 1
 * @param version the version that it made, once it has succeeded
 * @param problem why it failed
 * @param createdAt when it was queued
 * @param finishedAt when it ended
 */
public record Job(
        String id,
        String type,
        String kind,
        State state,
        double progress,
        @Nullable Integer version,
        @Nullable Failure problem,
        Instant createdAt,
        @Nullable Instant finishedAt) {

    /** How far a job is. */
    public enum State {
        QUEUED,
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED;

        public boolean hasEnded() {
            return this != QUEUED && this != RUNNING;
        }

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Why a job failed, as problem details.
     *
     * @param status the HTTP status that a request would have got
     * @param title the name of that status
     * @param detail the cause and the remedy
     */
    record Failure(int status, String title, String detail) {}
}
