package dev.packsight.registry;

import dev.packsight.catalog.BatteryType;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** A job and the changes that its state allows. Once it has ended, nothing changes it. */
@Entity
class TrainingJob {

    /** A job that keeps taking its worker down is given up. */
    private static final int MAX_ATTEMPTS = 5;

    @EmbeddedId
    private FleetKey key;

    private String typeId;
    private String kind;
    private @Nullable List<String> batteries;
    private long seed;
    private String options;

    @Enumerated(EnumType.STRING)
    private Job.State state;

    private double progress;
    private int attempts;
    private int handovers;

    @SuppressWarnings("UnusedVariable") // The repository finds a dead worker's job by it.
    private @Nullable String turn;

    private @Nullable Integer version;
    private @Nullable Integer problemStatus;
    private @Nullable String problemDetail;
    private Instant createdAt;

    @SuppressWarnings("UnusedVariable") // The queue orders fleets by it, in SQL.
    private @Nullable Instant startedAt;

    private @Nullable Instant finishedAt;

    protected TrainingJob() {}

    TrainingJob(BatteryType type, String kind, TrainingRequest request) {
        this.createdAt = Instants.now();
        // Ids sort by the time of their creation.
        this.key = new FleetKey(
                type.fleet(),
                "%012x%016x"
                        .formatted(createdAt.toEpochMilli(), UUID.randomUUID().getLeastSignificantBits()));
        this.typeId = type.id();
        this.kind = kind;
        this.batteries = request.batteries();
        this.seed = request.seedOrDefault();
        this.options = request.optionsOrEmpty().toString();
        this.state = Job.State.QUEUED;
    }

    FleetKey key() {
        return key;
    }

    TrainingRequest request() {
        return new TrainingRequest(batteries, seed, StoredJson.MAPPER.readTree(options));
    }

    /** Whether that attempt is the one that is running. */
    boolean isIn(int attempt) {
        return state == Job.State.RUNNING && attempts == attempt;
    }

    /** Begins an attempt, and returns its number. A job that is running already was left by a worker that died. */
    int start(String byTurn) {
        if (state.hasEnded()) {
            return attempts;
        }
        if (++attempts - handovers > MAX_ATTEMPTS) {
            fail(new Problem(
                    HttpStatus.INTERNAL_SERVER_ERROR,
                    "Training was cut off " + MAX_ATTEMPTS
                            + " times. Check the service's log and memory, and train again."));
        } else {
            state = Job.State.RUNNING;
            turn = byTurn;
            startedAt = Instants.now();
            progress = 0;
        }
        return attempts;
    }

    /** Back to the queue, through no fault of its own. */
    void handOver() {
        state = Job.State.QUEUED;
        turn = null;
        progress = 0;
        handovers++;
    }

    void advance(double fraction) {
        if (state == Job.State.RUNNING && fraction > progress) {
            progress = Math.min(1, fraction);
        }
    }

    void succeed(int madeVersion) {
        if (end(Job.State.SUCCEEDED)) {
            version = madeVersion;
            progress = 1;
        }
    }

    void fail(Problem problem) {
        if (end(Job.State.FAILED)) {
            problemStatus = problem.status().value();
            problemDetail = problem.detail();
        }
    }

    void cancel() {
        if (state != Job.State.CANCELLED && !end(Job.State.CANCELLED)) {
            throw Problem.conflict("The job has " + state.label() + " already, and can no longer be cancelled.");
        }
    }

    Job view() {
        Job.Failure failure = problemStatus == null || problemDetail == null
                ? null
                : new Job.Failure(
                        problemStatus, HttpStatus.valueOf(problemStatus).getReasonPhrase(), problemDetail);
        return new Job(key.id(), typeId, kind, state, progress, version, failure, createdAt, finishedAt);
    }

    private boolean end(Job.State outcome) {
        if (state.hasEnded()) {
            return false;
        }
        state = outcome;
        finishedAt = Instants.now();
        return true;
    }
}
