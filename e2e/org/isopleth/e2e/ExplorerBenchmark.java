package org.isopleth.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Prints how long the Explorer takes on a large run. It is run by name, and asserts no time. */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class ExplorerBenchmark extends BrowserCase {
    private static final int TRIES = Integer.getInteger("tries", 7);
    private static final int SESSIONS = 40;
    private static final int SECONDS = Integer.getInteger("seconds", 300);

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
    void oneUser() throws Exception {
        Jar own = serve();
        Path archive = archive("planck", 100_000, 60);
        for (int copy = 0; copy < 2 * TRIES; copy++) {
            saveView("View " + (char) ('A' + copy), store(archive), 10);
        }
        host.kill(); // So that no run is in memory.
        host = own.serve("--port", "0");
        var user = new TimedTab(new Tab(newSession(), host.address(), browserErrors));
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int copy = 0; copy < 2 * TRIES; copy++) {
            if (copy == TRIES) {
                times.clear(); // The first half warms the server up.
                warmUp(user);
            }
            TimedTab.Times opened = user.openView(host.address(), "View " + (char) ('A' + copy));
            BiConsumer<String, Double> note = (what, time) -> {
                times.computeIfAbsent(what, key -> new ArrayList<>()).add(time);
                user.tab().page.waitForTimeout(400);
            };
            note.accept("Open a stored run: the first panel", opened.firstPanel());
            note.accept("Open a stored run: the whole triangle of 10", opened.lastPanel());
            note.accept("Open a stored run: with the table and R-1", opened.whole());
            note.accept("Change a colour", user.time("colour", "#208040").whole());
            TimedTab.Times cut = user.time("burnIn", "10%");
            note.accept("Change the burn-in: the triangle", cut.lastPanel());
            note.accept("Change the burn-in: with the table and R-1", cut.whole());
            note.accept("Add an eleventh parameter", user.time("tick", "p10").whole());
        }
        times.forEach(Timings::print);
    }

    @Test
    void aClassOfForty() throws Exception {
        serve();
        System.out.println("At the start: " + memory());
        saveView("For the class", store(archive("planck", 100_000, 60)), 5);
        var first = new TimedTab(new Tab(newSession(), host.address(), browserErrors));
        first.openView(host.address(), "For the class");
        warmUp(first);
        first.tab().page.close();
        List<TimedTab> all = new ArrayList<>();
        while (all.size() < SESSIONS) {
            all.add(new TimedTab(new Tab(newSession(), host.address(), browserErrors)));
            all.get(all.size() - 1).openView(host.address(), "For the class");
        }
        double start = System.currentTimeMillis() + 3000;
        for (int session = 0; session < SESSIONS; session++) {
            all.get(session).tab().page.evaluate(KEEP_CHANGING, List.of(session, SESSIONS, start, SECONDS / 10));
        }
        Timings.print(
                "A change, among " + SESSIONS + " sessions",
                all.stream()
                        .flatMap(each -> ((List<?>) each.tab().page.evaluate("results")).stream())
                        .map(time -> ((Number) time).doubleValue())
                        .toList());
        System.out.println("At the end: " + memory());
        all.forEach(each -> each.tab().page.close());
        Thread.sleep(85_000);
        System.out.println("85 s after they have left: " + memory());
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
        FigureSpec large = triangle(store(archive("large", 1_000_000, 30)), 30).withSetting("estimator", "adaptive");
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
            Duration before = processorTime();
            Thread.sleep(1000);
            System.out.println("Second " + second + " after its tab is closed: "
                    + processorTime().minus(before).toMillis() + " ms of processor time");
        }
    }

    /** Repeats the timed changes until Java has compiled the code that they use. */
    private static void warmUp(TimedTab user) {
        for (int step = 1; step <= 30; step++) {
            user.time("burnIn", step + ".5%");
            user.time("tick", "p5");
            user.time("colour", "#" + (100_000 + step));
        }
    }

    private Jar serve() throws Exception {
        Jar own = new Jar(files.resolve("host")).withUsualOptions();
        host = own.serve("--port", "0");
        return own;
    }

    private Path archive(String name, int rows, int parameters) throws IOException {
        return Fixtures.zip(
                LargeRun.write(files.resolve(name), rows, parameters).getParent());
    }

    private String store(Path archive) throws IOException {
        return new Api(host.address(), "").upload(archive);
    }

    private void saveView(String name, String dataset, int parameters) {
        String spec = SpecJson.write(triangle(dataset, parameters), false);
        new Api(host.address(), "").post("views?name=" + URLEncoder.encode(name, UTF_8), spec);
    }

    private static FigureSpec triangle(String dataset, int parameters) {
        return FigureSpec.of(List.of("library:" + dataset)).withParameters(LargeRun.names(parameters));
    }

    private Duration processorTime() {
        return host.process().info().totalCpuDuration().orElseThrow();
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
