package dev.packsight.registry;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.BatteryType;
import dev.packsight.platform.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A battery type as it was when a version was trained, and as it is now.
 *
 * @param trained the type then
 * @param now the type today
 */
@API(status = INTERNAL)
public record TypeEdit(BatteryType trained, BatteryType now) {
    /** From the stored JSON. A version that the previous release trained during an upgrade has none, and counts as unedited. */
    static TypeEdit of(@Nullable String trainedJson, BatteryType now) {
        return new TypeEdit(
                trainedJson == null ? now : StoredJson.MAPPER.readValue(trainedJson, BatteryType.class), now);
    }

    boolean changes(TypeField field) {
        return !field.in(trained).equals(field.in(now));
    }

    /** The warning on a version of this kind, if the edit changed something that it rests on. */
    List<Warning> warnings(ModelKind<?, ?> kind, int version) {
        String changes = Arrays.stream(TypeField.values())
                .filter(field -> kind.restsOn().contains(field) && changes(field))
                .map(field -> field.key() + " was " + field.in(trained) + " and is now " + field.in(now))
                .collect(Collectors.joining("; "));
        return changes.isEmpty()
                ? List.of()
                : List.of(new Warning(
                        "type-changed",
                        "The type '%s' has changed since version %d of its %s model was trained: %s. Its answers may be wrong until the model is trained again."
                                .formatted(now.id(), version, kind.name(), changes)));
    }
}
