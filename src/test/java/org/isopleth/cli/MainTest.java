package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeRun() throws IOException {
        var random = new Random(5);
        for (int chain = 1; chain <= 2; chain++) {
            var rows = new StringBuilder();
            for (int row = 0; row < 5000; row++) {
                double x = 5 + 2 * random.nextGaussian();
                rows.append("3 0 " + x + " " + Math.abs(random.nextGaussian()) + " 7 " + (x + random.nextGaussian())
                        + "\n");
            }
            Files.writeString(folder.resolve("run_" + chain + ".txt"), rows);
        }
        Files.writeString(folder.resolve("run.paramnames"), "x \\xi\nm m\nc c\nt[1,2]* t\n");
        Files.writeString(folder.resolve("run.ranges"), "m 0 N\n");
        Files.writeString(folder.resolve("good.ini"), "# Ours\nIgnore_Rows = 0.2\ncontours = 0.5 0.9\nplot_ext = py\n");
        Files.writeString(folder.resolve("bad.ini"), "\nfine_bins = many\n");
    }

    private static Outcome run(String... words) {
        return Outcome.of(folder, words);
    }

    @Test
    void statsGivesTheDocumentedJson() throws IOException {
        Outcome outcome = run("stats", "@run", "--json");
        JsonNode json = outcome.json();
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out())
                .startsWith(
                        "{\"name\":\"run\",\"format\":\"getdist\",\"sampler\":\"mcmc\",\"chains\":2,\"rows\":10000,\"totalWeight\":30000.0,")
                .endsWith("\"fixed\":{\"c\":7.0},\"warnings\":[]}\n");
        assertThat(json.findValuesAsText("name")).containsExactly("run", "x", "m", "t[1,2]");
        assertThat(json.at("/parameters/0/mean").asDouble()).isCloseTo(5, within(0.07));
        assertThat(json.at("/parameters/0/limits/1/upper").asDouble()).isCloseTo(8.92, within(0.2));
        assertThat(json.at("/parameters/1/upperBound").isNull()).isTrue();
        assertThat(json.at("/parameters/1/limits/1/kind").asText()).isEqualTo("upper");
        assertThat(json.at("/parameters/1/limits/1/lower").isNull()).isTrue();
        assertThat(json.at("/parameters/2/derived").asBoolean()).isTrue();
    }

    @Test
    void statsAsTextShowsTheBurnInInForce() {
        assertThat(run("stats", "@run", "m", "--set", "ignore_rows=30%").out())
                .contains("2 chains, 7,000 rows, burn-in 30%", "up to 1.9", "Fixed: c = 7")
                .doesNotContain("t[1,2]");
    }

    @Test
    void setOverridesAnIniFileWhoseOtherKeysAreNamed() throws IOException {
        Outcome outcome = run("stats", "@run", "x", "--set", "ignore_rows=1000", "--ini", "@good.ini", "--json");
        assertThat(outcome.json().at("/burnIn").asDouble()).isEqualTo(1000);
        assertThat(outcome.json().findValuesAsText("level")).containsExactly("0.5", "0.9");
        assertThat(outcome.err()).contains("not used: plot_ext");
    }

    @Test
    void aBoundOnAMisspeltNameIsNotSilent() {
        assertThat(run("stats", "@run", "--set", "limits[X]=0 N").err()).contains("names X, but no such parameter");
    }

    @Test
    void anUndeclaredBoundIsPointedOut() {
        assertThat(run("stats", "@run", "--params", "m,x", "--set", "limits[m]=N N")
                        .err())
                .matches("Warning: m: its samples pile up against 0, .* --set .limits.m.=0 N.\n");
    }

    @Test
    void aBoundThatTheSamplesBreakGivesWayToTheRunsOwn() throws IOException {
        Outcome outcome = run("stats", "@run", "m", "--set", "limits[m]=0.06 N", "--json");
        assertThat(outcome.err()).contains("lower bound of 0.06, so that bound is ignored");
        assertThat(outcome.json().findValuesAsText("kind")).containsOnly("upper");
    }

    @Test
    void anotherRunInThePlaceOfASpecsIsPointedOut() throws IOException {
        Files.writeString(
                folder.resolve("two.json"),
                "{\"version\": 1, \"datasets\": [{\"source\": \"old/run\"}, {\"source\": \"other\"}]}");
        assertThat(run("plot", "@run", "@run", "--spec", "@two.json", "-o", "@two.svg")
                        .err())
                .containsOnlyOnce("Warning")
                .contains("run takes the legend and settings that the spec has for other");
    }

    @Test
    void densitiesComeInOrderWithRowsAlongY() throws IOException {
        JsonNode densities = run("density", "@run", "m:x", "x", "--json").json().get("densities");
        JsonNode joint = densities.get(0);
        assertThat(joint.get("parameters").toString()).isEqualTo("[\"m\",\"x\"]");
        assertThat(joint.at("/x/0").asDouble()).isZero();
        int middle = 0;
        while (joint.get("y").get(middle).asDouble() < 5) {
            middle++;
        }
        assertThat(joint.get("values").get(middle).get(0).asDouble()).isCloseTo(1 / (2 * Math.PI), within(0.02));
        assertThat(joint.get("contourLevels")).hasSize(3);
        assertThat(densities.at("/1/effectiveSamples").asDouble()).isCloseTo(10_000, within(1.0));
    }

    @Test
    void convergeMeasuresLengthsInTheFilesWeights() throws IOException {
        JsonNode json = run("converge", "@run", "--json").json();
        assertThat(json.get("rMinus1").asDouble()).isBetween(1e-8, 0.005);
        assertThat(json.at("/parameters/0/correlationLength").asDouble()).isCloseTo(3, within(0.01));
        assertThat(json.at("/parameters/0/meanError").asDouble()).isCloseTo(0.02, within(0.001));
    }

    @Test
    void aTableHasTwoLevelsUnlessTheyAreSetAndGoesToAFileIfAsked() {
        Outcome latex = run("table", "@run", "--params", "m,c");
        assertThat(latex.out()).contains("Parameter & 68\\% limits & 95\\% limits \\\\", "$m$ & $< ");
        assertThat(latex.err()).contains("burn-in none", "c varies in no run, so it is left out.");

        Outcome csv = run(
                "table",
                "@run",
                "@run",
                "--format",
                "csv",
                "--reference",
                "2",
                "--set",
                "contours=0.9",
                "-o",
                "@table.csv");
        assertThat(csv.out()).isEmpty();
        assertThat(folder.resolve("table.csv")).content().hasLineCount(7).contains(",0.9,upper,one-tail,1,,1.6");
    }

    @Test
    void jointStatisticsGiveTheDocumentedJson() throws IOException {
        JsonNode matrices = run("correlations", "@run", "x", "t[1,2]", "--json").json();
        double correlation = matrices.at("/correlation/0/1").asDouble();
        assertThat(correlation).isCloseTo(2 / Math.sqrt(5), within(0.01));
        assertThat(matrices.at("/covariance/1/1").asDouble()).isCloseTo(5, within(0.2));

        JsonNode narrowest = run("pca", "@run", "x", "t[1,2]", "--json").json().at("/components/0");
        assertThat(narrowest.get("eigenvalue").asDouble()).isCloseTo(1 - correlation, within(1e-9));
        assertThat(narrowest.get("latex").asText()).startsWith("\\xi - 0.");

        JsonNode likelihood = run("likelihood", "example:cmb", "H0", "--json").json();
        assertThat(likelihood.get("bestMinusLogPosterior").asDouble())
                .isLessThan(likelihood.get("meanMinusLogPosterior").asDouble());
        assertThat(likelihood.at("/parameters/0/bestSample").asDouble())
                .isBetween(
                        likelihood.at("/parameters/0/limits/0/lower").asDouble(),
                        likelihood.at("/parameters/0/limits/0/upper").asDouble());
    }

    @Test
    void aSpecBesideItsRunsDrawsWhatTheFlagsDraw() throws IOException {
        Files.writeString(
                folder.resolve("spec.json"),
                "{\"version\": 1, \"datasets\": [{\"source\": \"run\"}], \"parameters\": [\"t[1,2]\", \"m\"], \"style\": \"lines\"}");
        assertThat(run("plot", "--spec", "@spec.json", "-o", "@spec.svg").err())
                .contains("10,000 rows, burn-in none")
                .doesNotContain("Warning");
        assertThat(run("plot", "@run", "--params", "t[1,2],m", "--style", "lines", "-o", "@flags.SVG")
                        .status())
                .isZero();
        assertThat(folder.resolve("spec.svg")).isNotEmptyFile().hasSameBinaryContentAs(folder.resolve("flags.SVG"));
    }

    @Test
    void anExportRedrawsItselfAndGivesItsTable() {
        run(
                "plot",
                "@run",
                "--params",
                "m,x",
                "--look",
                "kind=curves",
                "--set",
                "interval=equal-tails",
                "-o",
                "@first.png");
        assertThat(run("plot", "--spec", "@first.png", "-o", "@second.png").err())
                .doesNotContain("Warning");
        assertThat(folder.resolve("second.png")).hasSameBinaryContentAs(folder.resolve("first.png"));
        assertThat(run("table", "--spec", "@first.png").out())
                .contains("equal-tail")
                .isEqualTo(run("table", "@run", "--params", "m,x", "--set", "interval=equal-tails")
                        .out());
    }

    @Test
    void anExportTakesItsRunsFromElsewhereButOnlyInItsOrder() throws IOException {
        Files.writeString(folder.resolve("second.csv"), "x\n1.5\n2.5\n3.25\n");
        Files.createDirectory(folder.resolve("paper"));
        run("plot", "@run", "@second.csv", "--params", "x", "-o", "@paper/both.svg");

        assertThat(run("table", "--spec", "@paper/both.svg").err()).contains("name them in its order before --spec");
        assertThat(run("table", "@run", "@second.csv", "--spec", "@paper/both.svg")
                        .status())
                .isZero();
        Outcome swapped = run("table", "@second.csv", "@run", "--spec", "@paper/both.svg");
        assertThat(swapped.status()).isEqualTo(2);
        assertThat(swapped.err()).contains("second.csv has the samples of the figure's dataset 2");
    }

    @Test
    void aPresetReplacesTheSpecsWidthButNotOneGivenBesideIt() throws IOException {
        Files.writeString(
                folder.resolve("narrow.json"),
                "{\"version\": 1, \"datasets\": [{\"source\": \"run\"}], \"parameters\": [\"x\"], \"width\": \"100mm\"}");
        run("plot", "--spec", "@narrow.json", "--look", "preset=slide", "--look", "dpi=127", "-o", "@slide.png");
        run("plot", "--spec", "@slide.png", "--look", "width=200mm", "--look", "preset=slide", "-o", "@own.png");

        assertThat(ImageIO.read(folder.resolve("slide.png").toFile()).getWidth())
                .isCloseTo(5 * 240, within(1));
        assertThat(ImageIO.read(folder.resolve("own.png").toFile()).getWidth()).isCloseTo(5 * 200, within(1));
    }

    @Test
    void aMisspeltAxisIsPointedOut() throws IOException {
        Files.writeString(
                folder.resolve("axis.json"),
                "{\"version\": 1, \"datasets\": [{\"source\": \"run\"}], \"axes\": {\"X\": {\"min\": 1}}}");

        assertThat(run("table", "--spec", "@axis.json").err()).contains("an axis for X, but no run has");
    }

    @Test
    void aTableTakesItsFormatFromItsFile() {
        run("table", "@run", "-o", "@limits.MD");

        assertThat(folder.resolve("limits.MD"))
                .hasContent(run("table", "@run", "--format", "markdown").out());
    }

    @Test
    void aRedrawnFigureSaysIfItsSamplesHaveChanged() throws IOException {
        Files.writeString(folder.resolve("growing.csv"), "a\n1.5\n2.5\n3.25\n");
        run("plot", "@growing.csv", "-o", "@growing.svg");
        Files.writeString(folder.resolve("growing.csv"), "a\n1.5\n2.5\n3.75\n");
        assertThat(run("plot", "--spec", "@growing.svg", "-o", "@grown.svg").err())
                .contains("not the samples that the figure was first made from");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            frobnicate                             | no command named frobnicate
            stats                                  | Name a run
            stats @run --jsn                       | --jsn
            stats @nothing                         | nothing
            stats @run y                           | no parameter named y. It has x, m
            stats @run --set smoothing=2           | no setting named smoothing
            stats @run --set ignore_rows           | name=value
            stats @run --set ignore_rows=9000      | leaves no sample
            stats @run --ini @bad.ini              | bad.ini, line 2: fine_bins
            stats example:nothing                  | example:cosmology
            density @run c                         | c is fixed at 7
            density @run x:y                       | no parameter named y
            plot @run                              | -o
            plot @run -o @figure.jpg               | .pdf, .svg, .png or .csv
            plot @run --look size=2 -o @figure.pdf | isopleth help looks
            plot @run -o @missing/figure.pdf       | no folder
            plot @run --params x,y -o @figure.pdf  | no parameter named y
            table                                  | Name a run
            table @run --format html               | --format needs latex
            table @run --params y                  | no parameter named y
            table @run --reference 1               | two or more runs
            table @run @run --reference 3          | from 1 to 2
            table @run -o @missing/table.tex       | cannot be written
            stats @run --set interval=hpd          | paper, equal-tails or shortest
            correlations @run x c                  | c is fixed at 7
            pca @run x                             | two or more parameters
            pca @run x m --log                     | needs positive values
            likelihood @run                        | need the log-posterior
            serve --port 70000                     | --port needs a number
            serve --chains @missing                | no folder
            """)
    void badInputGetsOneMessageAndStatusTwo(String line, String message) {
        Outcome outcome = run(line.split(" "));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).startsWith("Error: ").contains(message).doesNotContain("\tat ");
    }

    @Test
    void helpCoversCommandsOptionsAndSettings() {
        assertThat(run("--help").out()).contains("isopleth stats ROOT", "isopleth serve");
        assertThat(run("plot", "--help").out()).contains("--params a,b,c", "-o, --output");
        assertThat(run("help", "settings").out()).contains("fine_bins_2D=256", "limits[x]");
    }

    @Test
    void thePapersFiguresRefuseBadWordsBeforeAnyWork(@TempDir Path place) throws IOException {
        assertThat(Outcome.of(place, "paper-figures", "--repeats", "0").err()).contains("from 1 to 999");
        Files.writeString(place.resolve("taken"), "");
        assertThat(Outcome.of(place, "paper-figures", "--out", "@taken").err())
                .contains("cannot be written")
                .doesNotContain("Figure");
    }
}
