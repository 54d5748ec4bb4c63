package dev.packsight.platform;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A check that repeats on a thread of its own, whatever it throws. */
public final class Background implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Background.class);

    private final Thread thread;
    private final CountDownLatch closed = new CountDownLatch(1);

    public Background(String name, Duration pause, Runnable check) {
        thread = new Thread(() -> repeat(pause, check), name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** A check that is under way goes on to its end. */
    @Override
    public void close() {
        closed.countDown();
    }

    private void repeat(Duration pause, Runnable check) {
        try {
            while (!closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    check.run();
                } catch (RuntimeException | OutOfMemoryError failure) {
                    LOG.error("{} failed, and will try again", thread.getName(), failure);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
