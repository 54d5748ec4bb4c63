package dev.packsight.limits;

import dev.packsight.platform.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpStatus;

/**
 * Shares a replica's stock of something between fleets. One fleet gets three quarters of it at most. Those who wait are
 * let in by how little their fleet holds, and then in order of arrival. A small amount may pass a large one of its fleet
 * that does not fit yet, but only until those who passed it are all that keeps it out.
 */
public final class Gate {

    /** A part of the stock, until it is closed. */
    public final class Pass implements AutoCloseable {
        private final String fleet;
        private final long amount;
        private final CountDownLatch granted = new CountDownLatch(1);
        private boolean held;
        private long arrival;

        /** While it waits: how much is held by those of its fleet who came later. */
        private long overtakenBy;

        private Pass(String fleet, long amount) {
            this.fleet = fleet;
            this.amount = amount;
        }

        @Override
        public void close() {
            leave(this);
        }
    }

    private final String what;
    private final long stock;
    private final int places;
    private final Duration patience;
    private final Map<String, Long> heldByFleet = new HashMap<>();
    private final List<Pass> waiting = new ArrayList<>();
    private long held;
    private long arrivals;

    /**
     * A gate with a queue.
     *
     * @param what names the users of the stock in a refusal, such as "uploads under way"
     * @param places how many may wait
     * @param patience for how long
     */
    public Gate(String what, long stock, int places, Duration patience) {
        this.what = what;
        this.stock = stock;
        this.places = places;
        this.patience = patience;
    }

    /** A gate that refuses at once. */
    public Gate(String what, long stock) {
        this(what, stock, 0, Duration.ZERO);
    }

    /** The most that one fleet can hold. */
    public long fleetShare() {
        return shareOf(stock);
    }

    /**
     * Takes an amount, waiting for it if need be.
     *
     * @throws Problem a 429 if the fleet's own requests are in the way, and a 503 if the replica is full
     */
    public Pass enter(String fleet, long amount) {
        Pass pass = new Pass(fleet, amount);
        join(pass);
        try {
            if (pass.granted.await(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                return pass;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        leave(pass);
        throw refusal(pass);
    }

    private synchronized void join(Pass pass) {
        pass.arrival = arrivals++;
        if (fits(pass) && waiting.stream().noneMatch(other -> other.fleet.equals(pass.fleet) && isDue(other))) {
            grant(pass);
        } else if (waiting.size() < places
                && waiting.stream()
                                .filter(other -> other.fleet.equals(pass.fleet))
                                .count()
                        < shareOf(places)) {
            waiting.add(pass);
        } else {
            throw refusal(pass);
        }
    }

    private synchronized void leave(Pass pass) {
        waiting.remove(pass);
        if (pass.held) {
            pass.held = false;
            held -= pass.amount;
            heldByFleet.merge(pass.fleet, -pass.amount, Long::sum);
            heldByFleet.remove(pass.fleet, 0L);
            overtake(pass, -pass.amount);
        }
        for (Optional<Pass> next = next(); next.isPresent(); next = next()) {
            waiting.remove(next.get());
            grant(next.get());
        }
    }

    private Optional<Pass> next() {
        Set<String> heldBack = new HashSet<>();
        List<Pass> fitting = new ArrayList<>();
        for (Pass pass : waiting) {
            if (fits(pass) && !heldBack.contains(pass.fleet)) {
                fitting.add(pass);
            } else if (isDue(pass)) {
                heldBack.add(pass.fleet);
            }
        }
        return fitting.stream().min(Comparator.comparingLong(this::heldByItsFleet));
    }

    private boolean isDue(Pass pass) {
        long needed = pass.amount - pass.overtakenBy;
        return held + needed <= stock && heldByItsFleet(pass) + needed <= fleetShare();
    }

    private void overtake(Pass pass, long amount) {
        for (Pass other : waiting) {
            other.overtakenBy += other.arrival < pass.arrival && other.fleet.equals(pass.fleet) ? amount : 0;
        }
    }

    private boolean fits(Pass pass) {
        return held + pass.amount <= stock && fitsItsFleet(pass);
    }

    private boolean fitsItsFleet(Pass pass) {
        return heldByItsFleet(pass) + pass.amount <= fleetShare();
    }

    private long heldByItsFleet(Pass pass) {
        return heldByFleet.getOrDefault(pass.fleet, 0L);
    }

    private void grant(Pass pass) {
        pass.held = true;
        held += pass.amount;
        heldByFleet.merge(pass.fleet, pass.amount, Long::sum);
        overtake(pass, pass.amount);
        pass.granted.countDown();
    }

    private synchronized Problem refusal(Pass pass) {
        return fitsItsFleet(pass)
                ? Problem.unavailable("The service is at its limit of " + what + ". Try again in a few seconds.")
                : new Problem(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "This fleet is at its limit of " + what + ". Send fewer at once, and try this one again.");
    }

    private static long shareOf(long whole) {
        return Math.max(1, whole * 3 / 4);
    }
}
