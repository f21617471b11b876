package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.uniform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isopleth.numerics.GridTransform;
import org.isopleth.numerics.VectorOps;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvolutionTest {
    @ParameterizedTest
    @CsvSource({"2, 1", "8, 1", "2, 2", "6, 4", "10, 18", "50, 8", "30, 16", "4, 54"})
    void transformsToTheSameAsADirectCircularSum(int width, int height) {
        double[] a = gaussian(1, width * height);
        double[] b = gaussian(2, width * height);
        double[] direct = new double[a.length];
        for (int p = 0; p < a.length; p++) {
            for (int q = 0; q < b.length; q++) {
                direct[(p / width + q / width) % height * width + (p + q) % width] += a[p] * b[q];
            }
        }
        GridTransform transform = GridTransform.of(width, height);

        assertThat(VectorOps.flattened(transform.convolve(
                        transform.forward(VectorOps.toRows(a, width), 0, 0),
                        transform.forward(VectorOps.toRows(b, width), 0, 0),
                        width,
                        height)))
                .containsExactly(direct, within(1e-11));
    }

    @ParameterizedTest
    @CsvSource({"0, CONTINUOUS", "0.8, CONTINUOUS", "-0.6, PERIODIC"})
    void smoothsLikeADirectSumAndWrapsOnlyAPeriodicAxis(double correlation, GridAxis.Kind kind) {
        GridAxis x = new GridAxis(0, 30, 31, kind, false, false);
        GridAxis y = new GridAxis(0, 40, 21, GridAxis.Kind.CONTINUOUS, false, false);
        double[] cells = uniform(1, x.cells() * y.cells());
        double xSd = 0.9546 * 2;
        double ySd = 0.9546 * 5;
        double thinness = Math.sqrt(1 - correlation * correlation);
        double[] direct = new double[cells.length];
        for (int to = 0; to < cells.length; to++) {
            for (int from = 0; from < cells.length; from++) {
                double apart = to % x.cells() - from % x.cells();
                double u = (kind == GridAxis.Kind.PERIODIC ? Math.IEEEremainder(apart, 30) : apart) / xSd;
                double v = (to / x.cells() - from / x.cells()) * y.step() / ySd;
                direct[to] += cells[from]
                        * gaussianDensity(u)
                        * gaussianDensity((v - correlation * u) / thinness)
                        * y.step()
                        / (xSd * ySd * thinness);
            }
        }
        GridKernel kernel = new GridKernel(x, y, new Bandwidth(2, 5, correlation), PriorMask.EVERYWHERE);

        assertThat(VectorOps.flattened(
                        kernel.smooth(kernel.spectrumOf(VectorOps.toRows(cells, x.cells())), GridKernel.Power.ONE)))
                .containsExactly(direct, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"0, CONTINUOUS, 0, 0", "0.6, CONTINUOUS, 1, 0", "-0.6, PERIODIC, 0, 1", "0.3, PERIODIC, 1, 0"})
    void aWideKernelIsAWholeGaussianThoughOnlyLowFrequenciesAreKept(
            double correlation, GridAxis.Kind kind, int xPower, int yPower) {
        GridAxis x = new GridAxis(0, 60, 61, kind, false, false);
        GridAxis y = new GridAxis(0, 44, 45, GridAxis.Kind.CONTINUOUS, false, false);
        double[] cells = uniform(1, x.cells() * y.cells());
        double xSd = 0.9546 * 4;
        double ySd = 0.9546 * 6;
        double thinness = Math.sqrt(1 - correlation * correlation);
        int[] checked = IntStream.iterate(0, cell -> cell < cells.length, cell -> cell + 11)
                .toArray();
        double[] direct = new double[checked.length];
        for (int k = 0; k < checked.length; k++) {
            for (int from = 0; from < cells.length; from++) {
                double apart = checked[k] % x.cells() - from % x.cells();
                double u = (kind == GridAxis.Kind.PERIODIC ? Math.IEEEremainder(apart, 60) : apart) / xSd;
                double v = (checked[k] / x.cells() - from / x.cells()) / ySd;
                direct[k] += cells[from]
                        * Math.pow(u, xPower)
                        * Math.pow(v, yPower)
                        * gaussianDensity(u)
                        * gaussianDensity((v - correlation * u) / thinness)
                        / (xSd * ySd * thinness);
            }
        }
        GridKernel kernel = new GridKernel(x, y, new Bandwidth(4, 6, correlation), PriorMask.EVERYWHERE);
        double[] smoothed = VectorOps.flattened(kernel.smooth(
                kernel.spectrumOf(VectorOps.toRows(cells, x.cells())), new GridKernel.Power(xPower, yPower)));
        assertThat(Arrays.stream(checked).mapToDouble(cell -> smoothed[cell]).toArray())
                .containsExactly(direct, within(1e-11));
    }
}
