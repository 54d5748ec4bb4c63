package dev.packsight.platform;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;

/**
 * Which page of a list is wanted.
 *
 * @param limit the most items to give, from 1 to 1000; 100 unless set
 * @param after the `next` of the page before
 */
@ParameterObject
public record Paging(@Nullable Integer limit, @Nullable String after) {

    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;

    int size() {
        if (limit != null && (limit < 1 || limit > MAX_LIMIT)) {
            throw Problem.badRequest("limit is " + limit + ", but must be from 1 to " + MAX_LIMIT + ".");
        }
        return limit == null ? DEFAULT_LIMIT : limit;
    }

    /** How many items to fetch: one more than the page holds tells whether another page follows. */
    public int fetchSize() {
        return size() + 1;
    }

    /** The position of the last item of the page before, as {@link #page} wrote it; empty on the first page. */
    public <P> Optional<P> position(Function<String, P> parser) {
        if (after == null || after.isEmpty()) {
            return Optional.empty();
        }
        try {
            String position = new String(Base64.getUrlDecoder().decode(after), StandardCharsets.UTF_8);
            if (position.indexOf('\0') >= 0) {
                throw notACursor();
            }
            return Optional.of(parser.apply(position));
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
            throw notACursor();
        }
    }

    /** The id after which the page starts; the empty text, which sorts first, on the first page. */
    public String afterId() {
        return position(Function.identity()).orElse("");
    }

    /** Makes the page from up to {@link #fetchSize} items. */
    public <T> Page<T> page(List<T> fetched, Function<T, String> positionOf) {
        if (fetched.size() <= size()) {
            return new Page<>(fetched, null);
        }
        List<T> items = fetched.subList(0, size());
        byte[] position = positionOf.apply(items.get(size() - 1)).getBytes(StandardCharsets.UTF_8);
        return new Page<>(items, Base64.getUrlEncoder().withoutPadding().encodeToString(position));
    }

    private static Problem notACursor() {
        return Problem.badRequest("after is not a cursor of this list. Pass the `next` of the page before, unchanged.");
    }
}
