package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.isopleth.workspace.DatabaseEngine;
import org.isopleth.workspace.Tables;
import org.isopleth.workspace.model.StorageSettings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kills the server outright while it takes uploads and saves. {@code -Dkills=20} is the full test. */
class CrashIT {
    private static final int KILLS = Integer.getInteger("kills", 1);

    @TempDir
    Path folder;

    private final AtomicInteger serial = new AtomicInteger();
    private final Set<String> confirmedDatasets = ConcurrentHashMap.newKeySet();
    private final Set<String> confirmedNotes = ConcurrentHashMap.newKeySet();
    private final Set<String> checked = new HashSet<>();
    private Jar.Server server;
    private Api api;
    private String view;

    /** By default only H2 is tried, since it runs inside the server and is killed with it. */
    static List<DatabaseEngine> engines() {
        return System.getProperty("kills") == null ? List.of(DatabaseEngine.H2) : DatabaseEngine.available();
    }

    @AfterEach
    void stop() throws InterruptedException {
        if (server != null) {
            server.kill();
        }
    }

    private void serve(Jar jar) throws Exception {
        server = jar.serve("--port", "0");
        api = new Api(server.address(), "");
    }

    @Timeout(value = 30, unit = TimeUnit.MINUTES) // Twenty kills take several minutes.
    @ParameterizedTest
    @MethodSource("engines")
    void nothingConfirmedIsLostNothingIsHalfMadeAndABackupRestoresItAll(DatabaseEngine engine) throws Exception {
        StorageSettings settings = engine.settings(folder.resolve("data"));
        Jar jar = new Jar(folder.resolve("jar")).withStorage(settings).startingLazily();
        serve(jar);
        view = api.post("views?name=Kept&note=0", Api.specOf(upload()))
                .path("view")
                .asText();
        var random = new Random(9);
        for (int kill = 0; kill < KILLS; kill++) {
            killWhileBusy(random.nextInt(700));
            serve(jar);
            assertIntact(settings.data());
        }

        String before = contents();
        Path backup = folder.resolve("backup.zip");
        assertSucceeds(jar.run("backup", backup.toString()));
        server.kill();
        StorageSettings empty = engine.settings(folder.resolve("restored"));
        assertSucceeds(jar.withStorage(empty).run("restore", backup.toString()));
        serve(jar);
        checked.clear();
        assertIntact(empty.data());
        assertThat(contents()).isEqualTo(before);
        System.out.printf(
                "%s: %d kills, %d uploads and %d saves confirmed%n",
                engine, KILLS, confirmedDatasets.size(), confirmedNotes.size());
    }

    private static void assertSucceeds(Jar.Outcome outcome) {
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isZero();
    }

    /** Uploads a table and returns its id. Its name is a number, from which its length can be worked out. */
    private String upload() {
        int number = serial.incrementAndGet();
        String id = api.upload(number + ".csv", "", Tables.gaussian(number, rowsOf(number)));
        confirmedDatasets.add(id);
        return id;
    }

    private static int rowsOf(int number) {
        return 200 + number % 7 * 2000;
    }

    private void save() {
        String note = Integer.toString(serial.incrementAndGet());
        api.post(
                "views/" + view + "/versions?note=" + note,
                Api.specOf(confirmedDatasets.iterator().next()));
        confirmedNotes.add(note);
    }

    private void killWhileBusy(int delayMillis) throws Exception {
        var underWay = new CountDownLatch(4);
        List<CompletableFuture<Void>> clients = Stream.<Runnable>of(this::upload, this::upload, this::save, this::save)
                .map(work -> CompletableFuture.runAsync(
                        () -> repeatUntilCutOff(work, underWay), task -> new Thread(task).start()))
                .toList();
        assertThat(underWay.await(Deadline.LIMIT.toSeconds(), TimeUnit.SECONDS))
                .as("every client has had an answer")
                .isTrue();
        Thread.sleep(delayMillis);
        assertThat(clients).noneMatch(CompletableFuture::isDone);
        server.kill();
        for (CompletableFuture<Void> client : clients) {
            client.get(Deadline.LIMIT.toSeconds(), TimeUnit.SECONDS);
        }
    }

    private static void repeatUntilCutOff(Runnable work, CountDownLatch underWay) {
        try {
            work.run();
        } finally {
            underWay.countDown();
        }
        try {
            while (true) {
                work.run();
            }
        } catch (UncheckedIOException cutOff) {
            return;
        }
    }

    private void assertIntact(Path data) {
        JsonNode datasets = api.get("datasets").path("datasets");
        assertThat(datasets.findValuesAsText("id")).containsAll(confirmedDatasets);
        for (JsonNode dataset : datasets) {
            if (checked.add(dataset.path("id").asText())) {
                assertThat(api.get("datasets/" + dataset.path("id").asText() + "/stats?params=a")
                                .path("rows")
                                .asInt())
                        .isEqualTo(rowsOf(dataset.path("name").asInt()));
            }
        }
        JsonNode versions = api.get("views/" + view + "/versions").path("versions");
        assertThat(versions.findValuesAsText("note")).containsAll(confirmedNotes);
        assertThat(versions.path(0).path("version").asInt()).isEqualTo(versions.size());
        for (JsonNode version : versions) {
            if (checked.add(version.path("version").asText())) {
                assertThat(api.send(
                                        "POST",
                                        "/api/v1/tables",
                                        version.path("spec").toString())
                                .status())
                        .isEqualTo(200);
            }
        }
        assertThat(data.resolve("uploads").toFile().list()).hasSize(datasets.size());
        assertThat(data.resolve("incoming")).isEmptyDirectory();
    }

    private String contents() {
        return (api.get("datasets").toString() + api.get("views") + api.get("views/" + view + "/versions"))
                .replace(server.address(), "");
    }
}
