package org.isopleth.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.Density1D;
import org.isopleth.density.DensityHistogram;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.lab.TargetDistribution.Part;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetDistributionTest {
    private static final int ROWS = 10_000;

    static List<TargetDistribution> paperTargets() {
        return PaperTargets.ALL;
    }

    /** The Kolmogorov distance, which is past 2 / √N once in 1,500 fair samples. */
    private static double distance(WeightedValues column, Density1D truth) {
        double below = 0;
        double largest = 0;
        for (int i = 1; i < truth.axis().size(); i++) {
            below += (truth.values()[i - 1] + truth.values()[i])
                    / 2
                    * truth.axis().step();
            if (i % (truth.axis().size() / 40) == 0) {
                largest = Math.max(
                        largest,
                        Math.abs(below
                                - column.fractionBetween(
                                        Double.NEGATIVE_INFINITY, truth.axis().point(i))));
            }
        }
        return largest;
    }

    private static WeightedValues column(Run run, int index) {
        return WeightedValues.of(run.samples().column(index), run.samples().weights());
    }

    @ParameterizedTest
    @MethodSource("paperTargets")
    void samplesFollowTheDensity(TargetDistribution target) {
        Run run = target.draw(ROWS, ToyRuns.random(target.id().hashCode(), 0));
        List<Density1D> marginals = target.is2D()
                ? List.of(
                        TabulatedDensity.marginalOfX(target.surface()),
                        TabulatedDensity.marginalOfX(target.surface().transposed()))
                : List.of(target.curve());
        for (int axis = 0; axis < marginals.size(); axis++) {
            assertThat(distance(column(run, axis), marginals.get(axis))).isLessThan(2 / Math.sqrt(ROWS));
            assertThat(column(run, axis).min())
                    .isGreaterThan(target.bounds().get(axis).lower());
            assertThat(column(run, axis).max())
                    .isLessThan(target.bounds().get(axis).upper());
        }
    }

    @Test
    void samplesHaveTheCorrelationOfTheirGaussian() {
        Analysis samples = Analysis.of(PaperTargets.named("2d-gaussian").draw(ROWS, new Random(2)), Settings.DEFAULTS);
        assertThat(samples.covariance(List.of("x", "y"))[0][1]).isCloseTo(0.3 * 0.7, within(0.025));
    }

    @Test
    void weightedSamplersAndTheQuantileFunctionFindTheSameTarget() {
        TargetDistribution skew = PaperTargets.named("skew");
        Density1D truth = skew.curve();
        assertThat(IntStream.range(1, truth.axis().size() - 1)
                        .filter(i ->
                                truth.values()[i] > truth.values()[i - 1] && truth.values()[i] > truth.values()[i + 1]))
                .as("Nested sampling needs one peak")
                .hasSize(1);
        double[] direct = ToyRuns.drawFrom(truth, 4 * ROWS, new Random(3));
        for (Run run : List.of(
                WeightedSamplers.importance(skew, -1, 2, 8 * ROWS, new Random(3)),
                WeightedSamplers.nested(skew, 1e4, 16 * ROWS, new Random(3)),
                ToyRuns.independent("direct", skew.parameters(), new double[][] {direct}))) {
            assertThat(distance(column(run, 0), truth)).as(run.name()).isLessThan(0.012);
        }
    }

    @Test
    void aWalkOnAGaussianIsAcceptedAsOftenAsTheorySaysAndThinningKeepsEveryTenthStep() {
        List<Metropolis.Move> walk =
                Metropolis.isotropic(x -> x[0] * x[0] / 2, 3).walk(new double[1], 40_000, new Random(4));
        assertThat(walk.stream().filter(Metropolis.Move::accepted).count() / 40_000.0)
                .isCloseTo(2 / Math.PI * Math.atan(2 / 3.0), within(0.01));
        for (int thin : List.of(1, 10)) {
            WeightedValues rows = column(ToyRuns.chains("walk", List.of(Parameter.named("x")), List.of(walk), thin), 0);
            assertThat(rows.total()).isEqualTo(40_000.0 / thin);
            assertThat(rows.mean())
                    .isCloseTo(
                            IntStream.range(0, 40_000 / thin)
                                    .mapToDouble(k -> walk.get(k * thin).point()[0])
                                    .average()
                                    .orElseThrow(),
                            within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 30})
    void theErrorOfAShiftedGaussianIsKnown(double shift) {
        double expected = 2 * (1 - Math.exp(-shift * shift / 4));
        assertThat(SquaredError.of(
                        TargetDistribution.of1D("", "", Part.of(1, 0, 1)).curve(),
                        TargetDistribution.of1D("", "", Part.of(1, shift, 1)).curve()))
                .isCloseTo(expected, within(1e-3 * expected));
        if (shift <= 1) {
            assertThat(SquaredError.of(
                            TargetDistribution.of2D("", "", new Part(1, 0, 0, 3, 1, 0))
                                    .surface(),
                            TargetDistribution.of2D("", "", new Part(1, 0, shift, 3, 1, 0))
                                    .surface()))
                    .isCloseTo(expected, within(2e-3 * expected));
        }
    }

    @Test
    void theErrorOfOneBarOverAGaussianIsKnown() {
        double expected = 1 + (0.5 - 0.682689) * 2 * Math.sqrt(Math.PI);
        assertThat(SquaredError.of(
                        TargetDistribution.of1D("", "", Part.of(1, 0, 1)).curve(),
                        new DensityHistogram(new double[] {-1, 1}, new double[] {0.5})))
                .isCloseTo(expected, within(1e-4));
    }

    /** For a Gaussian kernel on a Gaussian, each term of the mean error is the overlap of two Gaussians. */
    @Test
    void theBenchGivesThePlainKernelItsExactMeanError() {
        EstimatorScores scores = new EstimatorComparison(PaperTargets.named("gaussian"), 2000, 1)
                .scores(60)
                .get(Estimator.PARZEN);
        double automatic = IntStream.range(0, 60)
                .mapToDouble(repeat -> Analysis.of(
                                EstimatorComparison.samples(PaperTargets.named("gaussian"), 2000, 1, repeat),
                                Estimator.PARZEN.settings())
                        .density("x")
                        .bandwidth())
                .average()
                .orElseThrow();
        for (int scale : List.of(0, 5)) {
            double h = 0.9546 * EstimatorComparison.SCALES.get(scale) * automatic / 0.5;
            double exact = 1 / (2000 * h) + (1 - 1 / 2000.0) / Math.sqrt(1 + h * h) - Math.sqrt(8 / (2 + h * h)) + 1;
            assertThat(scores.mean(scale)).isCloseTo(exact, within(0.15 * exact));
        }
    }
}
