package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SharedColumnTest {
    private static final int ROWS = 6000;

    private final Random random = new Random(5);
    private final double[] values = random.doubles(ROWS, -3, 40).toArray();
    private final double[] weights = random.doubles(ROWS, 0.1, 1).toArray();
    private final Samples whole =
            ToyRun.of(values).weights(weights).chains(2500, 1, 3499).run().samples();

    static List<IntPredicate> choices() {
        return List.of(
                row -> row >= 700 && (row < 2500 || row >= 3300),
                row -> row % 1100 > 3,
                row -> row == 2500,
                row -> row < ROWS - 1,
                row -> row % 3 == 0);
    }

    private static double[] picked(double[] all, IntPredicate passes) {
        return IntStream.range(0, all.length)
                .filter(passes)
                .mapToDouble(row -> all[row])
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("choices")
    void readsAsACopyWould(IntPredicate passes) {
        double[] expected = picked(values, passes);
        SharedColumn column = whole.keepRows(passes).sharedColumns().get(0);

        assertThat(IntStream.range(0, column.rows()).mapToDouble(column::at).toArray())
                .isEqualTo(expected);
        for (int trial = 0; trial < 200; trial++) {
            int first = random.nextInt(expected.length);
            double[] part = new double[random.nextInt(expected.length - first + 1)];
            column.copy(first, part.length, part);
            assertThat(part).isEqualTo(Arrays.copyOfRange(expected, first, first + part.length));
        }
        assertThat(column.array()).isEqualTo(expected).isSameAs(column.array());
    }

    @ParameterizedTest
    @MethodSource("choices")
    void isMeasuredAsACopyWouldBe(IntPredicate passes) {
        Samples kept = whole.keepRows(passes);
        WeightedValues shared = WeightedValues.ofFinite(kept.sharedColumns().get(0), kept.weights())
                .orElseThrow();
        WeightedValues copy = WeightedValues.of(picked(values, passes), picked(weights, passes));

        assertThat(List.of(shared.min(), shared.max(), shared.mean(), shared.sd()))
                .isEqualTo(List.of(copy.min(), copy.max(), copy.mean(), copy.sd()));
        assertThat(shared.quantiles(0.05, 0.5)).isEqualTo(copy.quantiles(0.05, 0.5));
        assertThat(shared.standardised()).isEqualTo(copy.standardised());
    }

    @Test
    void canBeCutAgain() {
        assertThat(whole.keepRows(row -> row >= 1000)
                        .keepRows(row -> row >= 2000)
                        .column(0))
                .isEqualTo(Arrays.copyOfRange(values, 3000, ROWS));
    }

    @Test
    void aGapCountsOnlyInARowThatIsKept() {
        values[10] = Double.NaN;
        values[4000] = Double.NEGATIVE_INFINITY;
        Samples kept = whole.keepRows(row -> row > 10);

        assertThat(WeightedValues.ofFinite(kept.sharedColumns().get(0), kept.weights())
                        .orElseThrow()
                        .missing())
                .isOne();
    }

    @Test
    void aBurnInHasOnlyItsOwnWeightsAndPosteriorButThinningHasItsOwnColumn() {
        assertThat(whole.keepRows(row -> row >= 3000).bytesNotSharedWith(whole)).isEqualTo(2 * 3000 * Double.BYTES);
        assertThat(whole.keepRows(row -> row % 2 == 0).bytesNotSharedWith(whole))
                .isEqualTo(3 * 3000 * Double.BYTES);
    }
}
