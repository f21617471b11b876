package org.isopleth.inference.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.inference.evidence.ChainEvidence.Failure;
import org.isopleth.inference.evidence.KnownPosterior.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChainEvidenceTest {
    private static final Rows GAUSSIAN = KnownPosterior.GAUSSIAN.chain(5, 4000, 0.5, 1);

    @ParameterizedTest
    @EnumSource(KnownPosterior.class)
    void findsTheIntegralWithinItsError(KnownPosterior shape) {
        ChainEvidence found = shape.chain(8000, 0.3, 7).evidence();

        assertThat(found.failure()).isEmpty();
        assertThat(found.error()).isBetween(0.002, 0.05);
        assertThat(found.logZ()).isCloseTo(0, within(4 * found.error()));
    }

    @Test
    void followsAShiftAScaleAndAFactorOfP() {
        double[][] moved = GAUSSIAN.columns().clone();
        moved[1] = Arrays.stream(moved[1]).map(value -> 1e-20 * (value + 3)).toArray();
        double[] weights = Arrays.stream(GAUSSIAN.weights())
                .map(weight -> weight * 0x1p-200)
                .toArray();
        double[] logs =
                Arrays.stream(GAUSSIAN.logPosterior()).map(log -> log - 5000).toArray();

        assertThat(new Rows(moved, weights, logs, GAUSSIAN.effective())
                        .evidence()
                        .logZ())
                .isCloseTo(GAUSSIAN.evidence().logZ() + Math.log(1e-20) - 5000, within(1e-3));
    }

    @Test
    void isTheSameEachTime() {
        assertThat(GAUSSIAN.evidence()).isEqualTo(GAUSSIAN.evidence());
    }

    @Test
    void takesIndependentRowsInAnyOrderAndWithImportanceWeights() {
        var random = new Random(3);
        double[] x = IntStream.range(0, 6000)
                .mapToDouble(row -> 2 * random.nextGaussian())
                .sorted()
                .toArray();
        double[] weights =
                Arrays.stream(x).map(value -> Math.exp(-3 * value * value / 8)).toArray();
        double[] logs = Arrays.stream(x).map(value -> -value * value / 2).toArray();

        ChainEvidence found = ChainEvidence.of(new double[][] {x}, weights, logs, 3500, false);

        assertThat(found.logZ()).isCloseTo(Math.log(2 * Math.PI) / 2, within(Math.min(0.04, 4 * found.error())));
    }

    @Test
    void givesNoNumberIfAParameterIsMissing() {
        ChainEvidence found =
                GAUSSIAN.with(Arrays.copyOf(GAUSSIAN.columns(), 4)).evidence();

        assertThat(found.failure()).contains(Failure.HEAVY_TAIL);
        assertThat(found.logZ()).isNaN();
    }

    @Test
    void givesNoNumberIfAColumnIsNotSampled() {
        double[][] columns = GAUSSIAN.columns();
        var random = new Random(1);

        assertThat(failureWith(row -> columns[0][row] - columns[2][row])).contains(Failure.DEPENDENT_PARAMETERS);
        assertThat(failureWith(row -> columns[0][row] * columns[1][row])).isPresent();
        assertThat(failureWith(row -> GAUSSIAN.logPosterior()[row])).contains(Failure.MISMATCH);
        assertThat(failureWith(row -> random.nextGaussian())).contains(Failure.MISMATCH);
    }

    private static Optional<Failure> failureWith(IntToDoubleFunction extra) {
        double[][] columns = Arrays.copyOf(GAUSSIAN.columns(), 6);
        columns[5] = IntStream.range(0, columns[0].length).mapToDouble(extra).toArray();
        return GAUSSIAN.with(columns).evidence().failure();
    }

    @Test
    void givesNoNumberIfLogPosteriorHasTheWrongFactor() {
        for (double factor : new double[] {0.5, 2, -1}) {
            double[] logs = Arrays.stream(GAUSSIAN.logPosterior())
                    .map(log -> factor * log)
                    .toArray();

            assertThat(new Rows(GAUSSIAN.columns(), GAUSSIAN.weights(), logs, GAUSSIAN.effective())
                            .evidence()
                            .failure())
                    .isPresent();
        }
    }

    @Test
    void givesNoNumberFromAFewSamples() {
        assertThat(KnownPosterior.GAUSSIAN.chain(1000, 0.8, 1).evidence().failure())
                .contains(Failure.TOO_FEW_SAMPLES);
    }
}
