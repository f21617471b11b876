package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.isopleth.spec.SpecFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchKeysTest {
    private static final String PLOTS = "no_plots = F\nplot_ext = svg\n";

    @TempDir
    Path folder;

    /** Here a1 and a2 are correlated about 10, r and s are half Gaussians, and only r has its bound declared. */
    @BeforeEach
    void writeRun() throws IOException {
        var random = new Random(3);
        var rows = new StringBuilder();
        for (int row = 0; row < 3000; row++) {
            double x = random.nextGaussian();
            rows.append("2 " + x * x / 2 + " " + (10 + x) + " " + (10 + 0.8 * x + 0.6 * random.nextGaussian()) + " "
                    + Math.abs(random.nextGaussian()) + " " + Math.abs(random.nextGaussian()) + "\n");
        }
        Files.writeString(folder.resolve("run_1.txt"), rows);
        Files.writeString(folder.resolve("run.paramnames"), "a1\na2\nr\ns*\n");
        Files.writeString(folder.resolve("run.ranges"), "r 0 N\nv 0 N\n");
    }

    private Outcome batch(String keys, String... flags) throws IOException {
        Files.writeString(folder.resolve("job.ini"), "file_root = run\nno_plots = T\nno_tests = T\n" + keys + "\n");
        String[] words = Arrays.copyOf(new String[] {"batch", "@job.ini", "--out", "@out"}, 4 + flags.length);
        System.arraycopy(flags, 0, words, 4, flags.length);
        Outcome outcome = Outcome.of(folder, words);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    /** Returns the tag of a parameter's 95% limit. */
    private String tagOf(String name) throws IOException {
        return fieldsOf(name)[8];
    }

    private String[] fieldsOf(String name) throws IOException {
        return Files.readAllLines(folder.resolve("out/run.margestats")).stream()
                .filter(line -> line.startsWith(name + " "))
                .findFirst()
                .orElseThrow()
                .split("\\s+");
    }

    private List<String> plots() {
        return List.of(folder.resolve("out").toFile().list((parent, name) -> name.endsWith(".svg")));
    }

    @ParameterizedTest
    @CsvSource({"a*, a1 a2", "s a?, s a1 a2", "[rs] a[!1], r s a2", "a1 mnu a*, a1 a2"})
    void listsTakeWildcardsAndSkipAbsentNames(String listed, String plotted) throws IOException {
        Outcome outcome = batch(PLOTS + "plot_params = " + listed);

        assertThat(SpecFile.read(folder.resolve("out/run.svg")).parameters()).containsExactly(plotted.split(" "));
        assertThat(outcome.err().contains("left out: mnu.")).isEqualTo(listed.contains("mnu"));
    }

    @Test
    void corrDrawsPairsOfSampledParameters() throws IOException {
        batch(PLOTS + "plot_params = r\nplot_2D_param = corr\nplot_2D_num = 2");

        assertThat(plots())
                .containsExactlyInAnyOrder("run.svg", "run_2D_a1_a2.svg", "run_2D_a1_r.svg", "run_2D_a2_r.svg");
    }

    @Test
    void aPlotThatCannotBeMadeCostsNothingElse() throws IOException {
        Outcome outcome = batch(PLOTS + "plot_params = r\nplot_2D_num = 1\nplot1 = a1 H0\nnum_3D_plots = 1\n"
                + "3D_plot1 = a1 a2 0\ncompare_num = 1\ncompare1 = gone");

        assertThat(plots()).containsExactly("run.svg");
        assertThat(outcome.err()).contains(" plot1 is not drawn", "3D_plot1 is not drawn", "compare1 is left out");
        assertThat(tagOf("r")).isEqualTo(">");
    }

    @Test
    void allLimitsReplacesTheOthersButNotAFlag() throws IOException {
        Outcome outcome = batch("all_limits = 0 N\nlimits[s] = -5 N");
        assertThat(tagOf("s*")).isEqualTo(">");
        assertThat(Double.parseDouble(fieldsOf("s*")[7])).isCloseTo(1.96, within(0.1));
        assertThat(outcome.err()).contains("limits[s] is not used");

        batch("all_limits = 0 N", "--set", "limits[s]=-5 N");
        assertThat(tagOf("s*")).isEqualTo("two");
    }

    @Test
    void anNInTheFileKeepsTheRunsOwnBound() throws IOException {
        batch("limits[r] = N 20");

        assertThat(tagOf("r")).isEqualTo(">");
    }

    @Test
    void parameterNamesRenamesTheColumnsAndFindsTheirBounds() throws IOException {
        Files.writeString(folder.resolve("other.paramnames"), "t T\nu\nw\nv* !nu\n");
        batch("parameter_names = other.paramnames");

        assertThat(fieldsOf("v*")).contains(">").endsWith("\\nu");
        assertThat(tagOf("w")).isEqualTo("two");
    }

    @Test
    void pcaParamsAloneAsksForComponents() throws IOException {
        batch("PCA_params = a*");

        String leading = Files.readAllLines(folder.resolve("out/run.PCA")).stream()
                .filter(line -> line.startsWith("PC 2:"))
                .findFirst()
                .orElseThrow();
        assertThat(Double.parseDouble(leading.substring(5))).isCloseTo(1.8, within(0.02));
    }

    @Test
    void aMixedComponentIsAProductAndAnAbsentNameTakesItsLetter() throws IOException {
        batch("PCA_params = mnu a1 a2\nPCA_func = MLN\nPCA_normparam = a1");

        assertThat(Files.readString(folder.resolve("out/run.PCA")))
                .containsPattern("\\(a_1/[\\d.]+\\)\\^\\{1.000000}\n.* exp\\(\\(a_2-[\\d.]+\\)/-[\\d.]+\\)\n += 1.00");
    }

    @Test
    void thinningKeepsOneStepInSoMany() throws IOException {
        batch("thin_factor = 3");

        assertThat(Files.readAllLines(folder.resolve("out/run_thin.txt")))
                .hasSize(2000)
                .allMatch(line -> line.startsWith("1 ") && line.split(" ").length == 6);
    }

    @ParameterizedTest
    @CsvSource({
        "ignore_rows = 100.5, cuts it twice, '2,900 rows'",
        "IGNORE_ROWS = 0.5, in this spelling, '1,500 rows'",
        "max_corr_2D = 0, taken as 0.01, '3,000 rows'",
        "force_twotail = True, GetDist 1.7 ignores, '3,000 rows'",
        "limits[s] = 0, needs two bounds, '3,000 rows'",
        "samples_are_chains = F, isopleth info, '3,000 rows'",
        "PCA_num = 2, No .PCA, '3,000 rows'"
    })
    void aKeyThatIsNotTakenAsGetDistTakesItGetsAWarning(String key, String warning, String rows) throws IOException {
        Outcome outcome = batch(key);

        assertThat(outcome.err()).contains(warning);
        assertThat(outcome.out()).contains(rows);
    }
}
