package org.isopleth.e2e;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

/**
 * Prints the times that a user waits for, each beside its target. It is run by name, and asserts no time. All parts but
 * the first share one warm server.
 */
@Timeout(value = 1, unit = TimeUnit.HOURS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TargetBenchmark extends BrowserCase {
    private static final int TRIES = Integer.getInteger("tries", 5);

    /** The first openings of a stored run, and the first upload, only warm the server up. */
    private static final int UNTIMED_OPENINGS = 3;

    private static final int HEAP_MEBIBYTES = Integer.getInteger("heap", 2048);
    private static final int ROWS_IN_100_MB = 113_000;
    private static final int MOST_OVERLAY_RATIO = 11;
    private static final String HEADING = "From chains to a triangle plot";
    private static final List<String> DATASETS = new ArrayList<>();
    private static Jar.Server host;

    /** No two timed figures have the same burn-in, so that none is found in the cache. */
    private int burnIn = 2000;

    @AfterAll
    static void stopHost() throws Exception {
        if (host != null) {
            assertNoExceptionsInLog(host);
            host.kill();
        }
    }

    @Test
    @Order(1)
    void startOfAServer() throws Exception {
        Thread.sleep(4000); // The tests' own server is still drawing its examples.
        List<Double> ready = new ArrayList<>();
        List<Double> home = new ArrayList<>();
        for (int attempt = 0; attempt < Math.min(TRIES, 3); attempt++) {
            Jar own = new Jar(files.resolve("start" + attempt)).withUsualOptions();
            var tab = new Tab(newSession(), List.of("http://127.0.0.1"), browserErrors);
            long start = System.nanoTime();
            Jar.Server started = own.serve("--port", "0");
            ready.add((System.nanoTime() - start) / 1e6);
            tab.open(started.address()).page.waitForFunction("document.querySelector('main h1')");
            home.add((System.nanoTime() - start) / 1e6);
            tab.page.close();
            started.kill();
        }
        Timings.printBeside(5000, "A server with a new data folder is ready", ready);
        Timings.print("The same, until a new browser shows the home page", home);
    }

    @Test
    @Order(2)
    void storedRun() throws Exception {
        TimedTab user = warmUser();
        List<Double> pictures = new ArrayList<>();
        List<TimedTab.Times> opened = new ArrayList<>();
        List<TimedTab.Times> cut = new ArrayList<>();
        List<Double> colours = new ArrayList<>();
        List<Double> ticks = new ArrayList<>();
        for (int copy = UNTIMED_OPENINGS; copy < DATASETS.size(); copy++) {
            opened.add(user.openView(host.address(), viewName(copy)));
            pictures.add(user.pictureTime());
            colours.add(afterAPause(user, "colour", "#208040").whole());
            cut.add(afterAPause(user, "burnIn", "10%"));
            ticks.add(afterAPause(user, "tick", "p10").whole());
        }
        Timings.printBeside(300, "Open a saved view: its stored picture", pictures);
        Timings.printBeside(300, "The same: the first panel", each(opened, TimedTab.Times::firstPanel));
        Timings.printBeside(700, "The same: the whole triangle of 10", each(opened, TimedTab.Times::lastPanel));
        Timings.print("The same: with the table and R-1", each(opened, TimedTab.Times::whole));
        Timings.printBeside(400, "A new burn-in: the whole triangle of 10", each(cut, TimedTab.Times::lastPanel));
        Timings.print("The same: with the table and R-1", each(cut, TimedTab.Times::whole));
        Timings.print("Change a colour", colours);
        Timings.print("Add an eleventh parameter", ticks);
    }

    @Test
    @Order(3)
    void overlaidRuns() throws Exception {
        TimedTab user = warmUser();
        user.openView(host.address(), viewName(0));
        timeOverlay(user, DATASETS.size()); // This reads every run.
        for (int few : List.of(1, 3)) {
            List<TimedTab.Times> ofFew = new ArrayList<>();
            List<TimedTab.Times> ofMany = new ArrayList<>();
            for (int attempt = 0; attempt < Math.min(TRIES, 3); attempt++) {
                ofFew.add(timeOverlay(user, few));
                ofMany.add(timeOverlay(user, 10 * few));
            }
            printRatio(few, "the triangle of 5", ofFew, ofMany, TimedTab.Times::lastPanel);
            printRatio(few, "with the table and R-1", ofFew, ofMany, TimedTab.Times::whole);
        }
    }

    @Test
    @Order(4)
    void upload() throws Exception {
        TimedTab user = warmUser();
        Path written = LargeRun.write(files.resolve("sent"), ROWS_IN_100_MB, 60).getParent();
        List<TimedTab.Times> times = new ArrayList<>();
        for (int attempt = 0; attempt <= Math.min(TRIES, 3); attempt++) {
            times.add(user.loadHome(host.address(), HEADING).timeUpload(linksTo(written, "sent" + attempt)));
        }
        times.remove(0);
        Timings.printBeside(2000, "From the last byte of 100 MB to the figure", each(times, TimedTab.Times::lastPanel));
        Timings.print("The same: with the table and R-1", each(times, TimedTab.Times::whole));
    }

    @Test
    @Order(5)
    void verdict() throws Exception {
        TimedTab user = warmUser();
        Path wide = LargeRun.write(files.resolve("wide"), 4000, 5000).getParent();
        FigureSpec spec = LargeRun.triangle(api().upload(Fixtures.zip(wide)), 5);
        List<Double> progress = new ArrayList<>();
        List<Double> verdicts = new ArrayList<>();
        for (int attempt = 0; attempt < Math.min(TRIES, 3); attempt++) {
            String address = SiteAddresses.ofFigure(spec.withSetting("ignore_rows", "" + (1 + attempt)));
            List<Double> times = user.loadHome(host.address(), HEADING)
                    .timeUntil("follow", address + "&tab=convergence", ".testing:not([hidden])", ".card.verdict");
            progress.add(times.get(0));
            verdicts.add(times.get(1));
            user.tab().page.locator(".explorer[data-state=done]").waitFor();
        }
        Timings.printBeside(4000, "The Convergence tab of 5,000 parameters: the outcome", progress);
        Timings.printBeside(4000, "The same: the verdict with its reasons", verdicts);
    }

    /** Returns a tab of the shared server. The first call stores the runs, restarts the server, and warms it up. */
    private TimedTab warmUser() throws Exception {
        boolean isFirst = host == null;
        if (isFirst) {
            Jar own = new Jar(shared.resolve("host")).withHeap(HEAP_MEBIBYTES);
            host = own.serve("--port", "0");
            Path archive = Fixtures.zip(
                    LargeRun.write(files.resolve("planck"), 100_000, 60).getParent());
            for (int copy = 0; copy < UNTIMED_OPENINGS + TRIES; copy++) {
                DATASETS.add(api().upload(archive));
                api().saveView(viewName(copy), LargeRun.triangle(DATASETS.get(copy), 10));
            }
            host.kill(); // So that no run is in memory.
            host = own.serve("--port", "0");
        }
        var user = new TimedTab(new Tab(newSession(), host.address(), browserErrors));
        for (int copy = 0; isFirst && copy < UNTIMED_OPENINGS; copy++) {
            user.openView(host.address(), viewName(copy));
            if (copy == 0) {
                user.warmUp();
            }
        }
        return user;
    }

    private static Api api() {
        return new Api(host.address(), "");
    }

    private static String viewName(int copy) {
        return "View " + (char) ('A' + copy);
    }

    private static TimedTab.Times afterAPause(TimedTab user, String action, String value) {
        user.tab().page.waitForTimeout(400);
        return user.time(action, value);
    }

    /** The stored runs are taken in turn. Each has its own burn-in, so none shares a result with another. */
    private TimedTab.Times timeOverlay(TimedTab user, int runs) {
        List<DatasetSpec> datasets = IntStream.range(0, runs)
                .mapToObj(run -> DatasetSpec.of("library:" + DATASETS.get(run % DATASETS.size()))
                        .withSetting("ignore_rows", Integer.toString(burnIn++)))
                .toList();
        return afterAPause(
                user,
                "follow",
                SiteAddresses.ofFigure(LargeRun.triangle(DATASETS.get(0), 5).withDatasets(datasets)));
    }

    private static void printRatio(
            int few,
            String what,
            List<TimedTab.Times> ofFew,
            List<TimedTab.Times> ofMany,
            ToDoubleFunction<TimedTab.Times> part) {
        double shorter = Timings.median(each(ofFew, part));
        double longer = Timings.median(each(ofMany, part));
        System.out.printf(
                Locale.ROOT,
                "%-56s medians %4.0f and %4.0f ms, ratio %.1f; target %d: %s%n",
                few + " and " + 10 * few + " overlaid runs: " + what,
                shorter,
                longer,
                longer / shorter,
                MOST_OVERLAY_RATIO,
                longer <= MOST_OVERLAY_RATIO * shorter ? "met" : "MISSED");
    }

    /** Returns a run's files under another root, so that the server does not take them for new chains of the last. */
    private Path[] linksTo(Path folder, String root) throws IOException {
        List<Path> links = new ArrayList<>();
        try (Stream<Path> own = Files.list(folder)) {
            for (Path file : own.toList()) {
                links.add(Files.createLink(
                        files.resolve(file.getFileName().toString().replace("run", root)), file));
            }
        }
        return links.toArray(Path[]::new);
    }

    private static List<Double> each(List<TimedTab.Times> times, ToDoubleFunction<TimedTab.Times> part) {
        return times.stream().map(part::applyAsDouble).toList();
    }
}
