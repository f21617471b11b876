package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.isopleth.samples.Draws;
import org.isopleth.samples.SharedColumn;
import org.isopleth.samples.StepWeight;
import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainScreenTest {
    private static final StepWeight STEP = new StepWeight(1, true);

    private static int[] starts(int chains, int length) {
        return IntStream.rangeClosed(0, chains).map(chain -> chain * length).toArray();
    }

    private static CellScores scores(double[] values, double[] weights, int[] starts) {
        return CellScores.of(SharedColumn.of(values), new ChainCells(weights, starts, STEP));
    }

    @ParameterizedTest
    @CsvSource({"4, 3000, 0.9, 0", "4, 3000, 0.9, 3", "1, 9001, 0.9, 1", "200, 41, 0.5, 2", "3, 5000, 0.98, 1"})
    void theCellsGiveNearlyTheExactFigures(int chains, int length, double memory, double skew) {
        double[] values =
                Draws.map(Draws.autoregressive(1, chains * length, memory), z -> skew == 0 ? z : Math.exp(skew * z));
        double[] weights = Draws.of(2, values.length, random -> random.nextInt(1, 4));
        int[] starts = starts(chains, length);
        RankTests exact =
                RankTests.ofChains(WeightedValues.of(values, weights), new SplitChains(weights, starts, STEP));
        CellScores quick = scores(values, weights, starts);

        double rHat = Math.max(
                quick.bulk().rHatWith(quick.bulk().between()),
                quick.folded().rHatWith(quick.folded().between()));
        assertThat(rHat - 1).isCloseTo(exact.rHat() - 1, within(0.05 * (exact.rHat() - 1) + 2e-4));
        assertThat(quick.bulk().effectiveSamples()).isCloseTo(exact.essBulk(), withinPercentage(25));
        assertThat(Math.min(quick.lower().effectiveSamples(), quick.upper().effectiveSamples()))
                .isCloseTo(exact.essTail(), withinPercentage(30));
    }

    @ParameterizedTest
    @CsvSource({"2000, 16, 0.5, 0", "500, 64, 0.8, 0", "500, 64, 0.8, 2"})
    void theVariogramGivesTheScatterOfShortChainsWhateverTheirDrift(
            int chains, int length, double memory, double drift) {
        double[] values = Draws.autoregressive(3, chains * length, memory);
        Arrays.setAll(values, row -> values[row] + drift * (row % length) / length);
        CellSeries bulk = scores(values, Draws.filled(values.length, 1), starts(chains, length))
                .bulk();
        int half = length / 2;
        double truth = (1
                        + 2
                                * IntStream.range(1, half)
                                        .mapToDouble(lag -> (1 - (double) lag / half) * Math.pow(memory, lag))
                                        .sum())
                / half;

        assertThat(new Variogram(bulk, 0).varianceOfMean(bulk.length() / 2))
                .isCloseTo(truth / (1 + drift * drift / 12), withinPercentage(12));
    }

    @Test
    void theApproximateQuantilesAreThoseOfFisherAndStudent() {
        NormalDistribution normal = new NormalDistribution();
        for (double degrees : List.of(3.0, 7.0, 999.0)) {
            assertThat(ChanceLimits.varianceRatio(degrees, 80, 3.5))
                    .isCloseTo(
                            new FDistribution(degrees, 80)
                                    .inverseCumulativeProbability(normal.cumulativeProbability(3.5)),
                            withinPercentage(4));
            assertThat(ChanceLimits.sigmasOfStudent(5, degrees))
                    .isCloseTo(
                            normal.inverseCumulativeProbability(new TDistribution(degrees).cumulativeProbability(5)),
                            within(0.05));
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 400, 60", "200, 12, 30", "2, 300, 100"})
    void theLimitOnRMinus1LiesJustAboveWhatIndependentDrawsGive(int chains, int length, int parameters) {
        double[] weights = Draws.filled(chains * length, 1);
        List<WeightedValues> columns = IntStream.range(0, parameters)
                .mapToObj(seed -> WeightedValues.of(Draws.gaussian(seed, weights.length), weights))
                .toList();
        double found = GelmanRubin.of(columns, starts(chains, length)).rMinus1().orElseThrow();

        assertThat(ChanceLimits.rMinus1(chains, parameters, 1.0 / (length - 1), 1.0 / (length - 1)))
                .isBetween(found, 2.7 * found);
    }

    @Test
    void chainsThatNeverMoveHaveAnInfiniteRHat() {
        double[] values = Draws.joined(Draws.filled(1500, 0.3), Draws.filled(1500, 0.6));
        double[] weights = Draws.of(1, 3000, random -> random.nextInt(1, 4));
        var column = WeightedValues.of(values, weights);

        assertThat(RankTests.ofChains(column, new SplitChains(weights, starts(2, 1500), STEP))
                        .rHat())
                .isInfinite();
        assertThat(ChainMeanScatter.of(column, starts(2, 1500))).isInfinite();
    }

    @Test
    void theEnergyOfAnAutoregressiveChainHasAFractionOfTwiceItsForgetting() {
        assertThat(EnergyMixing.of(Draws.autoregressive(4, 100_000, 0.9)).bfmi())
                .isCloseTo(0.2, within(0.01));
        assertThat(EnergyMixing.of(new double[] {Double.NaN, 1, 3, 2}).bfmi()).isEqualTo(2.5);
    }
}
