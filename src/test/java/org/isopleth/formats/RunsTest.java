package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunsTest extends Fixtures {
    private static final Map<String, String> TWO_RUNS = Map.of(
            "a/run_1.txt", ROWS, "a/run.paramnames", NAMES, "b.csv", "z\n1\n2\n", "__MACOSX/a/._run_1.txt", "\0\5");

    @ParameterizedTest
    @ValueSource(strings = {"a/run", "a/run_2.txt", "a/run.paramnames", "a/run.covmat", "a", ""})
    void anyPartOfARunStandsForAllOfIt(String root) throws IOException {
        write("a/run_1.txt", ROWS);
        write("a/run_1.txt.gz", gzip(bytes(ROWS)));
        write("a/run_2.txt.gz", gzip(bytes(ROWS)));
        write("a/run.paramnames", NAMES);
        write("a/run.covmat", "# x y\n1 0\n0 1\n");
        write("a/README.txt", "Chains for paper 2.\n");

        assertThat(read(root).name()).isEqualTo("run");
        assertThat(read(root).samples().chainLengths()).containsExactly(2, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"runs.zip", "runs.tar.gz"})
    void anArchiveOfSeveralRunsSaysHowToNameOne(String name) throws IOException {
        Path archive = write(name, name.endsWith("zip") ? zip(TWO_RUNS) : tarGz(TWO_RUNS));

        assertThat(read(name).warnings()).singleElement().asString().contains("also has tables", "b.csv");
        Map<String, String> grid =
                Map.of("a/run_1.txt", ROWS, "a/run.paramnames", NAMES, "b/run_1.txt", ROWS, "b/run.paramnames", NAMES);
        write("more/" + name, name.endsWith("zip") ? zip(grid) : tarGz(grid));
        assertRefused("more/" + name, "2 runs", name + "/a/run", name + "/b/run");
        Files.delete(folder.resolve("more/" + name));
        assertThat(names(read(name + "/a/run"))).containsExactly("x", "y");
        assertThat(Runs.find(archive))
                .containsExactly(
                        new FoundRun("a/run", "run", "getdist", false, 1, List.of(name), ReadingCorrections.NONE),
                        new FoundRun("b.csv", "b", "table", true, 1, List.of(name), ReadingCorrections.NONE));
        assertThat(names(Runs.read(archive, "b.csv", ReadingCorrections.NONE))).containsExactly("z");
        assertThat(names(Runs.read(folder, "b.csv", ReadingCorrections.NONE))).containsExactly("z");
    }

    @Test
    void theFilesOfAFoundRunAreEnoughToReadIt(@TempDir Path copies) throws IOException {
        TWO_RUNS.forEach(this::write);
        write("a/run.ranges", "x 0 1\n");
        write("a/run.txt", "1 1 1 1\n");
        write("deep/runs.zip", zip(TWO_RUNS));
        List<FoundRun> found = Runs.find(folder);

        assertThat(found)
                .extracting(FoundRun::id)
                .containsExactly("a/run.txt", "a/run_1.txt", "b.csv", "deep/runs.zip/a/run", "deep/runs.zip/b.csv");
        for (FoundRun run : found) {
            Path copy = Files.createTempDirectory(copies, "run");
            for (String file : run.files()) {
                Files.createDirectories(copy.resolve(file).getParent());
                Files.copy(folder.resolve(file), copy.resolve(file));
            }
            assertThat(Runs.read(copy, run.id(), ReadingCorrections.NONE))
                    .usingRecursiveComparison()
                    .isEqualTo(Runs.read(folder, run.id(), ReadingCorrections.NONE));
        }
    }

    @Test
    void staysInsideTheFolder() throws IOException {
        write("in/run_1.txt", ROWS);
        write("in/run.paramnames", NAMES);
        write("out/t.csv", "a\n1\n");
        Files.createSymbolicLink(folder.resolve("in/run_2.txt"), write("out/chain.txt", ROWS));
        Files.createSymbolicLink(folder.resolve("in/more"), folder.resolve("out"));
        Files.createSymbolicLink(folder.resolve("in/loop"), folder.resolve("in"));

        assertThat(Runs.find(folder.resolve("in")))
                .singleElement()
                .extracting(FoundRun::files)
                .isEqualTo(List.of("run_1.txt", "run.paramnames"));
        assertThat(read("in").warnings()).singleElement().asString().contains("run_2.txt", "leads out");
        assertThatThrownBy(() -> Runs.read(folder.resolve("in"), "../out/t.csv", ReadingCorrections.NONE))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void saysWhyNothingWasFound() throws IOException {
        write("plot.png", "\u0089PNG\r\n".getBytes(StandardCharsets.ISO_8859_1));
        write("chain.pkl", new byte[] {(byte) 0x80, 4, 0});
        write("cut.zip", Arrays.copyOf(zip(TWO_RUNS), 100));
        write("cut.tgz", Arrays.copyOf(tarGz(TWO_RUNS), 150));
        write("run.paramnames", NAMES);

        assertThat(Runs.find(folder)).isEmpty();
        assertThat(Runs.nothingFound(folder))
                .hasMessageContainingAll(
                        "plot.png is a picture",
                        "pickle",
                        "cut.zip cannot be read: it is cut off",
                        "cut.tgz cannot be read: it is cut off",
                        "Isopleth expects")
                .hasMessageNotContaining("run.paramnames");
        assertRefused("missing/run", "does not exist");
        assertRefused("other", "no file or run named other");
    }

    @Test
    void aNeighbourNamedLikeAChainTakesNoChainAway() {
        List.of("run_1.txt", "run_2.txt", "run_2_1.txt").forEach(name -> write(name, ROWS));
        write("run.paramnames", NAMES);
        write("run_2.paramnames", NAMES);
        assertThat(read("run").samples().chains()).isEqualTo(2);
        assertThat(read("run_2").provenance().files()).containsExactly("run_2_1.txt");
    }

    @Test
    void readsEveryMemberOfAJoinedGzip() throws IOException {
        var joined = new ByteArrayOutputStream();
        joined.write(gzip(bytes("a\n1\n")));
        joined.write(gzip(bytes("2\n")));
        write("t.csv.gz", joined.toByteArray());
        assertThat(column(read("t.csv.gz"), "a")).containsExactly(1, 2);
    }

    @Test
    void refusesPastItsLimits() {
        write("long.csv", "a\n" + "1".repeat(InputSizeLimits.LINE_BYTES + 1));
        write("wide.csv", ("1,".repeat(InputSizeLimits.COLUMNS) + "1\n").repeat(2));
        assertRefused("long.csv", "line 2", "limit");
        assertRefused("wide.csv", "columns", "limit");
        assertThatThrownBy(() -> InputSizeLimits.checkUnpacked("a.zip", 1 << 20, 1L << 30))
                .hasMessageContaining("a.zip unpacks");
    }
}
