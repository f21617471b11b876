package org.isopleth.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The JSON type of an object. It is immutable: each method returns a copy with more fields, which keep their order. */
public final class JsonObjectType<T> implements JsonType<T> {
    private final List<Field<T, ?>> fields;

    private record Field<T, V>(String name, JsonType<V> type, Function<T, ? extends V> getter) {
        void write(T owner, JsonGenerator json) throws IOException {
            json.writeFieldName(name);
            type.write(getter.apply(owner), json);
        }

        <U> Field<U, V> within(Function<U, T> part) {
            return new Field<>(name, type, part.andThen(getter));
        }
    }

    private JsonObjectType(List<Field<T, ?>> fields) {
        this.fields = fields;
    }

    /** Returns an object with no fields yet. */
    public static <T> JsonObjectType<T> object() {
        return new JsonObjectType<>(List.of());
    }

    public <V> JsonObjectType<T> field(String name, JsonType<V> type, Function<T, ? extends V> getter) {
        return with(List.of(new Field<T, V>(name, type, getter)));
    }

    /** Adds all the fields of another object, taking their values from a part of this one. */
    public <V> JsonObjectType<T> include(JsonObjectType<V> other, Function<T, V> part) {
        return with(other.fields.stream()
                .<Field<T, ?>>map(field -> field.within(part))
                .toList());
    }

    private JsonObjectType<T> with(List<Field<T, ?>> added) {
        List<Field<T, ?>> all = new ArrayList<>(fields);
        all.addAll(added);
        return new JsonObjectType<>(all);
    }

    @Override
    public void write(T value, JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Field<T, ?> field : fields) {
            field.write(value, json);
        }
        json.writeEndObject();
    }

    @Override
    public Map<String, Object> schema() {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Field<T, ?> field : fields) {
            properties.put(field.name(), field.type().schema());
        }
        return Map.of("type", "object", "properties", properties, "required", List.copyOf(properties.keySet()));
    }
}
