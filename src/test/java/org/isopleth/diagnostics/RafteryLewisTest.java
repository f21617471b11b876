package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.Test;

class RafteryLewisTest {

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    @Test
    void independentDrawsNeedNoThinning() {
        var random = new Random(1);
        RafteryLewis test = RafteryLewis.of(
                        DoubleStream.generate(random::nextGaussian)
                                .limit(20_000)
                                .toArray(),
                        ones(20_000),
                        0.95)
                .orElseThrow();
        assertThat(test.markovThin()).isEqualTo(1);
        assertThat(test.independenceThin()).isEqualTo(1);
    }

    /** A chain that draws afresh with probability 0.1 forgets its start as 0.9 to the power of the steps. */
    @Test
    void weightsCountAsRepeats() {
        var random = new Random(2);
        double[] values = random.doubles(20_000).toArray();
        double[] repeats = random.doubles(20_000)
                .map(unit -> Math.ceil(Math.log(unit) / Math.log(0.9)))
                .toArray();
        double[] steps = IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(row -> DoubleStream.generate(() -> values[row]).limit((long) repeats[row]))
                .toArray();
        RafteryLewis test = RafteryLewis.of(values, repeats, 0.95).orElseThrow();
        assertThat(test)
                .isEqualTo(RafteryLewis.of(steps, ones(steps.length), 0.95).orElseThrow());
        assertThat(test.markovThin()).isEqualTo(1);
        assertThat((double) test.burnIn()).isCloseTo(Math.log(0.001) / Math.log(0.9), within(7.0));
        assertThat(test.independenceThin()).isBetween(20L, 45L);
    }

    @Test
    void aChainThatOnlyDriftsHasNoAnswer() {
        assertThat(RafteryLewis.of(IntStream.range(0, 1000).asDoubleStream().toArray(), ones(1000), 0.95))
                .isEmpty();
    }

    @Test
    void chainMeansAreMeasuredInTheScatterWithinChains() {
        var column = WeightedValues.of(new double[] {-1, 1, 3, 5}, ones(4));
        assertThat(ChainMeanScatter.of(column, new int[] {0, 2, 4})).isCloseTo(Math.sqrt(8), within(1e-12));
        assertThat(ChainMeanScatter.of(column, new int[] {0, 4})).isNaN();
    }
}
