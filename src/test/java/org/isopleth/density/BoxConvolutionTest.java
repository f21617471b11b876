package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.Draws;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoxConvolutionTest {
    /** Each bit says whether one of the four ends is a bound. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7, 9, 15})
    void areTheConvolutionWithWhatTheBoundsAllow(int bounds) {
        GridAxis x = new GridAxis(0, 1, 9, GridAxis.Kind.CONTINUOUS, (bounds & 1) > 0, (bounds & 2) > 0);
        GridAxis y = new GridAxis(0, 1, 4, GridAxis.Kind.CONTINUOUS, (bounds & 4) > 0, (bounds & 8) > 0);
        double[][] kernel =
                IntStream.range(0, 9).mapToObj(row -> Draws.gaussian(row, 5)).toArray(double[][]::new);
        double[] direct = new double[9 * 4];
        for (int point = 0; point < direct.length; point++) {
            for (int up = -4; up <= 4; up++) {
                for (int across = -2; across <= 2; across++) {
                    direct[point] +=
                            kernel[up + 4][across + 2] * x.allowed(point % 9 - across) * y.allowed(point / 9 - up);
                }
            }
        }

        assertThat(VectorOps.flattened(BoxConvolution.of(kernel, x, y))).containsExactly(direct, within(1e-12));
    }
}
