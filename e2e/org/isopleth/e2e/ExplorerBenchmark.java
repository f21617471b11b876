package org.isopleth.e2e;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.FigureSpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Prints how the Explorer bears many users, many parameters and a heavy job. It is run by name, and asserts no time. */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class ExplorerBenchmark extends BrowserCase {
    private static final int SESSIONS = Integer.getInteger("sessions", 40);
    private static final int FULL_SECONDS = 300;
    private static final int SECONDS = Integer.getInteger("seconds", FULL_SECONDS);

    /** Each session changes the burn-in, a parameter and a colour in turn, and no two have the same burn-in.
     * The pages are not painted, since forty browsers would take the cores that the server is being timed on. */
    private static final String KEEP_CHANGING = """
            ([session, sessions, start, rounds]) => {
              const changes = [
                (round) => timed('burnIn', `${1000 + round * sessions + session}`),
                () => timed('tick', `p${5 + session}`),
                (round) => timed('colour', `#${100000 + 9973 * round}`),
              ];
              document.body.style.display = 'none';
              window.results = (async () => {
                const times = [];
                for (let round = 0; round < rounds; round++) {
                  const due = start + 10000 * (round + session / sessions);
                  await new Promise((answer) => setTimeout(answer, due - Date.now()));
                  await changes[(round + session) % changes.length](round);
                  times.push(Date.now() - due);
                }
                return times;
              })();
            }""";

    private Jar.Server host;

    @AfterEach
    void stopHost() throws Exception {
        assertNoExceptionsInLog(host);
        host.kill();
    }

    @Test
    void aClassOfForty() throws Exception {
        serve();
        System.out.println("At the start: " + memory());
        saveView("For the class", store(archive("planck", 100_000, 60)), 5);
        var first = new TimedTab(new Tab(newSession(), host.address(), browserErrors));
        first.openView(host.address(), "For the class");
        first.warmUp();
        first.tab().page.close();
        List<TimedTab> all = new ArrayList<>();
        while (all.size() < SESSIONS) {
            all.add(new TimedTab(new Tab(newSession(), host.address(), browserErrors)));
            all.get(all.size() - 1).openView(host.address(), "For the class");
        }
        Duration before = host.processorTime();
        double start = System.currentTimeMillis() + 3000;
        for (int session = 0; session < SESSIONS; session++) {
            all.get(session).tab().page.evaluate(KEEP_CHANGING, List.of(session, SESSIONS, start, SECONDS / 10));
        }
        List<Double> times = all.stream()
                .flatMap(each -> TimedTab.numbers(each.tab().page.evaluate("results")).stream())
                .toList();
        Timings.print("A change, among " + SESSIONS + " sessions", times);
        long perChange = host.processorTime().minus(before).toMillis() / times.size();
        System.out.println("The server's processor time for a change: " + perChange + " ms. So " + 10_000 / perChange
                + " users who each make a change every 10 s fill a core.");
        System.out.println("At the end: " + memory());
        all.forEach(each -> each.tab().page.close());
        if (SECONDS >= FULL_SECONDS) {
            Thread.sleep(85_000);
            System.out.println("85 s after they have left: " + memory());
        }
    }

    @Test
    void fiveThousandParameters() throws Exception {
        serve();
        Path archive = archive("wide", 4000, 5000);
        var user = new TimedTab(new Tab(newSession(), host.address(), browserErrors));
        for (int copy = 0; copy < 3; copy++) {
            String name = "Wide " + copy;
            saveView(name, store(archive), 5);
            System.out.printf(
                    Locale.ROOT,
                    "5,000 parameters: open %s; search %.0f ms; add one %.0f ms; table of all %.0f ms; then a colour %.0f ms%n",
                    user.openView(host.address(), name),
                    user.timeSearch("p432"),
                    user.time("tick", "p4321").whole(),
                    user.time("tableOfAll", "").whole(),
                    user.time("colour", "#208040").whole());
        }
    }

    @Test
    void besideAHeavyJob() throws Exception {
        serve();
        saveView("Light", store(archive("planck", 100_000, 60)), 5);
        FigureSpec large =
                LargeRun.triangle(store(archive("large", 1_000_000, 30)), 30).withSetting("estimator", "adaptive");
        var user = new TimedTab(new Tab(newSession(), host.address(), browserErrors));
        user.openView(host.address(), "Light");
        IntStream.range(1, 20).forEach(step -> user.time("burnIn", step + "%"));
        Timings.print(
                "A burn-in, alone",
                IntStream.range(20, 25)
                        .mapToObj(step -> user.time("burnIn", step + "%").whole())
                        .toList());
        var heavy = new Tab(newSession(), host.address(), browserErrors);
        heavy.open(host.address() + "/" + SiteAddresses.ofFigure(large));
        heavy.page.locator(".explorer[data-state=working]").waitFor();
        Timings.print(
                "The same, beside an adaptive triangle of 30 on a million rows",
                IntStream.range(25, 30)
                        .mapToObj(step -> user.time("burnIn", step + "%").whole())
                        .toList());
        assertEquals("working", heavy.page.locator(".explorer").getAttribute("data-state"));
        heavy.page.close();
        for (int second = 1; second <= 5; second++) {
            Duration before = host.processorTime();
            Thread.sleep(1000);
            System.out.println("Second " + second + " after its tab is closed: "
                    + host.processorTime().minus(before).toMillis() + " ms of processor time");
        }
    }

    private void serve() throws Exception {
        host = new Jar(files.resolve("host")).withUsualOptions().serve("--port", "0");
    }

    private Path archive(String name, int rows, int parameters) throws IOException {
        return Fixtures.zip(
                LargeRun.write(files.resolve(name), rows, parameters).getParent());
    }

    private String store(Path archive) throws IOException {
        return new Api(host.address(), "").upload(archive);
    }

    private void saveView(String name, String dataset, int parameters) {
        new Api(host.address(), "").saveView(name, LargeRun.triangle(dataset, parameters));
    }

    /** Describes the heap and the resident memory of the server, without forcing a garbage collection. */
    private String memory() throws IOException, InterruptedException {
        String id = Long.toString(host.process().pid());
        Path answer = files.resolve("heap.txt");
        Process query = new ProcessBuilder(
                        Path.of(Jar.JAVA).resolveSibling("jcmd").toString(), id, "GC.heap_info")
                .redirectOutput(answer.toFile())
                .start();
        assertEquals(0, Deadline.waitForExit(query));
        return Stream.concat(
                        Files.readAllLines(answer).stream()
                                .filter(line -> line.contains("heap"))
                                .map(line -> line.replaceFirst("\\[.*", "")),
                        Files.readAllLines(Path.of("/proc", id, "status")).stream()
                                .filter(line -> line.startsWith("VmRSS")))
                .collect(Collectors.joining("; "))
                .replaceAll("\\s+", " ");
    }
}
