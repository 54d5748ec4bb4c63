package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.history.WriteOutcome;
import java.util.List;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A battery's check-ups. */
@Service
public class CheckupHistory {

    private final UploadedReadings uploaded;

    CheckupHistory(UploadedReadings uploaded) {
        this.uploaded = uploaded;
    }

    /** Merges uploaded readings in, in their order. The caller holds {@link Catalog#lock} on the battery. */
    @Transactional(propagation = Propagation.MANDATORY)
    public WriteOutcome write(Battery battery, List<Reading> readings, boolean overwrite) {
        ReadingMerge merge = new ReadingMerge(battery.type(), uploaded.all(battery), overwrite);
        readings.forEach(merge::add);
        if (!merge.changed().isEmpty()) {
            uploaded.put(battery, merge.changed());
        }
        return merge.outcome();
    }
}
