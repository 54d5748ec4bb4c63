package dev.packsight.limits;

import dev.packsight.platform.Problem;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.springframework.http.HttpStatus;

/**
 * A request's body that must keep coming. Time spent waiting for the client is taken from a credit, which its bytes top
 * up again; the socket's timeout alone would let a byte now and then hold a thread for ever.
 */
final class PacedBody implements InputBuffer {

    private static final int LEAST_BYTES_PER_SECOND = 500;
    private static final Duration LONGEST = Duration.ofHours(2);

    private final InputBuffer socket;
    private final Duration patience;
    private final long startNanos = System.nanoTime();
    private long creditNanos;

    PacedBody(InputBuffer socket, Duration patience) {
        this.socket = socket;
        this.patience = patience;
        creditNanos = patience.toNanos();
    }

    /** A refusal is unchecked, since the container would answer an IOException with a page of its own. */
    @Override
    public int doRead(ApplicationBufferHandler handler) throws IOException {
        long beforeNanos = System.nanoTime();
        if (creditNanos < 0) {
            throw timeout("came slower than " + LEAST_BYTES_PER_SECOND + " bytes a second for too long");
        }
        if (beforeNanos - startNanos > LONGEST.toNanos()) {
            throw timeout("took more than " + LONGEST.toHours() + " hours");
        }
        try {
            int bytes = socket.doRead(handler);
            long earnedNanos = TimeUnit.SECONDS.toNanos(Math.max(0, bytes)) / LEAST_BYTES_PER_SECOND;
            creditNanos = Math.min(patience.toNanos(), creditNanos - (System.nanoTime() - beforeNanos) + earnedNanos);
            return bytes;
        } catch (SocketTimeoutException stalled) {
            creditNanos = -1;
            throw timeout("stalled for " + patience.toSeconds() + " s");
        }
    }

    @Override
    public int available() {
        return socket.available();
    }

    private static Problem timeout(String how) {
        return new Problem(
                HttpStatus.REQUEST_TIMEOUT,
                "The body " + how + ". Nothing was stored; send it again, in smaller parts if the link is poor.");
    }
}
