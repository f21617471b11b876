package org.isopleth.inference.tension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParameterShiftTest {
    private static final int ROWS = 3000;

    static Stream<ShiftCase> shapes() {
        return Stream.of(
                ShiftCase.gaussian("Gaussian", 0.5, 1.6, 1.6, 1.6, 1.6),
                ShiftCase.banana("Curved", 0.25, 0, 1.2),
                ShiftCase.peaks("Two peaks", 0.5, 3));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void agreesWithTheExactTensionWithinItsError(ShiftCase shape) {
        ParameterShift found = shape.measured(ROWS, 1);
        assertThat(found.sigmasError()).isBetween(0.01, 0.15);
        assertThat(found.sigmas()).isCloseTo(shape.exactSigmas(30_000), within(3 * found.sigmasError() + 0.02));
    }

    @Test
    void doesNotDependOnTheOrderOfTheRunsOrOnOriginsAndUnits() {
        ShiftCase shape = ShiftCase.peaks("Two peaks", 0.5, 2.5);
        BlockedSamples first = shape.first(1000, 2);
        BlockedSamples second = shape.second(1000, 2);
        ParameterShift forth = ParameterShift.of(first, second, ShiftCase.noPeriods(1));
        ParameterShift back = ParameterShift.of(rescaled(second), rescaled(first), ShiftCase.noPeriods(1));
        assertThat(back.sigmas()).isCloseTo(forth.sigmas(), within(1e-4));
        assertThat(back.sigmasError()).isCloseTo(forth.sigmasError(), within(1e-4));
        assertThat(back.density().span(0)[0]).isCloseTo(-1e-30 * forth.density().span(0)[1], within(1e-34));
    }

    private static BlockedSamples rescaled(BlockedSamples samples) {
        return samples.withColumns(new double[][] {
            Arrays.stream(samples.columns()[0]).map(x -> 1e-30 * (x + 1000)).toArray()
        });
    }

    @Test
    void aPeriodicDifferenceGoesTheShortWayRound() {
        BlockedSamples first = ShiftCase.chain(z -> new double[] {(355 + 6 * z[0]) % 360}, 1, ROWS, 3);
        BlockedSamples second = ShiftCase.chain(z -> new double[] {(375 + 8 * z[0]) % 360}, 1, ROWS, 4);
        assertThat(ParameterShift.of(first, second, new double[] {360}).sigmas())
                .isCloseTo(2, within(0.15));
    }

    @Test
    void rowsThatAreSortedAndWeightedCountByTheirWeights() {
        double[] x = new SplittableRandom(5).doubles(ROWS, -8, 8).sorted().toArray();
        double[] weights = Arrays.stream(x).map(PointCase::normal).toArray();
        BlockedSamples nested = BlockedSamples.of(new double[][] {x}, weights, false, ROWS);
        ParameterShift found = ParameterShift.of(
                nested, ShiftCase.gaussian("", 1, 2 * Math.sqrt(2)).second(ROWS, 5), ShiftCase.noPeriods(1));
        assertThat(found.sigmas()).isCloseTo(2, within(0.15));
        assertThat(found.sigmasError()).isBetween(0.015, 0.08);
    }

    @Test
    void runsThatDoNotOverlapGetALowerLimitThatTheirSamplesSupport() {
        ParameterShift found = ShiftCase.gaussian("", 0.01, 20, 0).measured(ROWS, 6);
        assertThat(found.atLeast()).isTrue();
        assertThat(found.sigmasError()).isNaN();
        assertThat(found.probability() * ROWS).isBetween(10.0, 50.0);
    }

    @Test
    void tooFewSamplesAndDependentParametersAreRefused() {
        assertThatThrownBy(() -> ShiftCase.gaussian("", 1, new double[12]).measured(600, 7))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs 360 effective samples");
        BlockedSamples first = ShiftCase.chain(z -> new double[] {z[0], 2 * z[0]}, 2, 600, 8);
        BlockedSamples second = ShiftCase.chain(z -> new double[] {z[0], 2 * z[0]}, 2, 600, 9);
        assertThatThrownBy(() -> ParameterShift.of(first, second, ShiftCase.noPeriods(2)))
                .hasMessageContaining("determine others");
    }
}
