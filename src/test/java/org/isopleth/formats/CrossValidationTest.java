package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.CrossValidations;
import org.isopleth.lab.ToyRuns;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.inference.LooReport;
import org.isopleth.report.inference.LooRun;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.ToyRun;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.junit.jupiter.api.Test;

/** Cross-validates the mean of Gaussian data under a flat prior, for which leaving one out has a closed form. */
class CrossValidationTest extends Fixtures {
    private static final int DRAWS = 4000;
    private static final double[] DATA = draws(30, 1, 1, 0);

    private static double[] draws(int count, double mean, double sd, int seed) {
        Random random = ToyRuns.random(1507, seed);
        return IntStream.range(0, count)
                .mapToDouble(row -> mean + sd * random.nextGaussian())
                .toArray();
    }

    private static double logNormal(double value, double mean, double sd) {
        return -Math.pow((value - mean) / sd, 2) / 2 - Math.log(sd * Math.sqrt(2 * Math.PI));
    }

    private static double[] posterior(double[] data, double sd, double widening) {
        return draws(DRAWS, Arrays.stream(data).average().orElseThrow(), widening * sd / Math.sqrt(data.length), 1);
    }

    private static double exact(double sd) {
        double sum = Arrays.stream(DATA).sum();
        int others = DATA.length - 1;
        return Arrays.stream(DATA)
                .map(y -> logNormal(y, (sum - y) / others, sd * Math.sqrt(1 + 1.0 / others)))
                .sum();
    }

    private static ToyRun fit(double[] means, double[] data, double sd, String array) {
        ToyRun run = ToyRun.of(means);
        for (int point = 0; point < data.length; point++) {
            double y = data[point];
            run = run.with(
                    Parameter.named(array + "[" + (point + 1) + "]").asDerived(),
                    Arrays.stream(means).map(mean -> logNormal(y, mean, sd)).toArray());
        }
        return run;
    }

    private static ToyRun fit(double[] data, double sd) {
        return fit(posterior(data, sd, 1), data, sd, "log_lik");
    }

    private static LooReport report(Analysis... runs) {
        return LooReport.of(
                Stream.of(runs).map(run -> new TitledPosterior("fit", run)).toList(), List.of());
    }

    private static double elpd(Analysis run) {
        return CrossValidations.of(run, List.of()).elpd().value();
    }

    @Test
    void findsTheExactPredictionsAndTheirDifference() {
        LooReport report = report(fit(DATA, 1).analyse(), fit(DATA, 2).analyse());
        CrossValidations.Result first = report.runs().get(0).result();

        assertThat(first.elpd().value()).isCloseTo(exact(1), within(0.1));
        assertThat(first.effectiveParameters().value()).isBetween(0.5, 1.6);
        assertThat(report.runs().get(1).difference().value()).isCloseTo(exact(2) - exact(1), within(0.1));
        // Each term is −y²/2 in one model and −y²/8 in the other.
        assertThat(report.runs().get(1).difference().error() / first.elpd().error())
                .isCloseTo(0.75, within(0.01));
        assertThat(report.warnings()).isEmpty();
    }

    @Test
    void respectsWeightsAndBurnIn() {
        double[] wide = posterior(DATA, 1, 2);
        double mean = Arrays.stream(DATA).average().orElseThrow();
        double[] weights = Arrays.stream(wide)
                .map(x -> Math.exp(-3.0 / 8 * DATA.length * (x - mean) * (x - mean)))
                .toArray();
        assertThat(elpd(fit(wide, DATA, 1, "log_lik").weights(weights).analyse()))
                .isCloseTo(exact(1), within(0.1));

        double[] repeats =
                Arrays.stream(weights).map(weight -> Math.rint(200 * weight)).toArray();
        assertThat(elpd(fit(wide, DATA, 1, "log_lik").weights(repeats).analyse()))
                .isCloseTo(exact(1), within(0.1));

        double[] late = posterior(DATA, 1, 1);
        Arrays.fill(late, 0, 400, 4);
        assertThat(elpd(fit(late, DATA, 1, "log_lik").analyse("ignore_rows=0.1")))
                .isCloseTo(exact(1), within(0.1));
    }

    @Test
    void namesAnOutlier() {
        double[] data = {0.1, -0.3, 12, 0.5, -0.2};

        assertThat(report(fit(data, 1).analyse()).warnings())
                .singleElement()
                .asString()
                .contains(": log_lik[3] (");
    }

