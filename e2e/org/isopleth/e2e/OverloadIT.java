package org.isopleth.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.workspace.Tables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** A server with a small heap, under a user who asks too much or goes away. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OverloadIT extends BrowserCase {
    private static final String STATS = "/api/v1/datasets/example:cmb/stats";

    private static Jar.Server small;
    private static Api api;
    private static Socket stalledSinceTheStart;

    private final List<Socket> sockets = new ArrayList<>();

    @BeforeAll
    static void startSmallServer() throws Exception {
        small = new Jar(shared.resolve("small"))
                .with("SERVER_TOMCAT_CONNECTIONTIMEOUT", "15s")
                .withHeap(256)
                .startingLazily()
                .serve("--port", "0");
        api = new Api(small.address(), "");
        stalledSinceTheStart = post("datasets?name=stalled.csv", 100, "");
    }

    @AfterAll
    static void stopSmallServer() throws Exception {
        stalledSinceTheStart.close();
        small.kill();
    }

    @AfterEach
    void closeSockets() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        assertNoExceptionsInLog(small);
    }

    /** Sends the start of a request, and keeps its connection open. */
    private static Socket post(String route, int announcedBytes, String body) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), small.port());
        socket.setSoTimeout((int) Deadline.LIMIT.toMillis());
        socket.getOutputStream()
                .write(("POST /api/v1/" + route + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + announcedBytes
                                + "\r\n\r\n" + body)
                        .getBytes(UTF_8));
        return socket;
    }

    /** Returns all that the server sends before it closes the connection. */
    private static String answerOn(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    private static String specOf(int runs, String source, String fields, String options) {
        return IntStream.range(0, runs)
                .mapToObj(
                        run -> "{'source': '%s', 'settings': {'ignore_rows': %d}%s}".formatted(source, 2 + run, fields))
                .collect(Collectors.joining(", ", "{'version': 1, 'datasets': [", "]" + options + "}"))
                .replace('\'', '"');
    }

    private static List<Path> incoming() {
        return List.of(shared.resolve("small/isopleth-data/incoming").toFile().listFiles()).stream()
                .map(file -> file.toPath())
                .toList();
    }

    @Test
    void stalledUploadsPastTheLimitAreRefusedAndHoldNoThread() throws Exception {
        while (sockets.size() < 450) {
            sockets.add(post("datasets?name=slow.csv", 1_000_000, ""));
        }

        assertThat(answerOn(sockets.get(449)))
                .startsWith("HTTP/1.1 429")
                .contains("Retry-After: 5", "too many uploads");
        assertThat(api.send("GET", STATS, "").status()).isEqualTo(200);
        assertThat(api.send("GET", "/actuator/health", "").status()).isEqualTo(200);
        closeSockets();
        Deadline.waitFor("the uploads to end", () -> incoming().size() <= 1);
    }

    @Test
    void callsWhoseClientHasGoneAreCancelled() throws Exception {
        // Together these would take hours, since each has its own grids and they share no result.
        for (int call = 0; api.send("GET", "/api/v1/me", "").status() != 429; call++) {
            assertThat(call).isLessThan(200);
            String spec = specOf(30, "example:cmb", "", ", 'settings': {'fine_bins_2D': " + (600 + call) + "}");
            sockets.add(post("figures", spec.length(), spec));
        }

        closeSockets();

        Deadline.waitFor(
                "the calls to end", () -> api.send("GET", "/api/v1/me", "").status() == 200);
        // A caller's jobs run in their order, so this one would wait for any that went on.
        assertThat(api.send("GET", STATS + "?set=ignore_rows=0.21", "").status())
                .isEqualTo(200);
    }

    @Test
    void workThatCannotFitIsRefusedWithTheHeapThatItNeeds() {
        String source = "library:" + api.upload("long.csv", "", Tables.gaussian(1, 50_000));
        String edits = IntStream.range(0, 50)
                .mapToObj(column -> "'derive q" + column + " = a + b'")
                .collect(Collectors.joining(", ", ", 'edits': [", "]"));
        String dots = ", 'style': 'points', 'settings': {'max_scatter_points': 20000}, 'parameters': ['a', 'b', "
                + IntStream.range(0, 20).mapToObj(column -> "'q" + column + "'").collect(Collectors.joining(", "))
                + "]";

        for (Api.Answer answer : List.of(
                api.send("POST", "/api/v1/tables", specOf(30, source, edits, "")),
                api.send("POST", "/api/v1/figures", specOf(2, source, edits, dots)),
                api.send(
                        "POST",
                        "/api/v1/figures?format=png",
                        specOf(1, source, "", ", 'width': '150mm', 'dpi': 1200")))) {
            assertThat(answer.text()).containsPattern("needs about .* with -Xmx\\d");
            assertThat(answer.status()).isEqualTo(413);
        }
        assertThat(api.send("POST", "/api/v1/tables", specOf(2, source, "", "")).status())
                .isEqualTo(200);
    }

    @Test
    void closingATabWhileItsUploadIsScannedLeavesNothing() throws Exception {
        Path archive = files.resolve("many.zip");
        try (var zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (int run = 0; run < 1500; run++) {
                zip.putNextEntry(new ZipEntry("model" + run + "/run.csv"));
                zip.write(Tables.gaussian(run, 200).getBytes(UTF_8));
            }
        }
        List<Path> before = incoming();
        Tab tab = new Tab(newSession(), small.address(), browserErrors).upload(archive);
        tab.page.waitForCondition(() -> tab.page
                        .locator("vaadin-progress-bar[indeterminate]:not([slot]):visible")
                        .count()
                > 0);

        tab.open("about:blank");

        Deadline.waitFor("the upload to be discarded", () -> before.containsAll(incoming()));
    }

    /** This comes last, so that the other tests fill its wait. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aStalledBodyTimesOut() throws IOException {
        assertThat(answerOn(stalledSinceTheStart))
                .startsWith("HTTP/1.1 408")
                .contains("application/problem+json", "No part of the body came", "/api/v1/datasets");
    }
}
