package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileCommandsTest {
    private static final double TIME = 1126259462.4;

    @TempDir
    Path folder;

    /** Chains 1 and 2 have x = 5 ± 2, and chain 4 is far from them. */
    @BeforeEach
    void writeRun() throws IOException {
        var random = new Random(5);
        for (int chain : new int[] {1, 2, 4}) {
            var rows = new StringBuilder();
            for (int row = 0; row < 3000; row++) {
                double z = random.nextGaussian();
                double m = Math.abs(random.nextGaussian());
                rows.append("2 " + (z * z + m * m) / 2 + " " + (5 + 2 * z + (chain == 4 ? 30 : 0)) + " " + m + " "
                        + (TIME + 0.01 * random.nextGaussian()) + " " + -m + " " + 3 * m * m + "\n");
            }
            Files.writeString(folder.resolve("run_" + chain + ".txt"), rows);
        }
        Files.writeString(folder.resolve("run.paramnames"), "x \\xi\nm m_\\nu\nt\nminus* -m\nsquare*\n");
        Files.writeString(folder.resolve("run.ranges"), "m 0 N\nminus N 0\nsquare 0 N\n");
    }

    private Outcome run(String... words) {
        return Outcome.of(folder, words);
    }

    private Outcome batch(String keys) throws IOException {
        Files.writeString(
                folder.resolve("base.ini"), "file_root = run\nexclude_chain = 4\nignore_rows = 0.9\nno_plots = T\n");
        Files.writeString(folder.resolve("job.ini"), "ignore_rows = 0.1\nDEFAULT(base.ini)\n" + keys);
        return run("batch", "@job.ini", "--out", "@out");
    }

    private List<String> lines(String extension) throws IOException {
        return Files.readAllLines(folder.resolve("out/run." + extension));
    }

    private static double field(String line, int index) {
        return Double.parseDouble(line.strip().split("\\s+")[index]);
    }

    @Test
    void batchWritesGetDistsLayouts() throws IOException {
        Outcome outcome = batch("make_single_samples = T\nplot_params = x\n");
        assertThat(outcome.out()).contains("2 chains, 5,400 rows, burn-in 10%");
        assertThat(outcome.err()).contains("not used: make_single_samples, plot_params\n");
        List<String> limits = lines("margestats");
        assertThat(limits.get(0)).isEqualTo("Marginalized limits: 0.68; 0.95; 0.99");
        assertThat(limits.get(2)).matches("parameter +mean +sddev +lower1 +upper1 +limit1 lower2.*limit3 ");
        assertThat(limits.get(3)).matches("x +( +-?\\d\\.\\d{7}E[+-]\\d\\d){4}  two .* \\\\xi");
        assertThat(field(limits.get(3), 7)).isCloseTo(5 + 1.96 * 2, within(0.2));
        assertThat(limits.get(4)).contains("0.0000000E+00").containsPattern(" > .* > .* > ");
        assertThat(field(limits.get(4), 7)).isCloseTo(1.96, within(0.08));
        assertThat(field(limits.get(5), 4) - TIME).isCloseTo(0.01, within(0.001));
        assertThat(limits.get(6)).startsWith("minus* ").containsPattern(" < .* < .* < ");
        assertThat(lines("covmat")).hasSize(4).startsWith("# x m t");
        assertThat(field(lines("covmat").get(1), 0)).isCloseTo(4, within(0.25));
        assertThat(field(lines("corr").get(1), 3)).isEqualTo(-1);
        assertThat(field(lines("likestats").get(4), 2)).isCloseTo(2, within(0.3));
        assertThat(lines("converge"))
                .contains("chain  markov_thin  indep_thin    nburn", "param sqrt(var(chain mean)/mean(chain var))");
    }

    @Test
    void chainsAreLeftOutByTheNumbersOfTheirFiles() throws IOException {
        for (int chain = 0; chain < 3; chain++) {
            Files.writeString(folder.resolve("chain" + chain + ".csv"), "a\n" + "1\n2\n".repeat(10 + chain));
        }
        Outcome outcome =
                batch("file_root = chain0.csv\nexclude_chain = 1 7\nignore_rows = 0\nno_plots = F\nplot_ext = py\n");
        assertThat(outcome.out()).contains("2 chains, 44 rows", "chain.pdf");
        assertThat(outcome.err()).contains("as asked: chain1.csv", "exclude_chain has 7", "PDF, and not py");
    }

    @Test
    void theFlagOutranksTheFile() throws IOException {
        batch("");
        assertThat(run("batch", "@job.ini", "@run", "--ignore_rows", "1000", "--out", "@out")
                        .out())
                .contains("4,000 rows");
        assertThat(run("batch", "@run", "--out", "@out").out())
                .contains("3 chains")
                .doesNotContain(".pdf");
    }

    @Test
    void principalComponentsFindAnExactPowerLaw() throws IOException {
        batch("PCA_num = 2\nPCA_params = square minus\nPCA_func = LM\nPCA_normparam = square\n");
        assertThat(String.join("\n", lines("PCA")))
                .containsPattern("PC1 \\(e-value: 0.000000\\)\n.*\\^\\{1.000000}\n.*\\^\\{-2.000000}\n +=.1.000000 ");
    }

    @Test
    void batchDrawsWhatTheFileAsksFor() throws IOException {
        batch(
                "no_plots = F\nplots_only = T\nplot_ext = svg\nplot_params = x m\ntriangle_plot = T\nplot_2D_num = 1\nplot1 = m x\n"
                        + "num_3D_plots = 1\n3D_plot1 = x m t\ncompare_num = 1\ncompare1 = run\n");
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder(
                        "run.svg", "run_tri.svg", "run_2D_m_x.svg", "run_3D_x_m_t.svg", "run.covmat", "run.corr");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "adjust_priors = T",
                "all_limits = 1 0",
                "no_tests = maybe",
                "INCLUDE(job.ini)",
                "INCLUDE(none.ini)"
            })
    void aFaultInTheFileNamesItsLineAndWritesNothing(String keys) throws IOException {
        Outcome outcome = batch(keys);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("job.ini, line 3");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"new/copy", "new/copy.zip"})
    void anExportGivesTheSameLimitsAndLosesNoSecondBurnIn(String name) throws IOException {
        JsonNode before = run("stats", "@run", "--json", "--set", "ignore_rows=0.3", "--set", "limits[x]=-9 N")
                .json();
        assertThat(run("export", "@run", "-o", "@" + name, "--set", "ignore_rows=0.3", "--set", "limits[x]=-9 N")
                        .status())
                .isZero();
        JsonNode after =
                run("stats", "@" + name, "--json", "--set", "ignore_rows=0.3").json();
        assertThat(after.get("parameters")).isEqualTo(before.get("parameters"));
        assertThat(after.get("totalWeight")).isEqualTo(before.get("totalWeight"));
    }

    @Test
    void anExportNeverJoinsOrReplacesAnotherRun() throws IOException {
        Files.writeString(folder.resolve("old_7.txt"), "1 1 1\n");
        assertThat(run("export", "@run", "-o", "@old").err()).contains("old_7.txt exists");
        assertThat(run("export", "@run", "-o", "@t.csv").status()).isZero();
        assertThat(run("export", "@run", "-o", "@t.csv").err()).contains("t.csv exists");
    }

    @Test
    void infoListsRunsAndColumns() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "w,y\n1,5\n3,6\n");
        assertThat(run("info", "@", "--json").json().findValuesAsText("format")).containsExactly("getdist", "table");
        assertThat(run("info", "@t.csv", "--json", "--set", "column[w]=weight")
                        .json()
                        .findValuesAsText("role"))
                .containsExactly("weight", "parameter");
        assertThat(run("info", "@run").out())
                .contains("GetDist/CosmoMC, MCMC, 3 chains, 9,000 rows, 5 parameters", "derived, up to 0");
    }
}
