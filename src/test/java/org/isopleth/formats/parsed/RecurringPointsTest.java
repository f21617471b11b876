package org.isopleth.formats.parsed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecurringPointsTest {
    private static final int ROWS = 6400;

    private static OptionalInt walkersIn(double[] first, double[] second) {
        double[] weights = new double[ROWS];
        Arrays.fill(weights, 1);
        return new RecurringPoints(List.of(first, second), weights).interleavedWalkers();
    }

    /** Returns walkers that take turns, each with this correlation from one of its steps to the next. */
    private static double[] walkers(int count, double correlation, Random random) {
        double[] values = new double[ROWS];
        for (int row = 0; row < ROWS; row++) {
            values[row] = row < count
                    ? random.nextGaussian()
                    : correlation * values[row - count]
                            + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({"4, 0.3", "8, 0.95", "32, 0.3", "32, 0.9", "100, 0.6"})
    void findsWalkersThatRepeatNoPoint(int count, double correlation) {
        var random = new Random(count);

        assertThat(walkersIn(walkers(count, correlation, random), walkers(count, correlation, random)))
                .hasValue(count);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.9, -0.4, 0, 0.5, 0.99})
    void findsNoneInOneChain(double correlation) {
        for (int seed = 0; seed < 20; seed++) {
            var random = new Random(seed);

            assertThat(walkersIn(walkers(1, correlation, random), walkers(1, correlation, random)))
                    .isEmpty();
        }
    }

    @Test
    void findsNoneInQuasiRandomPoints() {
        List<double[]> columns = new ArrayList<>(List.of(walkers(1, 0, new Random(1))));
        for (double step : new double[] {(Math.sqrt(5) - 1) / 2, Math.sqrt(2), Math.sqrt(3), Math.PI, Math.E}) {
            columns.add(
                    IntStream.range(0, ROWS).mapToDouble(row -> row * step % 1).toArray());
        }
        for (int base : new int[] {2, 3, 5, 7}) {
            columns.add(IntStream.range(0, ROWS)
                    .mapToDouble(row -> halton(row + 1, base))
                    .toArray());
        }
        for (int first = 0; first < columns.size(); first++) {
            for (int second = 0; second < first; second++) {
                assertThat(walkersIn(columns.get(first), columns.get(second)))
                        .as(first + " with " + second)
                        .isEmpty();
            }
        }
    }

    private static double halton(int index, int base) {
        return index == 0 ? 0 : (index % base + halton(index / base, base)) / base;
    }
}
