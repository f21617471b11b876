package org.isopleth.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;

/** A client of the HTTP API. */
record Api(String server, String token) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, String type, byte[] bytes) {
        String text() {
            return new String(bytes, UTF_8);
        }

        JsonNode json() {
            return parse(text());
        }

        JsonNode orFail() {
            assertEquals(2, status / 100, this::text);
            return json();
        }
    }

    static JsonNode parse(String json) {
        try {
            return new JsonMapper().readTree(json);
        } catch (IOException fault) {
            throw new AssertionError(json, fault);
        }
    }

    /** Sends a request to a path below the server's root. The headers are names and values in turn. */
    Answer send(String method, String path, String body, String... headers) {
        return send(method, path, HttpRequest.BodyPublishers.ofString(body), headers);
    }

    Answer send(String method, String path, byte[] body) {
        return send(method, path, HttpRequest.BodyPublishers.ofByteArray(body));
    }

    private Answer send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + path))
                .method(method, body)
                .timeout(Duration.ofMinutes(1));
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        for (int k = 0; k < headers.length; k += 2) {
            request.header(headers[k], headers[k + 1]);
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Answer(
                    response.statusCode(),
                    response.headers().firstValue("Content-Type").orElse(""),
                    response.body());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        } catch (InterruptedException fault) {
            throw new IllegalStateException(fault);
        }
    }

    JsonNode get(String path) {
        return send("GET", "/api/v1/" + path, "").orFail();
    }

    JsonNode post(String path, String body) {
        return send("POST", "/api/v1/" + path, body).orFail();
    }

    /** Uploads a table to a project, and returns the dataset's id. */
    String upload(String name, String project, String table) {
        return post("datasets?name=" + name + "&project=" + project, table)
                .at("/datasets/0/id")
                .asText();
    }

    /** Uploads a file to the default project, and returns the dataset's id. */
    String upload(Path file) throws IOException {
        return send("POST", "/api/v1/datasets?name=" + file.getFileName(), HttpRequest.BodyPublishers.ofFile(file))
                .orFail()
                .at("/datasets/0/id")
                .asText();
    }

    void saveView(String name, FigureSpec spec) {
        post("views?name=" + URLEncoder.encode(name, UTF_8), SpecJson.write(spec, false));
    }

    static String specOf(String dataset) {
        return SpecJson.write(FigureSpec.of(List.of("library:" + dataset)), false);
    }
}
