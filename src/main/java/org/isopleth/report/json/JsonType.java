package org.isopleth.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/**
 * How values of a Java type are written as JSON, with the JSON Schema of the result. The two cannot disagree, since
 * both come from one declaration.
 *
 * <p>Values are streamed, because Jackson's object mapper takes longer to load than a table takes to compute.
 */
public interface JsonType<T> {
    void write(T value, JsonGenerator json) throws IOException;

    /** Returns the JSON Schema (draft 2020-12), as nested maps and lists. */
    Map<String, Object> schema();

    /** Writes the value as one line of ASCII. The stream stays open. */
    default void writeDocument(T value, OutputStream out) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                .build();
        try (JsonGenerator json = factory.createGenerator(out)) {
            write(value, json);
            json.writeRaw('\n');
        }
    }
}
