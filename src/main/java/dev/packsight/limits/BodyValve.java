package dev.packsight.limits;

import dev.packsight.platform.Problem;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Holds every body to its pace, and takes what is left of one that was refused: many clients read the answer only once
 * they have sent all. The container would do that too, but for as long as the client liked.
 */
final class BodyValve extends ValveBase {

    private static final Logger LOG = LoggerFactory.getLogger(BodyValve.class);
    private static final Duration DISCARD_FOR = Duration.ofSeconds(60);

    /** A body of no stated length may have no end. */
    private static final Duration DISCARD_CHUNKS_FOR = Duration.ofSeconds(5);

    private final Duration patience;
    private final Semaphore discarding = new Semaphore(48);
    private final Gate awaited = new Gate("JSON requests whose bodies are still to come", 320);

    @Configuration(proxyBeanMethods = false)
    static class Setup {
        @Bean
        WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> pacedBodies(
                @Value("${server.tomcat.connection-timeout}") Duration patience) {
            return tomcat -> tomcat.addEngineValves(new BodyValve(patience));
        }
    }

    /** The container lends it a view of the bytes that it has read, and may adjust that. */
    private static final class Bin implements ApplicationBufferHandler {
        private ByteBuffer bytes = ByteBuffer.allocate(0);

        @Override
        public void setByteBuffer(ByteBuffer view) {
            bytes = view;
        }

        @Override
        public ByteBuffer getByteBuffer() {
            return bytes;
        }

        @Override
        public void expand(int size) {}
    }

    private BodyValve(Duration patience) {
        super(true);
        this.patience = patience;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        org.apache.coyote.Request wire = request.getCoyoteRequest();
        InputBuffer socket = wire.getInputBuffer();
        wire.setInputBuffer(new PacedBody(new AwaitedBody(socket, request, awaited), patience));
        try {
            getNext().invoke(request, response);
            if (!request.isAsync() && !wire.isFinished()) {
                response.finishResponse();
                discardRest(wire);
            }
        } finally {
            wire.setInputBuffer(socket);
        }
    }

    private void discardRest(org.apache.coyote.Request wire) {
        if (discarding.tryAcquire()) {
            try {
                long deadlineNanos = System.nanoTime()
                        + (wire.getContentLengthLong() < 0 ? DISCARD_CHUNKS_FOR : DISCARD_FOR).toNanos();
                while (System.nanoTime() - deadlineNanos < 0) {
                    if (wire.doRead(new Bin()) < 0) {
                        return;
                    }
                }
            } catch (IOException | Problem gone) {
                LOG.debug("The rest of a refused body did not come", gone);
            } finally {
                discarding.release();
            }
        }
        wire.action(ActionCode.DISABLE_SWALLOW_INPUT, null);
    }
}
