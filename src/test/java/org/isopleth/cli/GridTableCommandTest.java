package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.report.Pdflatex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridTableCommandTest {
    private static final List<String> MODELS = List.of("[base]", "base_w & 100%");

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeGrid() throws IOException {
        var random = new Random(1);
        for (String model : MODELS) {
            for (int data = 1; data <= 24; data++) {
                Path run = Files.createDirectories(folder.resolve("grid/" + model + "/data" + data));
                Files.writeString(run.resolve("chain.paramnames"), "theta \\theta\nH0* H_0\n");
                for (int chain = 1; chain <= 2; chain++) {
                    double stray = chain == 2 && data == 7 && model.equals(MODELS.get(0)) ? 4 : 0;
                    StringBuilder rows = new StringBuilder();
                    for (int row = 0; row < 500; row++) {
                        double z = random.nextGaussian();
                        rows.append("1 " + z * z / 2 + " " + (0.0104 + 3e-5 * (z + stray)) + " "
                                + (67 + random.nextGaussian()) + "\n");
                    }
                    Files.writeString(run.resolve("chain_" + chain + ".txt"), rows);
                }
            }
        }
    }

    private static Outcome table(String words) {
        return Outcome.of(folder, ("table " + words).split(" "));
    }

    @Test
    void aFolderAndItsArchiveGiveARowForEachRunAndWarnOfTheOneThatHasNotConverged() throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("grid.zip")));
                Stream<Path> files = Files.walk(folder.resolve("grid"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                zip.putNextEntry(
                        new ZipEntry(folder.resolve("grid").relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
        String options = " --layout runs --levels first --params theta --scale theta=100 --format csv";
        Outcome table = table("@grid" + options);
        assertThat(table.out().lines().skip(1).map(line -> line.substring(0, line.indexOf(','))))
                .hasSize(48)
                .doesNotHaveDuplicates()
                .startsWith("[base]/data1", "[base]/data2");
        assertThat(table.out()).contains("$100\\,\\theta$");
        assertThat(table.err()).contains("Warning: [base]/data7: The chains have not converged.");
        assertThat(table("@grid.zip" + options).out()).isEqualTo(table.out());
    }

    @Test
    void aTableWithEveryOptionCompilesOverSeveralPages() throws Exception {
        Pdflatex.require();
        String all =
                "@grid --layout runs --groups --derived-apart --section th*=Base_#1 --unit H0=km/s/Mpc --level H0=0.9"
                        + " --set log_posterior=flat --with chi2,convergence --booktabs --longtable";
        Path out = Files.createDirectories(folder.resolve("tex"));
        Pdflatex inPaper = Pdflatex.run(
                out,
                "\\documentclass{article}\\usepackage{booktabs,longtable}\\begin{document}\n"
                        + "\\def\\limitscaption{\\caption{Every run}\\\\}\n"
                        + table(all).out() + "\\end{document}\n");
        assertThat(inPaper.status()).as(inPaper.log()).isZero();
        assertThat(Pdflatex.textIn(out))
                .containsOnlyOnce("Everyrun")
                .containsPattern("(?s)90%limits.*data24.*90%limits");

        for (String options :
                List.of(all, all.replace("runs", "parameters").replace("--longtable", "--with mean,diagnostics"))) {
            Pdflatex document =
                    Pdflatex.run(out, table(options + " --format document").out());
            assertThat(document.status()).as(document.log()).isZero();
            assertThat(document.log()).doesNotContain("Overfull");
        }
    }

    @Test
    void minusLogPosteriorIsChiSquaredOnlyOnceThePriorsAreSaidToBeFlat() {
        String words = "@grid/[base]/data1 --with chi2";
        assertThat(table(words).out()).doesNotContain("chi");
        assertThat(table(words).err()).contains("No χ².", "--set log_posterior=flat");
        assertThat(table(words + " --set log_posterior=flat").out())
                .contains("$\\chi^2_\\mathrm{best}$ & \\multicolumn{2}{c}{$0.0$}");
    }

    @Test
    void badInputNamesItsCause() throws IOException {
        assertThat(table("example:orbit --layout rows").err()).contains("--layout needs one of auto, parameters, runs");
        assertThat(table("example:orbit --with rhat").err()).contains("--with needs mean, diagnostics");
        assertThat(table("example:cmb --params H0 --scale H0=3").err()).contains("a power of ten");
        assertThat(table("example:cmb --params H0 --level h0=0.9").err()).contains("no parameter named h0");
        for (String run : List.of("good", "bad")) {
            Path place = Files.createDirectories(folder.resolve("broken/" + run));
            Files.writeString(place.resolve("chain.paramnames"), "x\n");
            Files.writeString(
                    place.resolve("chain_1.txt"), "1 0 1\n1 0 " + (run.equals("bad") ? "oops" : "2") + "\n1 0 3\n");
        }
        Outcome broken = table("@broken --layout runs");
        assertThat(broken.out()).isEmpty();
        assertThat(broken.err()).contains("bad", "line 2");
        assertThat(table("@broken --layout runs --filter=-bad").out()).contains("good");
        assertThat(table("@broken --layout runs --filter none").err()).contains("passes the filter");
    }
}
