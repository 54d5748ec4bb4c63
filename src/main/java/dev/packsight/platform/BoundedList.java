package dev.packsight.platform;

import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.type.CollectionType;

/** Stops reading a list at its {@link Size}. Validation would see it only once all of it was on the heap. */
final class BoundedList extends DelegatingDeserializer {

    /** Applies the bound to every list of a request. */
    static final class Everywhere extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1;

        @Override
        public ValueDeserializer<?> modifyCollectionDeserializer(
                DeserializationConfig config,
                CollectionType type,
                BeanDescription.Supplier description,
                ValueDeserializer<?> list) {
            return new BoundedList(list, "", Integer.MAX_VALUE);
        }
    }

    private final String field;
    private final int maxItems;

    private BoundedList(ValueDeserializer<?> list, String field, int maxItems) {
        super(list);
        this.field = field;
        this.maxItems = maxItems;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> list) {
        return new BoundedList(list, field, maxItems);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        ValueDeserializer<?> list = super.createContextual(context, property);
        if (property == null) {
            return list;
        }
        Size size = property.getAnnotation(Size.class);
        return size == null ? list : new BoundedList(((BoundedList) list)._delegatee, property.getName(), size.max());
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
        TokenStreamContext items = parser.streamReadContext();
        if (maxItems == Integer.MAX_VALUE || !parser.hasToken(JsonToken.START_ARRAY)) {
            return super.deserialize(parser, context);
        }
        return super.deserialize(
                new JsonParserDelegate(parser) {
                    @Override
                    public JsonToken nextToken() {
                        JsonToken token = super.nextToken();
                        if (items.getEntryCount() > maxItems) {
                            throw Problem.badRequest("%s has more than %d items, which is the limit. Send fewer."
                                    .formatted(field, maxItems));
                        }
                        return token;
                    }
                },
                context);
    }
}
