package org.isopleth.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The JSON types of numbers, text, lists and maps. {@link JsonObjectType} builds objects from them. */
public final class JsonTypes {
    public static final JsonType<String> TEXT = of(Map.of("type", "string"), (text, json) -> json.writeString(text));
    public static final JsonType<Boolean> BOOLEAN =
            of(Map.of("type", "boolean"), (flag, json) -> json.writeBoolean(flag));
    public static final JsonType<Number> INTEGER =
            of(Map.of("type", "integer"), (whole, json) -> json.writeNumber(whole.longValue()));

    /** A number at full precision, or null if it is not finite. */
    public static final JsonType<Double> NUMBER = of(Map.of("type", List.of("number", "null")), JsonTypes::writeNumber);

    /** An array of {@link #NUMBER}s. */
    public static final JsonType<double[]> NUMBERS = of(arrayOf(NUMBER), (numbers, json) -> {
        json.writeStartArray();
        for (double number : numbers) {
            writeNumber(number, json);
        }
        json.writeEndArray();
    });

    public static final JsonType<List<? extends String>> TEXTS = listOf(TEXT);

    private interface Writer<T> {
        void write(T value, JsonGenerator json) throws IOException;
    }

    private JsonTypes() {}

    public static <T> JsonType<List<? extends T>> listOf(JsonType<T> item) {
        return of(arrayOf(item), (items, json) -> {
            json.writeStartArray();
            for (T each : items) {
                item.write(each, json);
            }
            json.writeEndArray();
        });
    }

    /** Returns the type of an object whose field names are data, in the order of the map. */
    public static <T> JsonType<Map<String, T>> mapOf(JsonType<T> value) {
        return of(Map.of("type", "object", "additionalProperties", value.schema()), (entries, json) -> {
            json.writeStartObject();
            for (Map.Entry<String, T> entry : entries.entrySet()) {
                json.writeFieldName(entry.getKey());
                value.write(entry.getValue(), json);
            }
            json.writeEndObject();
        });
    }

    /** Returns the type that writes null for an empty value. */
    public static <T> JsonType<Optional<? extends T>> orNull(JsonType<T> type) {
        return of(Map.of("anyOf", List.of(type.schema(), Map.of("type", "null"))), (value, json) -> {
            if (value.isPresent()) {
                type.write(value.orElseThrow(), json);
            } else {
                json.writeNull();
            }
        });
    }

    /** Returns the type that writes a value as the first type if it passes the test, and else as the second. */
    public static <T> JsonType<T> either(Predicate<T> test, JsonType<T> first, JsonType<T> second) {
        return of(
                Map.of("anyOf", List.of(first.schema(), second.schema())),
                (value, json) -> (test.test(value) ? first : second).write(value, json));
    }

    private static Map<String, Object> arrayOf(JsonType<?> item) {
        return Map.of("type", "array", "items", item.schema());
    }

    private static void writeNumber(double number, JsonGenerator json) throws IOException {
        if (Double.isFinite(number)) {
            json.writeNumber(number);
        } else {
            json.writeNull();
        }
    }

    private static <T> JsonType<T> of(Map<String, Object> schema, Writer<T> writer) {
        return new JsonType<>() {
            @Override
            public void write(T value, JsonGenerator json) throws IOException {
                writer.write(value, json);
            }

            @Override
            public Map<String, Object> schema() {
                return schema;
            }
        };
    }
}
