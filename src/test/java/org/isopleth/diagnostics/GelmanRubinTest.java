package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.autoregressive;
import static org.isopleth.samples.Draws.changed;
import static org.isopleth.samples.Draws.combine;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.uniform;

import java.util.Arrays;
import java.util.List;
import org.isopleth.samples.Draws;
import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class GelmanRubinTest {
    private static final int[] THREE_CHAINS = {0, 300, 500, 1000};

    private static GelmanRubin of(int[] chainStarts, double[]... columns) {
        return GelmanRubin.of(Arrays.stream(columns).map(Draws::unweighted).toList(), chainStarts);
    }

    private static double rMinus1(double[]... columns) {
        return of(THREE_CHAINS, columns).rMinus1().orElseThrow();
    }

    @Test
    void dividesTheVarianceOfMeansByTheMeanVariance() {
        // The means are 1 and 5, of variance 8; the variances are 1 and 4.
        assertThat(of(new int[] {0, 2, 4}, new double[] {0, 2, 3, 7}).rMinus1().orElseThrow())
                .isCloseTo(8 / 2.5, within(1e-12));
    }

    @Test
    void weighsRowsWithinAChainAndInTheOverallMean() {
        // The means are 1 and 6 about 13/3; the variances are 1 and 3.
        WeightedValues column = WeightedValues.of(new double[] {0, 2, 3, 7}, new double[] {1, 1, 1, 3});

        assertThat(GelmanRubin.of(List.of(column), new int[] {0, 2, 4})
                        .rMinus1()
                        .orElseThrow())
                .isCloseTo(125.0 / 18, within(1e-12));
    }

    @RepeatedTest(20)
    void doesNotChangeUnderALinearMapAtAnyScale(RepetitionInfo repetition) {
        int seed = repetition.getCurrentRepetition();
        double[] x = autoregressive(seed, 1000, 0.9);
        double[] y = autoregressive(-seed, 1000, 0.9);
        double[] u = combine(1e-20, x, seed * 1e-20, y);
        double[] v = map(combine(1e20, x, -2e20, y), value -> value + 1e24);

        assertThat(rMinus1(u, v)).isCloseTo(rMinus1(x, y), withinPercentage(1e-5));
    }

    @Test
    void findsADisagreementThatNoSingleParameterShows() {
        double[] x = gaussian(1, 1000);
        double[] y = combine(1, correlatedWith(x, 2, 0.9999), 0.05, joined(filled(500, 0), filled(500, 1)));

        assertThat(Math.max(rMinus1(x), rMinus1(y))).isLessThan(0.02);
        assertThat(rMinus1(x, y)).isGreaterThan(2);
    }

    @Test
    void learnsNothingFromCollinearColumns() {
        double[] x = gaussian(1, 1000);
        double[] y = gaussian(2, 1000);

        assertThat(rMinus1(x, y, x, combine(2, x, 3, y))).isCloseTo(rMinus1(x, y), withinPercentage(1e-5));
    }

    @Test
    void isUndefinedForOneChain() {
        GelmanRubin result = of(new int[] {0, 100}, gaussian(1, 100));

        assertThat(result.rMinus1()).isEmpty();
        assertThat(result.suspect()).isFalse();
    }

    @Test
    void flagsCopiesOfAChain() {
        GelmanRubin result =
                of(new int[] {0, 100, 200, 300}, joined(gaussian(1, 100), gaussian(2, 100), gaussian(1, 100)));

        assertThat(result.rMinus1()).isEmpty();
        assertThat(result.suspect()).isTrue();
        assertThat(result.whyUndefined()).contains("1 and 3");
    }

    @Test
    void flagsChainsStuckAtDifferentValues() {
        assertThat(of(THREE_CHAINS, gaussian(1, 1000), joined(filled(500, 0), filled(500, 1)))
                        .suspect())
                .isTrue();
    }

    @Test
    void copesWithValuesWhoseDifferencesOverflow() {
        double[] x = changed(map(uniform(1, 1000), u -> 0.5 + u / 100), -1, 7);

        assertThat(rMinus1(map(x, value -> value * Double.MAX_VALUE))).isCloseTo(rMinus1(x), withinPercentage(1e-5));
    }
}
