package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.gaussian.Gaussian;
import org.junit.jupiter.api.Test;

class FunctionBandsTest {
    private static final List<Double> LEVELS = List.of(0.68, 0.95);

    private static FunctionBands over(String formula, String range, int points, int curves) {
        return new FunctionBands(
                formula, VariableGrid.parse(range).map(grid -> grid.with(points, false)), LEVELS, curves);
    }

    @Test
    void theLimitsAreTheQuantilesOfTheRowsRepeatedByTheirWeights() {
        var random = new Random(1);
        double[] x = random.doubles(3000).toArray();
        double[] y = random.doubles(3000).toArray();
        double[] weights = random.ints(3000, 1, 6).asDoubleStream().toArray();
        FunctionBand band = over("exp(x*z)*(1 + z)^y", "z=0:3", 37, 0)
                .of(ToyRun.of(x, y).weights(weights).analyse());

        assertThat(band.x()).hasSize(37).startsWith(0).endsWith(3);
        for (int k = 0; k < 37; k += 6) {
            double z = band.x()[k];
            double[] sorted = IntStream.range(0, x.length)
                    .flatMap(row -> IntStream.generate(() -> row).limit((long) weights[row]))
                    .mapToDouble(row -> Math.exp(x[row] * z) * Math.pow(1 + z, y[row]))
                    .sorted()
                    .toArray();
            double[] expected = Arrays.stream(new double[] {0.5, 0.16, 0.84, 0.025, 0.975})
                    .map(fraction -> sorted[(int) Math.ceil(fraction * sorted.length - 1e-6) - 1])
                    .toArray();
            assertThat(band.points().get(k).quantiles()).containsExactly(expected, within(1e-11));
            assertThat(band.points().get(k).mean())
                    .isCloseTo(Arrays.stream(sorted).average().orElseThrow(), within(1e-10));
        }
    }

    @Test
    void aLineThroughAGaussianHasTheExactWidth() {
        var gaussian = new Gaussian(
                1, List.of("a", "b"), List.of(1.0, 2.0), List.of(List.of(4.0, -1.8), List.of(-1.8, 1.0)), false);
        FunctionBand band = over("a + b*z", "z=0:4", 9, 0)
                .of(MixturePosterior.of("forecast", List.of(gaussian), Settings.DEFAULTS));
        for (FunctionBand.Point point : band.points()) {
            double z = point.x();
            double sd = Math.sqrt(4 - 3.6 * z + z * z);
            double[] expected = Arrays.stream(new double[] {0, -0.994458, 0.994458, -1.959964, 1.959964})
                    .map(sigmas -> 1 + 2 * z + sigmas * sd)
                    .toArray();
            assertThat(point.quantiles()).containsExactly(expected, within(0.01 * sd));
        }
    }

    @Test
    void rowsWithNoValueAreCountedAndSaid() {
        Analysis run = ToyRun.of(new double[] {1, 2, 3, 4}).weights(1, 1, 1, 2).analyse();
        FunctionBands request = over("sqrt(x - z)", "z=0:5", 3, 0);
        FunctionBand band = request.of(run);

        assertThat(band.points()).extracting(FunctionBand.Point::rowsLeftOut).containsExactly(0, 2, 4);
        assertThat(band.median()).containsExactly(Math.sqrt(3), Math.sqrt(1.5), Double.NaN);
        assertThat(request.warnings(band))
                .singleElement()
                .asString()
                .contains("up to 2 rows (40% of the weight) at z = 2.5", "in any row at z = 5");
        assertThatThrownBy(() -> over("sqrt(-x - z)", "z=0:5", 3, 0).of(run)).hasMessageContaining("in any row of toy");
    }

    @Test
    void aParameterIsNeverHiddenAndAFixedOneIsItsValue() {
        Analysis run = ToyRun.of(new double[] {1, 2, 3}, new double[] {7, 7, 7}).analyse();
        assertThat(over("x + y*z", "z=0:1", 2, 0).of(run).median()).containsExactly(2, 9);
        assertThatThrownBy(() -> over("2*x", "x=0:1", 2, 0).of(run)).hasMessageContaining("has a parameter named x");
        assertThatThrownBy(() -> over("integral(y, y, 0, z)", "z=0:1", 2, 0).of(run))
                .hasMessageContaining("y is a parameter");
        assertThatThrownBy(() -> over("x + q*z", "z=0:1", 2, 0).of(run))
                .hasMessageContaining("at character 5: toy has no parameter named q");
    }

    @Test
    void sampleCurvesFollowTheWeights() {
        Analysis run = ToyRun.of(new double[] {1, 2, 3}).weights(1, 0, 3).analyse();
        List<double[]> curves = over("x*z", "z=0:2", 3, 100).of(run).sampleCurves();
        assertThat(curves.stream()
                        .filter(curve -> Arrays.equals(curve, new double[] {0, 3, 6}))
                        .count())
                .isBetween(73L, 77L);
        assertThat(curves).hasSize(100).noneMatch(curve -> curve[1] == 2);
    }

    @Test
    void anArrayIsABandOverItsIndex() {
        Analysis run = ToyRun.of(new double[] {0, 1, 2})
                .with(Parameter.named("mu[10]"), new double[] {4, 5, 6})
                .with(Parameter.named("mu[1]"), new double[] {0, 0, 0})
                .with(Parameter.named("mu[2]"), new double[] {1, 2, 3})
                .analyse();
        FunctionBand band = new FunctionBands("mu[*]", Optional.empty(), LEVELS, 0).of(run);
        assertThat(band.x()).containsExactly(1, 2, 10);
        assertThat(band.median()).containsExactly(0, 2, 5);
    }
}
