package org.isopleth.formats.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.core.BadInputException;

/** Reads JSON as Python writes it, with bare {@code NaN} and {@code Infinity}. It is only ever treated as data. */
public final class JsonFiles {
    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(InputSizeLimits.JSON_DEPTH)
                            .build())
                    .build())
            .build();

    private JsonFiles() {}

    /** Reads a result from a stream of JSON. */
    public interface Content<T> {
        T from(JsonParser parser) throws IOException;
    }

    /** Streams a file of any size. */
    public static <T> T read(InputFile file, Content<T> content) {
        try (var text = new InputStreamReader(Encodings.openText(file), StandardCharsets.UTF_8);
                JsonParser parser = MAPPER.createParser(text)) {
            return content.from(parser);
        } catch (JsonProcessingException failure) {
            throw invalid(file.name(), failure);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }

    public static JsonNode readCompanion(InputFile file) {
        return parse(String.join("\n", LineScanner.ofCompanion(file)), file.name());
    }

    public static JsonNode parse(String text, String file) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException failure) {
            throw invalid(file, failure);
        }
    }

    private static BadInputException invalid(String file, JsonProcessingException failure) {
        return BadInputException.at(
                file,
                failure.getLocation() == null ? 1 : failure.getLocation().getLineNr(),
                "the JSON is cut off, damaged, or nested more than " + InputSizeLimits.JSON_DEPTH
                        + " deep. Copy or write the file again.");
    }

    /** Returns the items of an array, or an empty list for any other node. */
    public static List<String> texts(JsonNode array) {
        return array.isArray() ? array.valueStream().map(JsonNode::asText).toList() : List.of();
    }

    /** Returns the node's number, or NaN if it is not one. */
    public static double number(JsonNode value) {
        return value.isNumber() ? value.doubleValue() : Double.NaN;
    }

    /** Returns those fields of an object that are finite numbers, in their order. */
    public static Map<String, Double> finiteNumbers(JsonNode object) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        object.properties().forEach(field -> numbers.put(field.getKey(), number(field.getValue())));
        numbers.values().removeIf(value -> !Double.isFinite(value));
        return numbers;
    }
}
