package org.isopleth.inference.tension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProductCheckTest {
    private static double curved(double[] x) {
        return -(Math.pow(x[0] / 0.8, 2) + Math.pow((x[1] - 0.6 * x[0] * x[0]) / 0.3, 2)) / 2;
    }

    private static double skewed(double[] x, double centre) {
        double u = (x[1] - centre) / 0.3;
        return u - Math.exp(u) - Math.pow((x[0] - 0.3) / 0.4, 2) / 2;
    }

    /** Returns a Metropolis chain and its ln L. */
    private static BlockedSamples chain(ToDoubleFunction<double[]> logLikelihood, long seed) {
        var random = new Random(seed);
        double[][] columns = new double[3][12_000];
        double[] x = {0, 0.5};
        for (int row = -500; row < columns[0].length; row++) {
            double[] next = {x[0] + 0.5 * random.nextGaussian(), x[1] + 0.5 * random.nextGaussian()};
            if (Math.log(random.nextDouble()) < logLikelihood.applyAsDouble(next) - logLikelihood.applyAsDouble(x)) {
                x = next;
            }
            int place = Math.max(0, row);
            columns[0][place] = x[0];
            columns[1][place] = x[1];
            columns[2][place] = logLikelihood.applyAsDouble(x);
        }
        double[] weights = new double[columns[0].length];
        Arrays.fill(weights, 1);
        return BlockedSamples.of(columns, weights, true, 1000);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 1.6})
    void twoRunsThatAreNotGaussianAcceptOnlyTheirOwnProduct(double centre) {
        List<BlockedSamples> parts = List.of(chain(ProductCheckTest::curved, 1), chain(x -> skewed(x, centre), 2));
        List<int[]> places = List.of(new int[] {0, 1}, new int[] {0, 1});

        assertThat(ProductCheck.confirms(parts, chain(x -> curved(x) + skewed(x, centre), 3), places))
                .isTrue();
        assertThatThrownBy(() ->
                        ProductCheck.confirms(parts, chain(x -> curved(x) + skewed(x, centre + 0.4), 3), places))
                .hasMessageContaining("just these two data sets");
        assertThatThrownBy(() -> ProductCheck.confirms(parts, chain(x -> curved(x) + skewed(x, centre) - 2, 3), places))
                .hasMessageContaining("differs by -2");
    }

    @Test
    void farMoreDimensionsThanParametersAreRefused() {
        List<BlockedSamples> scattered = IntStream.range(0, 3)
                .mapToObj(seed -> chain(ProductCheckTest::curved, seed))
                .map(run -> run.withColumns(new double[][] {
                    Arrays.stream(run.columns()[2]).map(value -> 5 * value).toArray()
                }))
                .toList();
        assertThatThrownBy(() -> Suspiciousness.of(scattered, 2)).hasMessageContaining("far too many");
    }
}
