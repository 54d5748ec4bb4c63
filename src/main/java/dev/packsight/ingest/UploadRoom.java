package dev.packsight.ingest;

import dev.packsight.ingest.files.Body;
import dev.packsight.ingest.files.Containers;
import dev.packsight.ingest.files.Limits;
import dev.packsight.ingest.files.Source;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.limits.Gate;
import dev.packsight.limits.MeteredStream;
import dev.packsight.platform.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPInputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * What uploads may take of a replica. While one arrives it needs a thread and some disk, and many can. Once it is read
 * and written it needs heap and a connection, and waits its turn.
 */
@Component
class UploadRoom {

    static final int UNDER_WAY = 240;

    private static final Logger LOG = LoggerFactory.getLogger(UploadRoom.class);
    private static final int AT_WORK = 8;
    private static final long DISK_STEP_BYTES = 4 << 20;
    private static final int HEAP_PER_UNPACKED_BYTE = 10;

    /** Rows pass through buffers of a fixed size. */
    private static final long MOST_HEAP_FOR_ROWS = 96L << 20;

    /** Curves, a MAT file's variables and a workbook's texts are held whole. */
    private static final long MOST_HEAP = 256L << 20;

    private final long heapBytes = Runtime.getRuntime().maxMemory() * 6 / 10;
    private final Gate underWay = new Gate("uploads under way", UNDER_WAY);
    private final Gate disk = new Gate("disk for uploads under way", Scratch.freeBytes() / 2);
    private final Gate heap = new Gate("uploads being stored", heapBytes, UNDER_WAY, Duration.ofMinutes(3));

    /** One upload's part of the room, until it is closed. */
    final class Place implements AutoCloseable {
        private final String fleet;
        private final List<Gate.Pass> passes = new ArrayList<>();

        private Place(String fleet) {
            this.fleet = fleet;
            passes.add(underWay.enter(fleet, 1));
        }

        InputStream metered(InputStream body) {
            return new MeteredStream(body, DISK_STEP_BYTES, bytes -> {
                Limits.checkBytes(bytes);
                if (bytes > disk.fleetShare()) {
                    throw Limits.exceeded(
                            "The upload's size",
                            disk.fleetShare(),
                            "bytes that the service's temporary directory allows",
                            "Pack it with gzip, or send it in parts.");
                }
                passes.add(disk.enter(fleet, DISK_STEP_BYTES));
            });
        }

        /** Waits until the files can be read. The largest leaves room for a small one of its fleet. */
        Gate.Pass turnFor(Collection<Source> files, Content content) {
            long least = heapBytes / AT_WORK;
            return heap.enter(fleet, Math.max(least, Math.min(heapNeeded(files, content), heap.fleetShare() - least)));
        }

        @Override
        public void close() {
            passes.forEach(Gate.Pass::close);
        }
    }

    Place enter(String fleet) {
        return new Place(fleet);
    }

    static long heapNeeded(Collection<Source> files, Content content) {
        long most = content == Content.CYCLES ? MOST_HEAP : MOST_HEAP_FOR_ROWS;
        long needed = 0;
        for (Source file : files) {
            try (InputStream packed = file.open();
                    InputStream in = Containers.isGzip(file.head(2)) ? new GZIPInputStream(packed) : packed) {
                byte[] buffer = new byte[1 << 13];
                int count = in.readNBytes(buffer, 0, buffer.length);
                if (Containers.isPacked(Arrays.copyOf(buffer, count))) {
                    return MOST_HEAP;
                }
                if (file instanceof Body body && !(in instanceof GZIPInputStream)) {
                    needed += body.size() * HEAP_PER_UNPACKED_BYTE;
                    continue;
                }
                for (; count > 0 && needed < most; count = in.read(buffer)) {
                    needed += (long) count * HEAP_PER_UNPACKED_BYTE;
                }
            } catch (IOException | CancellationException brokenOff) {
                LOG.trace("Reading will stop at the same place, and say why", brokenOff);
            }
        }
        return Math.min(needed, most);
    }
}