    @Test
    void givesAReasonWhereThereIsNoAnswer() {
        double[] means = posterior(DATA, 1, 1);
        Analysis otherName = fit(means, DATA, 1, "ll").analyse();
        List<LooRun> runs = report(
                        fit(DATA, 1).analyse(),
                        fit(Arrays.copyOf(DATA, 20), 1).analyse(),
                        fit(DATA, 1).edited("rename log_lik[2] log_lik[31]"),
                        otherName,
                        fit(DATA, 1).minusLogPosterior(means).analyse("cool=2"),
                        fit(DATA, 1).edited("derive log_lik[31] = ln(x - 1)"))
                .runs();

        assertThat(runs.stream().skip(1))
                .allMatch(run -> Double.isNaN(run.difference().value()));
        assertThat(runs.get(1).whyNoDifference().orElseThrow()).contains("20 data points");
        assertThat(runs.get(2).whyNoDifference().orElseThrow()).contains("no data point log_lik[31]");
        assertThat(runs.get(3).result().reason().orElseThrow()).contains("another name");
        assertThat(runs.get(4).result().reason().orElseThrow()).contains("temperature 1");
        assertThat(runs.get(5).result().reason().orElseThrow()).contains("log_lik[31] is NaN");
        assertThat(CrossValidations.of(otherName, List.of("ll")).elpd().value()).isCloseTo(exact(1), within(0.1));
    }

    @Test
    void aTablesPointwiseColumnsAreListedButNeitherTestedByRMinus1NorPlotted() {
        double[] means = posterior(DATA, 1, 1);
        var text = new StringBuilder("log_lik.1,log_lik.2,log_lik.3,mu\n");
        Arrays.stream(means)
                .forEach(mean -> text.append(logNormal(0, mean, 1) + "," + logNormal(1, mean, 1) + ","
                        + logNormal(2, mean, 1) + "," + mean + "\n"));
        write("fit.csv", text.toString());
        Analysis run = analyse(read("fit.csv"));
        FigureSpec spec = FigureSpec.of(List.of("fit"));

        assertThat(run.parameters()).hasSize(4);
        assertThat(run.context().sampledInEveryRow()).containsExactly("mu");
        assertThat(OpenedSpec.of(spec, List.of(run), List.of()).parameters()).containsExactly("mu");
        assertThat(CrossValidations.of(run, List.of()).points()).hasSize(3);
    }

    private Run arviz(String name, boolean hasGroup) {
        double[] means = posterior(DATA, 1, 1);
        double[][] mu = {Arrays.copyOf(means, DRAWS / 2), Arrays.copyOfRange(means, DRAWS / 2, DRAWS)};
        double[][][][] grid = new double[2][DRAWS / 2][4][5];
        double[][][] rest = new double[2][DRAWS / 2][10];
        for (int row = 0; row < DRAWS; row++) {
            for (int point = 0; point < DATA.length; point++) {
                double[] cells = point < 20 ? grid[row / 2000][row % 2000][point / 5] : rest[row / 2000][row % 2000];
                cells[point % cells.length] = logNormal(DATA[point], means[row], 1);
            }
        }
        try (var root = HdfFile.write(folder.resolve(name))) {
            root.putGroup("posterior").putDataset("mu", mu);
            if (hasGroup) {
                var group = root.putGroup("log_likelihood");
                group.putDataset("grid", grid);
                group.putDataset("rest", rest);
            }
        }
        return read(name);
    }

    @Test
    void arvizsGroupIsReadWholeAndChangesNothingElse() {
        Run with = arviz("with.nc", true);
        Run without = arviz("without.nc", false);

        assertThat(elpd(analyse(with))).isCloseTo(exact(1), within(0.1));
        assertThat(CrossValidations.of(analyse(with), List.of("grid"))
                        .points()
                        .get(19)
                        .name())
                .isEqualTo("grid[4,5]");
        assertThat(listed(with)).containsExactly("mu");
        assertThat(analyse(with).fingerprint()).isEqualTo(analyse(without).fingerprint());
        assertThat(with.provenance())
                .usingRecursiveComparison()
                .ignoringFields("files")
                .isEqualTo(without.provenance());
    }
}
