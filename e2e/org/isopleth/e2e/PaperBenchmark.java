package org.isopleth.e2e;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Prints how long a paper of twelve figures takes to build again after new chains. It is run by name, and asserts no time. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class PaperBenchmark {
    private static final int RUNS = 6;
    private static final int ROWS = 20_000;
    private static final int PARAMETERS = 30;
    private static final int TRIES = 5;

    /** Each is drawn twice, for different parameters and runs. */
    private static final List<String> FIGURES = List.of(
            "\"parameters\": [%s], \"preset\": \"two-columns\"",
            "\"kind\": \"curves\", \"parameters\": [%s], \"preset\": \"two-columns\"",
            "\"kind\": \"whiskers\", \"parameters\": [%s], \"preset\": \"two-columns\"",
            "\"parameters\": [%s], \"style\": \"lines\"",
            "\"kind\": \"rectangle\", \"parameters\": [%s]",
            "\"kind\": \"rectangle\", \"parameters\": [%s], \"style\": \"points\"");

    private static final List<Integer> PARAMETERS_OF_FIGURES = List.of(6, 8, 4, 3, 2, 2);

    @TempDir
    Path files;

    private int uploads;

    @Test
    void measure() throws Exception {
        Jar.Server host = new Jar(files.resolve("jar")).withUsualOptions().serve("--port", "0");
        try {
            var api = new Api(host.address(), "");
            List<String> ids = new ArrayList<>();
            for (int run = 0; run < RUNS; run++) {
                ids.add(api.upload(newChains()));
            }
            long start = System.nanoTime();
            String paper =
                    api.post("papers?name=Benchmark", paperOf(ids)).path("id").asText();
            Timings.print("The first build, on a cold server", List.of((System.nanoTime() - start) / 1e6));
            printRebuild("A rebuild after new chains for all six runs", api, paper, ids, 12);
            printRebuild("A rebuild after new chains for one", api, paper, ids.subList(0, 1), 6);
            printRebuild("A rebuild with nothing new", api, paper, List.of(), 0);
        } finally {
            host.kill();
        }
    }

    /** Each run has another length, so that no result of an earlier one serves. */
    private Path newChains() throws IOException {
        Path folder = files.resolve("run" + ++uploads);
        LargeRun.write(folder, ROWS + 4 * uploads, PARAMETERS);
        return Fixtures.zip(folder);
    }

    private void printRebuild(String what, Api api, String paper, List<String> revised, int figures)
            throws IOException {
        List<Double> times = new ArrayList<>();
        for (int count = 0; count < TRIES; count++) {
            for (String id : revised) {
                api.send("POST", "/api/v1/datasets/" + id + "/revisions?name=run.zip", Files.readAllBytes(newChains()))
                        .orFail();
            }
            long start = System.nanoTime();
            JsonNode built = api.post("papers/" + paper + "/rebuild", "");
            times.add((System.nanoTime() - start) / 1e6);
            assertEquals(
                    figures,
                    built.path("written")
                            .valueStream()
                            .filter(file -> file.asText().endsWith(".pdf"))
                            .count());
        }
        Timings.print(what, times);
    }

    private static String paperOf(List<String> ids) {
        IntFunction<String> figure = index -> "\"figure%d\": {\"datasets\": [%s], %s}"
                .formatted(
                        index,
                        listOf(index / 6 * 3, 3, "\"run%d\""::formatted),
                        FIGURES.get(index % 6)
                                .formatted(
                                        listOf(2 * index, PARAMETERS_OF_FIGURES.get(index % 6), "\"p%d\""::formatted)));
        return "{\"version\": 1, \"style\": {\"preset\": \"one-column\", \"settings\": {\"ignore_rows\": 0.3}}, \"runs\": {%s}, \"figures\": {%s}, \"tables\": {%s}}"
                .formatted(
                        listOf(0, RUNS, run -> "\"run%d\": \"library:%s\"".formatted(run, ids.get(run))),
                        listOf(0, 12, figure),
                        listOf(
                                0,
                                5,
                                table -> "\"table%d\": {\"parameters\": [%s]}"
                                        .formatted(table, listOf(6 * table, 6, "\"p%d\""::formatted))));
    }

    private static String listOf(int first, int count, IntFunction<String> item) {
        return IntStream.range(first, first + count).mapToObj(item).collect(Collectors.joining(", "));
    }
}
