package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.core.Numbers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunsCommandTest {
    @TempDir
    Path folder;

    /** Writes two chains of a Gaussian x and a one-sided m. The second chain's x is shifted. */
    private void write(String root, double shift) throws IOException {
        Path path = folder.resolve("grid/" + root);
        Files.createDirectories(path.getParent());
        var random = new Random(root.length());
        for (int chain = 1; chain <= 2; chain++) {
            var rows = new StringBuilder();
            for (int row = 0; row < 1500; row++) {
                rows.append("1 0 " + (random.nextGaussian() + (chain - 1) * shift) + " "
                        + Math.abs(random.nextGaussian()) + "\n");
            }
            Files.writeString(Path.of(path + "_" + chain + ".txt"), rows);
        }
        Files.writeString(Path.of(path + ".paramnames"), "x\nm\n");
        Files.writeString(Path.of(path + ".ranges"), "m 0 N\n");
    }

    @BeforeEach
    void writeGrid() throws IOException {
        write("lcdm/BAO/chain", 0);
        write("mnu/BAO/chain", 3);
        write("mnu/CMB/chain", 0);
        Files.writeString(folder.resolve("grid/mnu/CMB/chain_1.txt"), "1 0 1 2\n1 0 oops\n1 0 1 2\n");
    }

    @Test
    void eachRunHasTheNumbersOfStatsAndConvergeUnderTheSameBurnIn() throws IOException {
        JsonNode runs = Outcome.of(folder, "runs", "@grid", "--params", "*", "--set", "ignore_rows=0.2", "--json")
                .json()
                .path("runs");

        assertThat(runs).extracting(run -> run.path("converged").toString()).containsExactly("true", "false", "null");
        assertThat(runs.at("/2/error").asText()).contains("chain_1.txt, line 2");
        for (JsonNode run : List.of(runs.get(0), runs.get(1))) {
            String root = run.path("root").asText();
            JsonNode stats = Outcome.of(folder, "stats", root, "--set", "ignore_rows=0.2", "--json")
                    .json();
            JsonNode converge = Outcome.of(folder, "converge", root, "--set", "ignore_rows=0.2", "--json")
                    .json();
            for (String field : List.of("chains", "rows", "burnIn")) {
                assertThat(run.get(field)).isEqualTo(stats.required(field));
            }
            assertThat(run.get("rMinus1")).isEqualTo(converge.required("rMinus1"));
            assertThat(Outcome.of(folder, "stats", root, "--set", "ignore_rows=0.2")
                            .out())
                    .contains(Numbers.count(
                            Math.round(run.path("effectiveSamples").asDouble()), "effective sample"));
            for (String field : List.of("/level", "/lower", "/upper", "/latex")) {
                assertThat(run.at("/limits/0" + field)).isEqualTo(stats.requiredAt("/parameters/0/limits/0" + field));
                assertThat(run.at("/limits/1" + field)).isEqualTo(stats.requiredAt("/parameters/1/limits/1" + field));
            }
        }
    }

    @Test
    void anArchiveIsFilteredByWordsAndAnUnconvergedLimitIsMarked() throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("grid.zip")));
                Stream<Path> files = Files.walk(folder.resolve("grid"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                zip.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
        Outcome listed = Outcome.of(folder, "runs", "@grid.zip", "--filter", "bao MNU", "--params", "m,typo");

        assertThat(listed.out())
                .containsPattern("grid.zip/grid/mnu/BAO/chain +not converged .* < [\\d.]+ \\(95%\\) !")
                .contains("1 run: 1 not converged.");
        assertThat(listed.err()).contains("None of these runs has a limit on typo");
        assertThat(Outcome.of(folder, "runs", "@grid.zip", "--filter", "-bao -cmb")
                        .err())
                .contains("None of the 3 runs");
        assertThat(Outcome.of(folder, "runs", "@nowhere").err()).contains("is not a folder or an archive");
    }
}
