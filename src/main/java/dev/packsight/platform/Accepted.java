package dev.packsight.platform;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Reads the Accept header of a route that answers in JSON or CSV. */
public final class Accepted {
    private static final MediaType CSV = new MediaType("text", "csv");
    private static final Comparator<MediaType> BY_DETAIL =
            Comparator.comparingInt(type -> type.isConcrete() ? 2 : type.isWildcardType() ? 0 : 1);

    private Accepted() {}

    /** By quality, then by which is named more exactly. A client that takes anything gets JSON. */
    public static boolean prefersCsv(String header) {
        List<MediaType> accepted = parse(header);
        Optional<MediaType> csv = closest(accepted, CSV);
        Optional<MediaType> json = closest(accepted, MediaType.APPLICATION_JSON);
        if (csv.isEmpty() || json.isEmpty()) {
            return csv.isPresent();
        }
        int order = Comparator.comparingDouble(MediaType::getQualityValue)
                .thenComparing(BY_DETAIL)
                .compare(csv.get(), json.get());
        return order > 0 || (order == 0 && csv.get().isConcrete());
    }

    private static List<MediaType> parse(String header) {
        try {
            return MediaType.parseMediaTypes(header);
        } catch (InvalidMediaTypeException malformed) {
            return List.of();
        }
    }

    private static Optional<MediaType> closest(List<MediaType> accepted, MediaType type) {
        return accepted.stream().filter(range -> range.includes(type)).max(BY_DETAIL);
    }
}
