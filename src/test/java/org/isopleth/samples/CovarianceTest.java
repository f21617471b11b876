package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
    @Test
    void isWeightedAndUsesTheRowsThatBothHave() {
        double[][] matrix = ToyRun.of(new double[] {0, 4, 100}, new double[] {0, 8, Double.NaN})
                .with(Parameter.named("z"), new double[] {1, 1, 6})
                .weights(3, 1, 1)
                .analyse()
                .covariance(List.of("y", "x", "z"));
        assertThat(matrix[0]).containsExactly(new double[] {12, 6, 0}, within(1e-12));
        assertThat(matrix[2]).containsExactly(new double[] {0, 79.2, 4}, within(1e-12));
    }

    @Test
    void holdsForManyColumnsAtAnyScaleAndOffset() {
        double[] z = Draws.gaussian(1, 3000);
        double variance = Math.pow(Draws.unweighted(z).sd(), 2);
        List<WeightedValues> columns = IntStream.range(0, 40)
                .mapToObj(k -> Draws.unweighted(Draws.map(z, value -> Math.pow(-100, k - 20) * (1e7 + value))))
                .toList();
        double[][] matrix = Covariance.of(columns);
        for (int i = 0; i < 40; i++) {
            for (int j = 0; j < 40; j++) {
                assertThat(matrix[i][j] / Math.pow(-100, i + j - 40)).isCloseTo(variance, within(1e-8));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16_383, 16_384, 70_001})
    void countsEachRowOnceHoweverTheyAreShared(int rows) {
        double[] x = IntStream.range(0, rows).asDoubleStream().toArray();
        double[][] matrix =
                Covariance.of(List.of(Draws.unweighted(x), Draws.unweighted(Draws.map(x, value -> -2 * value))));
        assertThat(matrix[0][1] / (((double) rows * rows - 1) / 12)).isCloseTo(-2, within(1e-11));
    }
}
