package dev.packsight.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.packsight.platform.Problem;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.junit.jupiter.api.Test;

class PacedBodyTest {

    /** Gives so many bytes every 10 ms, or times out if that is none. */
    private record Client(int bytes) implements InputBuffer {
        @Override
        public int doRead(ApplicationBufferHandler handler) throws IOException {
            if (bytes == 0) {
                throw new SocketTimeoutException();
            }
            LockSupport.parkNanos(10_000_000);
            return bytes;
        }

        @Override
        public int available() {
            return 0;
        }
    }

    @Test
    void aSteadyClientMayTakeLongerThanThePatience() throws IOException {
        assertThat(read(new Client(100_000))).isEqualTo(3_000_000);
    }

    @Test
    void aTrickleAndAStallAreRefused() {
        assertThatThrownBy(() -> read(new Client(1)))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("slower");
        assertThatThrownBy(() -> read(new Client(0)))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("stalled");
    }

    private static int read(Client client) throws IOException {
        PacedBody body = new PacedBody(client, Duration.ofMillis(100));
        int bytes = 0;
        for (int read = 0; read < 30; read++) {
            bytes += body.doRead(ApplicationBufferHandler.EMPTY);
        }
        return bytes;
    }
}
