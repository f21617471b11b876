package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.changed;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.unweighted;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedQuantilesTest {
    @Test
    void takesTheFirstValueWhoseCumulativeWeightReachesTheTarget() {
        assertThat(WeightedQuantiles.of(new double[] {3, 1, 2}, new double[] {1, 1, 2}, 0, 0.25, 0.26, 0.75, 0.76, 1))
                .containsExactly(1, 1, 2, 2, 3, 3);
    }

    @Test
    void doesNotRoundPastAnExactStep() {
        assertThat(unweighted(IntStream.rangeClosed(1, 100).asDoubleStream().toArray())
                        .quantiles(0.07, (1 + 0.68) / 2))
                .containsExactly(7, 84);
    }

    @Test
    void neverReturnsAValueWithoutWeight() {
        assertThat(WeightedQuantiles.of(new double[] {-9, 1, 2, 9}, new double[] {0, 1, 1, 0}, 0, 1))
                .containsExactly(1, 2);
    }

    @Test
    void spansEveryDouble() {
        double[] values = {Double.MAX_VALUE, 1e-300, -Double.MAX_VALUE, 0};
        assertThat(WeightedQuantiles.of(values, filled(4, 1), 0.25, 0.5, 0.75, 1))
                .containsExactly(-Double.MAX_VALUE, 0, 1e-300, Double.MAX_VALUE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void refusesAValueThatIsNotFiniteRatherThanSearchForEver(double value) {
        assertThatThrownBy(() -> WeightedQuantiles.of(new double[] {value, 1}, filled(2, 1), 0.5))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @RepeatedTest(60)
    void agreesWithASort(RepetitionInfo repetition) {
        int seed = repetition.getCurrentRepetition();
        Random random = Draws.random(seed);
        int rows = random.nextInt(1, 6000);
        List<DoubleUnaryOperator> shapes = List.of(x -> x, x -> Math.rint(3 * x), x -> Math.sinh(100 * x));
        double[] values = map(gaussian(seed, rows), shapes.get(seed % 3));
        double[] weights = changed(Draws.of(-seed, rows, draw -> draw.nextInt(4)), 1, 0);
        double[] expanded = IntStream.range(0, rows)
                .boxed()
                .flatMapToDouble(row -> Arrays.stream(filled((int) weights[row], values[row])))
                .sorted()
                .toArray();
        double[] fractions = random.doubles(9).toArray();

        assertThat(WeightedQuantiles.of(values, weights, fractions))
                .containsExactly(map(fractions, p -> expanded[(int) Math.ceil(p * expanded.length) - 1]), within(0.0));
    }
}
