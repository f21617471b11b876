package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.autoregressive;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.repeated;
import static org.isopleth.samples.Draws.unweighted;

import java.util.Random;
import org.isopleth.samples.Draws;
import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrelationLengthTest {
    private static CorrelationLength ofOneChain(double[] values) {
        return CorrelationLength.ofChains(unweighted(values), new int[] {0, values.length});
    }

    /** The correlation of 0.99 lasts for about 300 lags, which needs the FFT. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.9, 0.99})
    void findsTheLengthOfAnAutoregressiveChain(double memory) {
        CorrelationLength length = ofOneChain(autoregressive(1, 400_000, memory));

        assertThat(length.inRows()).isCloseTo((1 + memory) / (1 - memory), withinPercentage(15));
        assertThat(length.resolved()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 0.985})
    void agreesWithTheDefinitionSummedLagByLag(double memory) {
        double[] values = autoregressive(2, 20_001, memory);
        WeightedValues column = unweighted(values);
        double expected = 1;
        for (int lag = 1; ; lag++) {
            double sum = 0;
            for (int row = lag; row < values.length; row++) {
                sum += column.standardised(row) * column.standardised(row - lag) / (values.length - lag);
            }
            if (sum <= 0.05) {
                break;
            }
            expected += 2 * sum;
        }

        assertThat(ofOneChain(values).inRows()).isCloseTo(expected, within(1e-8));
    }

    @Test
    void predictsTheRealScatterOfWeightedMeans() {
        double[] means = new double[400];
        double[] errors = new double[means.length];
        for (int seed = 0; seed < means.length; seed++) {
            WeightedValues column = WeightedValues.of(
                    joined(autoregressive(seed, 3000, 0.8), autoregressive(1000 + seed, 1000, 0.8)),
                    Draws.of(2000 + seed, 4000, Random::nextExponential));
            means[seed] = column.mean();
            errors[seed] = CorrelationLength.ofChains(column, new int[] {0, 3000, 4000})
                    .meanError();
        }

        assertThat(unweighted(errors).mean()).isCloseTo(unweighted(means).sd(), withinPercentage(12));
    }

    @Test
    void ignoresTheOrderOfIndependentRows() {
        WeightedValues sorted = unweighted(noiseless(1000, Draws::gaussianQuantile));

        assertThat(CorrelationLength.ofIndependent(sorted).effectiveSamples()).isCloseTo(1000, within(1e-9));
    }

    @Test
    void saysWhenAChainIsTooShort() {
        assertThat(ofOneChain(noiseless(1000, p -> p)).resolved()).isFalse();
    }

    @Test
    void countsAChainThatStandsStillAsOneSample() {
        WeightedValues stuck = unweighted(repeated(new double[] {1, 2}, 100));
        CorrelationLength length = CorrelationLength.ofChains(stuck, new int[] {0, 100, 200});

        assertThat(length.effectiveSamples()).isEqualTo(2);
        assertThat(length.resolved()).isFalse();
    }
}
