package org.isopleth.e2e;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Prints how long a chains folder of many runs takes to list, and the memory that it takes. It is run by name, on Linux,
 * and asserts no time. The runs are hard links to one run's files, so the disk is not what is timed.
 */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class GridBenchmark extends BrowserCase {
    private static final int RUNS = Integer.getInteger("runs", 500);
    private static final int ROWS = 20_000;
    private static final int PARAMETERS = 30;
    private static final int HEAP_MEBIBYTES = 512;
    private static final int TRIES = 5;
    private static final String LISTING = "runs?wait=false&params=p0,p3,p4";

    @Test
    void measure() throws Exception {
        String grid = writeGrid().toString();
        Jar own = new Jar(files.resolve("jar")).withHeap(HEAP_MEBIBYTES);
        System.out.printf(
                Locale.ROOT, "%,d runs of %,d × %d, with a heap of %d MiB%n", RUNS, ROWS, PARAMETERS, HEAP_MEBIBYTES);
        Jar.Server host = own.serve("--port", "0", "--chains", grid);
        try {
            printListing("The first listing, until every run is summarised", host, 1);
            printListing("The second listing and later ones, by the API", host, TRIES);
            printPage("The home page, from its request to its rows", host);
            System.out.println("The server's peak: "
                    + (ScaleBenchmark.peakKibibytes(host.process().toHandle()) >> 10) + " MiB resident");
            assertNoExceptionsInLog(host);
            host.kill();
            host = own.serve("--port", "0", "--chains", grid);
            new Api(host.address(), "").get("me"); // The first request of any kind starts the web framework.
            printListing("The first listing after a restart, by the API", host, 1);
            printPage("The home page after a restart", host);
        } finally {
            host.kill();
        }
        ScaleBenchmark.measure(own, "runs", grid, "--json");
    }

    private Path writeGrid() throws IOException {
        Path[] originals = Fixtures.filesIn(
                LargeRun.write(files.resolve("one"), ROWS, PARAMETERS).getParent());
        for (int run = 0; run < RUNS; run++) {
            Path folder = Files.createDirectories(files.resolve("grid/model" + run / 20 + "/data" + run % 20));
            for (Path file : originals) {
                Files.createLink(folder.resolve(file.getFileName()), file);
            }
        }
        return files.resolve("grid");
    }

    /** Times listings, each until it has a current summary of every run. */
    private static void printListing(String what, Jar.Server host, int tries) throws InterruptedException {
        var api = new Api(host.address(), "");
        List<Double> times = new ArrayList<>();
        for (int count = 0; count < tries; count++) {
            long start = System.nanoTime();
            for (JsonNode runs = api.get(LISTING); currentIn(runs) < RUNS; runs = api.get(LISTING)) {
                // Asking often would hold up the summaries, which wait for all other work.
                Thread.sleep(Math.min(3000, (System.nanoTime() - start) / 20_000_000));
            }
            times.add((System.nanoTime() - start) / 1e6);
        }
        Timings.print(what, times);
        assertEquals(
                PARAMETERS,
                api.get("runs?filter=model0/data0/&params=*")
                        .at("/runs/0/limits")
                        .size());
    }

    private static long currentIn(JsonNode listing) {
        return listing.findValues("current").stream()
                .filter(JsonNode::asBoolean)
                .count();
    }

    private void printPage(String what, Jar.Server host) {
        var tab = new Tab(newSession(), List.of(host.address()), browserErrors);
        List<Double> times = new ArrayList<>();
        for (int count = 0; count < TRIES; count++) {
            long start = System.nanoTime();
            tab.open(host.address() + "/?limit=p0&limit=p3&limit=p4");
            tab.page.waitForFunction("document.querySelector('tr.run[aria-busy=false]')");
            times.add((System.nanoTime() - start) / 1e6);
        }
        Timings.print(what, times);
        tab.page.close();
    }
}
