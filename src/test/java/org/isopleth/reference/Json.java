package org.isopleth.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Reads JSON strictly, so that a missing field fails a test and is never taken as 0. */
final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static JsonNode read(Path file) {
        try {
            return MAPPER.readTree(file.toFile());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static List<JsonNode> list(JsonNode object, String field) {
        return object.required(field).valueStream().toList();
    }

    static String text(JsonNode object, String field) {
        return object.required(field).asText();
    }

    /** Returns NaN for null, which is close to no number. */
    static double number(JsonNode object, String field) {
        return object.required(field).asDouble(Double.NaN);
    }

    static double[] numbers(JsonNode array) {
        return array.valueStream()
                .mapToDouble(value -> value.asDouble(Double.NaN))
                .toArray();
    }

    static List<String> parameterNames(JsonNode document) {
        return list(document, "parameters").stream()
                .map(parameter -> text(parameter, "name"))
                .toList();
    }

    static JsonNode parameter(JsonNode document, String name) {
        return list(document, "parameters").stream()
                .filter(parameter -> text(parameter, "name").equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no parameter " + name));
    }
}
