package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GrowingRunTest extends LiveFixtures {
    private static final String MANY_ROWS = ROWS.repeat(10_000);

    private GrowingRun start(String rows) {
        write("a/run.paramnames", NAMES);
        write("a/run_1.txt", rows);
        var run = new GrowingRun(folder, "a/run");
        assertAsFresh(run, "a/run");
        return run;
    }

    private static Run latest(GrowingRun run) {
        return run.read(run.poll(), ReadingCorrections.NONE);
    }

    private static void assertRefused(GrowingRun run, GrowingRun.State state, String words) {
        assertThatThrownBy(() -> run.read(state, ReadingCorrections.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
        assertThatThrownBy(() -> run.copy(state, (name, bytes, content) -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void takesALineOnlyOnceItIsWhole() {
        GrowingRun run = start(MANY_ROWS + "1 12 0.3 7");
        assertThat(latest(run).warnings()).singleElement().asString().contains("line 20001", "half-written");
        append("a/run_1.txt", "5\r");
        assertThat(column(latest(run), "y")).hasSize(20_001).endsWith(75);
        append("a/run_1.txt", "\n1 13 oops 8\r\n");
        assertRefusedAt(run, "line 20002");
        assertThat(run.poll().restarts()).isZero();
    }

    private static void assertRefusedAt(GrowingRun run, String line) {
        assertThatThrownBy(() -> latest(run)).hasMessageContaining(line);
    }

    @Test
    void countsEachKindOfRestart() throws IOException {
        GrowingRun run = start(MANY_ROWS);
        Path chain = folder.resolve("a/run_1.txt");
        GrowingRun.State first = run.poll();
        write("a/run_1.txt", ROWS.repeat(9990) + "3 10 0.9 5\n".repeat(100));
        assertRefused(run, first, "a/run_1.txt was rewritten");
        assertThat(assertAsFresh(run, "a/run").restarts()).isEqualTo(1);
        Files.move(Files.copy(chain, folder.resolve("new")), chain, StandardCopyOption.REPLACE_EXISTING);
        assertThat(assertAsFresh(run, "a/run").restarts()).isEqualTo(2);
        write("a/run_1.txt", ROWS);
        assertThat(assertAsFresh(run, "a/run").restarts()).isEqualTo(3);
        FileTime time = Files.getLastModifiedTime(chain);
        Files.setLastModifiedTime(write("a/run_1.txt", ROWS.replace('5', '7')), time);
        assertThat(assertAsFresh(run, "a/run").restarts()).isEqualTo(4);
        Files.delete(chain);
        assertThat(assertAsFresh(run, "a/run").restarts()).isEqualTo(5);
        assertRefused(run, run.poll(), "no run at a/run");
        write("a/run_1.txt", ROWS);
        assertThat(assertAsFresh(run, "a/run").restarts()).isEqualTo(5);
    }

    @Test
    void readsAgainWhatHasANewTimeAndTheSameLength() throws IOException {
        GrowingRun run = start(MANY_ROWS);
        GrowingRun.State first = run.poll();
        Path chain = write("a/run_1.txt", ROWS.repeat(300) + ROWS.replace('5', '7') + ROWS.repeat(9699));
        Files.setLastModifiedTime(chain, FileTime.from(first.modified().plusSeconds(1)));
        assertThat(column(latest(run), "y")[600]).isEqualTo(7);
        append("a/run_1.txt", ROWS);
        assertRefused(run, first, "rewritten");
    }

    @Test
    void refusesACopyDuringWhichAFileIsRewritten() {
        GrowingRun run = start(MANY_ROWS);
        assertThatThrownBy(() ->
                        run.copy(run.poll(), (name, bytes, content) -> write("a/run_1.txt", "1 1 1 1\n" + MANY_ROWS)))
                .hasMessageContaining("rewritten");
    }

    @Test
    void noticesNewChainsAndChangedCompanions() {
        GrowingRun run = start(MANY_ROWS);
        write("a/run_2.txt", "");
        assertAsFresh(run, "a/run");
        append("a/run_2.txt", ROWS);
        write("a/run.ranges", "x 0 1\n");
        write("a/run.paramnames", "x\nz\n");
        GrowingRun.State state = assertAsFresh(run, "a/run");
        assertThat(names(latest(run))).containsExactly("x", "z");
        assertThat(state.bytes()).isEqualTo(MANY_ROWS.length() + ROWS.length() + 10);
        assertThat(state.restarts()).isZero();
    }

    @Test
    void takesBackAChainThatIsStartedAgainAfterTheOthers() {
        SamplerFiles.stan().forEach(this::write);
        var run = new GrowingRun(folder, "toy-1.csv");
        write("other.csv", "");
        assertAsFresh(run, "toy-1.csv");
        append("other.csv", SamplerFiles.stan().getOrDefault("toy-2.csv", "").replace("id = 2", "id = 3"));
        assertThat(latest(run).samples().chains()).isEqualTo(3);
        for (String name : List.of("toy-1.csv", "toy-2.csv", "other.csv")) {
            write(name, SamplerFiles.stan().getOrDefault("toy-1.csv", "").replace("mu", "nu"));
            assertAsFresh(run, "toy-1.csv");
        }
        assertThat(latest(run).samples().chains()).isEqualTo(3);
    }

    @Test
    void paysNoHeedToOtherRuns() {
        for (int other = 2; other < 500; other++) {
            write("run" + other + "_1.txt", ROWS);
        }
        write("run1.paramnames", NAMES);
        write("run1_1.txt", ROWS);
        var run = new GrowingRun(folder, "run1");
        GrowingRun.State state = run.poll();
        append("run10_1.txt", ROWS);
        write("run1_b_1.txt", ROWS);
        write("run1.progress", "1\n");
        assertThat(run.poll()).isEqualTo(state);
        assertThat(run.bytesRead()).isLessThan(100L * ROWS.length());
    }

    static Stream<Map<String, String>> finishedRuns() {
        return SamplerFiles.allAnd(List.of(
                Map.of("pc.txt", ROWS, "pc.prior_info", "1\n"),
                Map.of("a_1.txt", ROWS, "a.txt", ROWS, "a1.txt", ROWS, "a2.txt", ""),
                Map.of("t.csv", "x,y\n1,2\n", "t.ranges", "x 0 1\n")));
    }

    @ParameterizedTest
    @MethodSource("finishedRuns")
    void readsAndCopiesEveryLayout(Map<String, String> files) throws IOException {
        files.forEach((name, content) -> write("in/" + name, content));
        write("packed/all.zip", zip(files));
        write("all.tar.gz", tarGz(files));
        assertThat(Runs.find(folder)).hasSizeGreaterThanOrEqualTo(3);
        for (FoundRun found : Runs.find(folder)) {
            var run = new GrowingRun(folder, found.id());
            Path copy = copyOf(run, assertAsFresh(run, found.id()));
            assertThat(outcome(() -> Runs.read(copy, found.id(), ReadingCorrections.NONE)))
                    .isEqualTo(outcome(() -> latest(run)))
                    .hasSizeGreaterThan(1);
        }
    }

    @Test
    void readsAgainWhatIsWrittenWhole() throws IOException {
        SamplerFiles.emcee(folder.resolve("e.h5"));
        List<String> ids = List.of("e.h5", "g", "u", "n.npy", "z.zip/z");
        List<GrowingRun> runs =
                ids.stream().map(id -> new GrowingRun(folder, id)).toList();
        for (int rows = 100; rows <= 300; rows += 100) {
            String text = Sampler.BARE.text(rows, new Random(1));
            write("g_1.txt.gz", gzip(bytes(text)));
            write("u_1.txt", text.getBytes(StandardCharsets.UTF_16LE));
            write("z.zip", zip(Map.of("z_1.txt", text)));
            write("n.npy", SamplerFiles.npy("'<f8'", false, "(" + rows + ", 2)", new double[2 * rows]));
            for (int index = 0; index < ids.size(); index++) {
                GrowingRun run = runs.get(index);
                assertThat(assertAsFresh(run, ids.get(index)).restarts()).isZero();
                assertThat(latest(run).samples().rows()).isEqualTo(index == 0 ? 4 : rows);
            }
        }
    }

    @Test
    void neverTakesAnIdForAPath() throws IOException {
        write("secret_1.txt", ROWS);
        write("open/.hidden/secret_1.txt", ROWS);
        write("secret.zip", zip(Map.of("s_1.txt", ROWS)));
        Files.createSymbolicLink(folder.resolve("open/link"), folder);
        for (String id : List.of(
                "../secret",
                "../secret.zip/s",
                folder + "/secret",
                "link/secret",
                "link/secret.zip/s",
                ".hidden/secret",
                "\0/x",
                "/",
                "")) {
            var run = new GrowingRun(folder.resolve("open"), id);
            assertRefused(run, run.poll(), "There is no");
            assertThat(run.bytesRead()).isZero();
        }
    }

    @Test
    void doesNotFollowWhatBecomesALink() throws IOException {
        GrowingRun run = start(ROWS);
        write("a/run_2.txt", ROWS);
        GrowingRun.State both = run.poll();
        Path second = folder.resolve("a/run_2.txt");
        Files.createSymbolicLink(second, Files.move(second, elsewhere.resolve("moved.txt")));
        assertRefused(run, both, "a/run_2.txt");
        GrowingRun.State one = assertAsFresh(run, "a/run");
        assertThat(latest(run).warnings()).singleElement().asString().contains("leads out of the folder");

        Files.createSymbolicLink(folder.resolve("a"), Files.move(folder.resolve("a"), elsewhere.resolve("a")));
        assertRefused(run, one, "removed");
        assertRefused(run, run.poll(), "There is no");
    }

    @Test
    void followsALinkWithinTheFolder() throws IOException {
        GrowingRun run = start(ROWS);
        Files.createSymbolicLink(folder.resolve("a/run_2.txt"), write("store/rows", ROWS));
        assertAsFresh(run, "a/run");
        append("store/rows", ROWS);
        assertThat(latest(run).samples().chainLengths()).containsExactly(2, 4);
    }

    @Test
    void givesWholeRowsToSeveralThreadsWhileASamplerWrites() {
        GrowingRun run = start("1 1 0 0\n");
        var writing = CompletableFuture.runAsync(
                () -> IntStream.range(1, 5000).forEach(row -> {
                    append("a/run_1.txt", "1 1 " + row);
                    append("a/run_1.txt", " 0\n");
                }),
                task -> new Thread(task).start());
        IntStream.range(0, 3).parallel().forEach(reader -> {
            while (!writing.isDone()) {
                try {
                    double[] values = column(latest(run), "x");
                    assertThat(IntStream.range(0, values.length).allMatch(row -> values[row] == row))
                            .isTrue();
                } catch (BadInputException refusal) {
                    throw new AssertionError(refusal);
                }
            }
        });
        assertThat(column(latest(run), "x")).hasSize(5000);
        assertThat(run.poll().restarts()).isZero();
    }
}
