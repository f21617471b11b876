package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussianQuantile;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.noiseless;

import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class RangeFinderTest {
    private static final double[] GAUSSIAN = noiseless(20_000, Draws::gaussianQuantile);

    private static Marginal describe(double[] values, String limits) {
        return ToyRun.of(values).analyse("limits[x]=" + limits).marginals().of("x");
    }

    @Test
    void endsAFreeRangePastTheTailQuantiles() {
        Marginal marginal = describe(GAUSSIAN, "N N");

        assertThat(marginal.sigma()).isCloseTo(1, within(1e-3));
        assertThat(marginal.range().upper()).isCloseTo(gaussianQuantile(0.999) + 0.8, within(0.02));
    }

    @Test
    void scalesByTheCoreOfHeavyTailsAndByTheSpansOfAFlatTop() {
        assertThat(describe(noiseless(20_000, p -> Math.tan(Math.PI * (p - 0.5))), "N N")
                        .sigma())
                .isCloseTo(2 * Math.tan(0.2 * Math.PI) / 1.049, within(1e-3));
        assertThat(describe(noiseless(20_000, p -> p), "N N").sigma()).isCloseTo(0.4 / 1.049, within(1e-3));
    }

    @Test
    void usesOnlyTheBoundThatTheSamplesComeNear() {
        Range range = describe(GAUSSIAN, "-4.3 5").range();

        assertThat(range.lower()).isEqualTo(-4.3);
        assertThat(range.lowerBounded()).isTrue();
        assertThat(range.upperBounded()).isFalse();
    }

    @Test
    void keepsABoundWithAFewStraysAndIgnoresOneWithMany() {
        Marginal few = describe(GAUSSIAN, "-3.3 N");
        Marginal many = describe(GAUSSIAN, "N 2");

        assertThat(few.range().lowerBounded()).isTrue();
        assertThat(few.warnings())
                .singleElement()
                .asString()
                .startsWith("0.05% ")
                .contains("leaves those samples out");
        assertThat(many.range().upperBounded()).isFalse();
        assertThat(many.warnings())
                .singleElement()
                .asString()
                .startsWith("2.3% ")
                .contains("ignored");
    }

    @Test
    void statesATinyStrayWeightAsItIs() {
        ToyRun run = ToyRun.of(new double[] {-5, 0.1, 0.7}).weights(2e-22, 1, 1);

        assertThat(run.analyse("limits[x]=0 N").marginals().of("x").warnings())
                .singleElement()
                .asString()
                .startsWith("1e-20% ");
    }

    @Test
    void isNotDrawnToFarBoundsByTheLightSamplesOfANestedRun() {
        Marginal marginal = ToyRun.of(joined(new double[] {-999.9, 999.9}, GAUSSIAN))
                .weights(joined(filled(2, 1e-20), filled(GAUSSIAN.length, 1)))
                .nested()
                .analyse("limits[x]=-1000 1000")
                .marginals()
                .of("x");

        assertThat(marginal.extent().width()).isLessThan(12);
    }
}
