package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
    private static final double[] PAIR = {1, 2};

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesABadWeight(double weight) {
        assertThatThrownBy(() -> ToyRun.of(PAIR).weights(1, weight).run()).hasMessageContaining("Weights");
    }

    @Test
    void refusesTwoColumnsOfOneName() {
        assertThatThrownBy(
                        () -> ToyRun.of(PAIR).with(Parameter.named("x"), PAIR).run())
                .hasMessageContaining("named x");
    }

    @Test
    void refusesLengthsThatDisagree() {
        assertThatThrownBy(() -> ToyRun.of(PAIR).chains(1, 2).run()).hasMessageContaining("add up");
        assertThatThrownBy(() -> ToyRun.of(PAIR, new double[3]).run()).hasMessageContaining("wrong length");
    }

    @Test
    void refusesBoundsThatHoldNothingAndAnEndlessPeriod() {
        assertThatThrownBy(() -> new Bounds(1, 1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new Bounds(Double.NaN, 1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Parameter.named("x").withBounds(Bounds.NONE, true))
                .hasMessageContaining("both bounds");
    }
}
