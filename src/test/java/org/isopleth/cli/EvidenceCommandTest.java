package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One posterior in the files of several samplers. Its likelihood is exp(−(x² + y²)/2), and its prior is flat from −10 to 10
 * in both, so Z = 2π/400.
 */
class EvidenceCommandTest {
    private static final double LOG_VOLUME = Math.log(400);
    private static final double LOG_Z = Math.log(2 * Math.PI) - LOG_VOLUME;
    private static final String RANGES = "x -10 10\ny -10 10\n";

    @TempDir
    private Path folder;

    private interface Row {
        double[] of(double x, double y, double chiSquared);
    }

    private void write(String file, String header, String separator, Row row) throws IOException {
        var random = new Random(file.hashCode());
        StringBuilder text = new StringBuilder(header);
        for (int index = 0; index < 2000; index++) {
            double x = random.nextGaussian();
            double y = random.nextGaussian();
            text.append(Arrays.stream(row.of(x, y, x * x + y * y))
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(separator, "", "\n")));
        }
        Files.writeString(folder.resolve(file), text);
    }

    private String cosmomc(String root, String ranges) throws IOException {
        write(root + ".txt", "", " ", (x, y, chi2) -> new double[] {1, chi2 / 2, x, y, x * y});
        Files.writeString(folder.resolve(root + ".paramnames"), "x\ny\nxy*\n");
        Files.writeString(folder.resolve(root + ".ranges"), ranges);
        return "@" + root;
    }

    /** The last columns are named by the caller, and are all 0. */
    private String cobaya(String root, String... more) throws IOException {
        write(
                root + ".1.txt",
                "# weight minuslogpost x y minuslogprior minuslogprior__0 chi2 chi2__a " + String.join(" ", more)
                        + "\n",
                " ",
                (x, y, chi2) -> Arrays.copyOf(
                        new double[] {1, chi2 / 2 + LOG_VOLUME, x, y, LOG_VOLUME, LOG_VOLUME, chi2, chi2},
                        8 + more.length));
        Files.writeString(
                folder.resolve(root + ".updated.yaml"),
                "params:\n  x: {prior: {min: -10, max: 10}}\n  y: {prior: {min: -10, max: 10}}\nsampler:\n  mcmc: null\n");
        return "@" + root;
    }

    private JsonNode last(String... words) throws IOException {
        JsonNode runs = Outcome.of(
                        folder,
                        Stream.concat(Stream.of("evidence", "--json"), Stream.of(words))
                                .toArray(String[]::new))
                .json()
                .path("runs");
        return runs.path(runs.size() - 1);
    }

    private static void assertNear(JsonNode run, String field, double expected, double margin) {
        assertThat(run.path(field).isNumber()).as("%s in %s", field, run).isTrue();
        assertThat(run.path(field).asDouble()).isCloseTo(expected, within(margin));
    }

    private static void assertRefused(JsonNode run, String words) {
        assertThat(run.path("logEvidence").isNull()).as(run.toString()).isTrue();
        assertThat(run.path("reason").asText()).contains(words);
    }

    @Test
    void eachSamplersFilesGiveTheSameEvidenceAndFit() throws IOException {
        write("sis.txt", "#a--x\ta--y\tprior\tpost\n#sampler=metropolis\n#n_varied=2\n", "\t", (x, y, chi2) ->
                new double[] {x, y, -LOG_VOLUME, -chi2 / 2 - LOG_VOLUME});
        Files.createDirectory(folder.resolve("mp"));
        write("mp/2020-01-01_2000__1.txt", "", " ", (x, y, chi2) -> new double[] {1, chi2 / 2, x, y});
        Files.writeString(
                folder.resolve("mp/log.param"),
                "data.parameters['x'] = [0, -10, 10, 1, 0.01, 'cosmo']\ndata.parameters['y'] = [0, -10, 10, 1, 1, 'cosmo']\n");

        for (String root : List.of(cosmomc("mc", RANGES), cobaya("co"), "@sis.txt", "@mp")) {
            JsonNode run = last(root);
            assertNear(run, "logEvidence", LOG_Z, 0.05);
            assertNear(run, "bestChiSquared", 0, 0.02);
            assertNear(run, "aic", 4, 0.02);
            assertNear(run, "dic", 4, 0.6);
            assertNear(run, "klDivergence", -1 - LOG_Z, 0.1);
        }
    }

    @Test
    void aPriorThatIsNotFlatIsTakenOutOfChiSquared() throws IOException {
        write("fit.csv", "x,y,loglike,logprior\n", ",", (x, y, chi2) ->
                new double[] {x, y, -x * x / 2, -y * y / 2 - Math.log(20 * Math.sqrt(2 * Math.PI))});

        JsonNode run = last("@fit.csv", "--set", "log_posterior=normalised");

        assertNear(run, "logEvidence", Math.log(Math.sqrt(2 * Math.PI) / 20), 0.05);
        assertNear(run, "meanChiSquared", 1, 0.15);
    }

    @Test
    void aTableNeedsItsConventionItsBoundsAndItsSampledParameters() throws IOException {
        write("fit.csv", "x,y,xy,log_prob\n", ",", (x, y, chi2) ->
                new double[] {x, y, Math.hypot(x + 9, y), -chi2 / 2});

        assertRefused(last("@fit.csv"), "set log_posterior to normalised");
        assertRefused(last("@fit.csv", "--set", "log_posterior=flat"), "sampled_parameters");
        assertRefused(
                last("@fit.csv", "--set", "log_posterior=flat", "--set", "sampled_parameters=x,y"),
                "both bounds of x, y");
        assertNear(
                last(
                        "@fit.csv",
                        "--set",
                        "log_posterior=flat",
                        "--set",
                        "sampled_parameters=x,y",
                        "--set",
                        "limits[x]=-10 10",
                        "--set",
                        "limits[y]=-10 10"),
                "logEvidence",
                LOG_Z,
                0.05);
    }

    @Test
    void anUnknownConstantCancelsOnlyIfBothRunsHaveIt() throws IOException {
        String open = cosmomc("open", "x -10 10\n");
        JsonNode wider = last(open, cosmomc("wider", "x -100 100\n"));
        assertRefused(wider, "both bounds of y");
        assertNear(wider, "logBayesFactor", -Math.log(10), 0.07);
        assertThat(last(open, cosmomc("closed", RANGES)).path("logBayesFactor").isNull())
                .isTrue();

        String external = cobaya("external", "minuslogprior__sz");
        assertNear(last(external, cobaya("again", "minuslogprior__sz")), "logBayesFactor", 0, 0.07);
        assertThat(last(cobaya("plain"), external).path("bayesFactorReason").asText())
                .contains("further prior (sz)");
    }

    @Test
    void runsOfDifferentDataGetNoBayesFactor() throws IOException {
        JsonNode run = last(cobaya("one"), cobaya("two", "chi2__bao"));

        assertThat(run.path("bayesFactorReason").asText()).contains("only one has bao");
        assertThat(run.path("deltaChiSquared").isNull()).isTrue();
    }

    @Test
    void aSimpleCutOrAPriorStepGivesTheEvidenceOfTheNewPrior() throws IOException {
        for (String root : List.of(cosmomc("mc", RANGES), cobaya("co"))) {
            assertNear(last(root, "--edit", "cut x > 0 and y < 6"), "logEvidence", LOG_Z + Math.log(20.0 / 16), 0.06);
            JsonNode narrowed = last(root, "--edit", "prior x = 0 +- 1");
            assertNear(narrowed, "logEvidence", Math.log(Math.sqrt(Math.PI) / 20), 0.06);
            assertNear(narrowed, "meanChiSquared", 1.5, 0.15);
        }
    }

    @Test
    void otherEditsThatChangeThePosteriorGiveNoEvidence() throws IOException {
        String root = cosmomc("mc", RANGES);
        String other = cosmomc("other", RANGES);

        assertRefused(last(root, "--edit", "cut x + y > 0", "--set", "log_posterior=flat"), "A cut changes the prior");
        assertRefused(last(root, "--edit", "prior xy = 0 +- 1", "--set", "log_posterior=flat"), "reweighting");
        assertRefused(last(root, "--set", "cool=2"), "to the power 2");
        assertNear(last(root, other, "--edit", "reweight chi2 = x^2"), "logBayesFactor", 0, 0.07);
        assertThat(last(root, other, "--edit", "2: reweight chi2 = x^2")
                        .path("deltaChiSquared")
                        .isNull())
                .isTrue();
    }

    @Test
    void aBoundThatIsSetCountsOnlyWhereTheFilesHaveNone() throws IOException {
        String half = cosmomc("half", "x -10 N\ny -10 10\n");

        assertNear(
                last(half, "--set", "limits[x]=-50 30", "--set", "limits[y]=-5 5"),
                "logEvidence",
                LOG_Z - Math.log(2),
                0.05);
        assertRefused(last(half, "--set", "limits[x]=-10 1"), "narrower than its samples");
    }

    @Test
    void theFilesOwnPriorGuardsAgainstTheWrongConvention() throws IOException {
        write("both.csv", "x,y,log_prob,log_likelihood\n", ",", (x, y, chi2) ->
                new double[] {x, y, -chi2 / 2 - LOG_VOLUME, -chi2 / 2});
        write("zero.csv", "x,y,log_prob,logprior\n", ",", (x, y, chi2) -> new double[] {x, y, -chi2 / 2, 0});

        JsonNode flat = last(
                "@both.csv", "--set", "log_posterior=flat", "--set", "limits[x]=-10 10", "--set", "limits[y]=-10 10");
        assertNear(flat, "logEvidence", LOG_Z, 0.05);
        assertNear(flat, "bestChiSquared", 0, 0.02);
        assertRefused(last("@zero.csv", "--set", "log_posterior=normalised"), "is not normalised");
    }

    @Test
    void anExportKeepsWhatLogPosteriorIncludes() throws IOException {
        write("fit.csv", "x,y,log_prob\n", ",", (x, y, chi2) -> new double[] {x, y, -chi2 / 2 - LOG_VOLUME});
        Outcome.of(
                folder,
                "export",
                "@fit.csv",
                "-o",
                "@unsaid",
                "--set",
                "limits[x]=-10 10",
                "--set",
                "limits[y]=-10 10");
        Outcome.of(folder, "export", "@fit.csv", "-o", "@said", "--set", "log_posterior=normalised");

        assertRefused(last("@unsaid"), "do not say");
        assertNear(last("@said"), "logEvidence", LOG_Z, 0.05);
    }

    @Test
    void aStatedEvidenceThatTheSamplesContradictIsNotUsed() throws IOException {
        // A perfect nested run: the prior volume inside a contour of radius r is πr²/400.
        var random = new Random(2);
        int live = 300;
        StringBuilder text =
                new StringBuilder("#a--x\ta--y\tprior\tlike\tpost\tweight\n#sampler=multinest\n#n_varied=2\n");
        int dead = 14 * live;
        double logVolume = 0;
        for (int point = 1; point <= dead; point++) {
            logVolume += Math.log(random.nextDouble()) / live;
            double radius = Math.sqrt(400 * Math.exp(logVolume) / Math.PI);
            double angle = 2 * Math.PI * random.nextDouble();
            double like = -radius * radius / 2;
            text.append(DoubleStream.of(
                            radius * Math.cos(angle),
                            radius * Math.sin(angle),
                            -LOG_VOLUME,
                            like,
                            like - LOG_VOLUME,
                            Math.exp(like - (double) point / live - LOG_Z) / live)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining("\t", "", "\n")));
        }
        Files.writeString(
                folder.resolve("ins.txt"),
                text + "#nsample=" + dead + "\n#log_z=" + (LOG_Z + 2) + "\n#log_z_error=0.05\n");

        JsonNode run = last("@ins.txt");

        assertThat(run.path("method").asText()).isEqualTo("nested");
        assertNear(run, "logEvidence", LOG_Z, 0.3);
    }

    @Test
    void aPeriodicParameterMayPeakAtItsEnds() throws IOException {
        write("angle.txt", "", " ", (x, y, chi2) -> new double[] {1, chi2 / 2, x < 0 ? x + 20 : x, y});
        Files.writeString(folder.resolve("angle.paramnames"), "x\ny\n");
        Files.writeString(folder.resolve("angle.ranges"), "x 0 20 periodic\ny -10 10\n");

        assertNear(last("@angle"), "logEvidence", LOG_Z, 0.05);
    }

    @Test
    void aMinimisersResultReplacesTheBestSample() throws IOException {
        String root = cosmomc("mc", RANGES);
        Files.writeString(folder.resolve("mc.minimum"), " -log(Like) = -0.25\n\n 1 0.0 x x\n 2 0.0 y y\n");

        assertNear(last(root), "bestChiSquared", -0.5, 1e-9);
        assertNear(last(root), "bestChiSquaredExcess", 0, 1e-9);
    }

    @Test
    void namesStayTextInEveryTable() throws IOException {
        String root = cosmomc("=a_b&c%", RANGES);

        assertThat(Outcome.of(folder, "evidence", root, "--format", "latex").out())
                .contains("=a\\_b\\&c\\% & $2$ & $-4.1");
        assertThat(Outcome.of(folder, "evidence", root, "--format", "markdown").out())
                .contains("| =a\\_b&amp;c% |");
        assertThat(Outcome.of(folder, "evidence", root, "--format", "csv").out())
                .contains("ln Z,ln Z error")
                .contains("'=a_b&c%");
        assertThat(Outcome.of(folder, "evidence", root, cosmomc("twin", RANGES), "--format", "latex")
                        .out())
                .contains("mean nothing");
        assertThat(Outcome.of(folder, "evidence", root, "--format", "pdf").status())
                .isEqualTo(2);
    }

    @Test
    void aColumnOfLikelihoodsIsNoNormalisedPosterior() throws IOException {
        write("fit.csv", "x,y,log_likelihood\n", ",", (x, y, chi2) -> new double[] {x, y, -chi2 / 2});

        assertRefused(last("@fit.csv", "--set", "log_posterior=normalised"), "ln L and no prior");
        assertNear(
                last("@fit.csv", "--set", "log_posterior=normalised", "--set", "column[log_likelihood]=log-posterior"),
                "logEvidence",
                Math.log(2 * Math.PI),
                0.05);
    }

    private JsonNode compareUnnamed(String... more) throws IOException {
        Stream<String> common = Stream.of(
                "evidence",
                "@one.txt",
                "@two.txt",
                "--json",
                "--set",
                "format=getdist",
                "--set",
                "log_posterior=flat",
                "--set",
                "limits[param2]=-10 10");
        return Outcome.of(folder, Stream.concat(common, Stream.of(more)).toArray(String[]::new))
                .json();
    }

    @Test
    void thePriorsOfColumnsWithoutNamesNeverCancel() throws IOException {
        write("one.txt", "", " ", (x, y, chi2) -> new double[] {1, x * x / 2, x});
        write("two.txt", "", " ", (x, y, chi2) -> new double[] {1, chi2 / 2, y, x});

        assertThat(compareUnnamed().at("/runs/1/bayesFactorReason").asText()).contains("do not cancel");
        assertThat(compareUnnamed("--set", "limits[param1]=-100 100")
                        .path("warnings")
                        .toString())
                .contains("both get the range that you set for param1");
        JsonNode own = compareUnnamed("--edit", "1: bounds param1 -10 10", "--edit", "2: bounds param1 -100 100");
        assertNear(own.at("/runs/1"), "logBayesFactor", Math.log(Math.sqrt(2 * Math.PI) / 200), 0.07);
        assertThat(own.path("warnings").toString()).doesNotContain("both get the range");
    }

    @Test
    void boundsThatDoNotCountOrThatTheSamplesContradictAreNamed() throws IOException {
        assertThat(Outcome.of(folder, "evidence", cosmomc("mc", RANGES), "--set", "limits[x]=-50 50")
                        .err())
                .contains("takes the range of x from the files");
        assertThat(Outcome.of(folder, "evidence", "@mc", "--edit", "cut x > 0").err())
                .doesNotContain("range of x");

        write("half.txt", "", " ", (x, y, chi2) -> new double[] {1, chi2 / 2, Math.abs(x), y});
        Files.writeString(folder.resolve("half.paramnames"), "x\ny\n");
        Files.writeString(folder.resolve("half.ranges"), "y -10 10\n");
        JsonNode wrong = Outcome.of(folder, "evidence", "@half", "--set", "limits[x]=-10 10", "--at", "x=0", "--json")
                .json();
        assertThat(wrong.at("/savageDickey/reason").asText()).contains("end sharply");
        assertThat(wrong.path("warnings").toString()).contains("end sharply");
        write("tail.txt", "", " ", (x, y, chi2) -> new double[] {1, chi2 / 2, x < -1.8 ? -3.6 - x : x, y});
        assertThat(Outcome.of(
                                folder,
                                "evidence",
                                "@tail",
                                "--set",
                                "limits[param1]=-10 10",
                                "--at",
                                "param1=-1.8",
                                "--json")
                        .json()
                        .at("/savageDickey/reason")
                        .asText())
                .contains("end sharply");
        JsonNode right = Outcome.of(folder, "evidence", "@half", "--set", "limits[x]=0 10", "--at", "x=0", "--json")
                .json();
        assertNear(right.path("savageDickey"), "logBayesFactor", Math.log(20 / Math.sqrt(2 * Math.PI)), 0.2);
        assertThat(right.path("warnings").toString()).doesNotContain("end sharply");
    }
}
