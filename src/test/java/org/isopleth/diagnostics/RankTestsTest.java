package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.autoregressive;
import static org.isopleth.samples.Draws.changed;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.unweighted;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.samples.Draws;
import org.isopleth.samples.StepWeight;
import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankTestsTest {
    private static final StepWeight STEPS = new StepWeight(1, true);

    private static RankTests of(double[] values, int... starts) {
        return ofChains(unweighted(values), starts, STEPS);
    }

    private static void assertAlike(RankTests found, RankTests expected, double percent) {
        assertThat(found.rHat()).isCloseTo(expected.rHat(), withinPercentage(percent / 10));
        assertThat(found.essBulk()).isCloseTo(expected.essBulk(), withinPercentage(percent));
        assertThat(found.essTail()).isCloseTo(expected.essTail(), withinPercentage(percent));
        assertThat(found.mcseMean()).isCloseTo(expected.mcseMean(), withinPercentage(percent));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0, 0.9, 0.995})
    void anAutoregressiveChainHasItsKnownEffectiveSize(double memory) {
        int rows = 400_000;
        RankTests found = of(autoregressive(1, rows, memory), 0, 30_000, 250_000, rows);
        double expected = rows * (1 - memory) / (1 + memory);

        assertThat(found.essBulk()).isCloseTo(expected, withinPercentage(memory > 0.99 ? 20 : 6));
        assertThat(found.mcseMean()).isCloseTo(1 / Math.sqrt(expected), withinPercentage(10));
        assertThat(found.rHat()).isBetween(0.999, 1.01);
    }

    @RepeatedTest(10)
    void wholeWeightsGiveWhatTheRepeatedRowsWould(RepetitionInfo repetition) {
        int seed = repetition.getCurrentRepetition();
        double[] values = map(autoregressive(seed, 1500, 0.9), value -> seed % 2 == 0 ? Math.rint(3 * value) : value);
        double[] repeats = Draws.of(seed + 50, values.length, random -> random.nextInt(1, 12));
        double[] laidOut = IntStream.range(0, values.length)
                .mapToObj(row -> filled((int) repeats[row], values[row]))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        int firstChain = (int) Arrays.stream(repeats, 0, 600).sum();

        assertAlike(
                ofChains(
                        WeightedValues.of(values, map(repeats, count -> count / 8)),
                        new int[] {0, 600, 1500},
                        new StepWeight(0.125, true)),
                of(laidOut, 0, firstChain, laidOut.length),
                1e-6);
    }

    @Test
    void billionsOfRepeatsAreNeverLaidOut() {
        double[] values = autoregressive(3, 4000, 0.7);
        RankTests heavy = ofChains(unweighted(values), new int[] {0, 2000, 4000}, new StepWeight(1e-9, true));

        assertAlike(heavy, of(values, 0, 2000, 4000), 5);
    }

    @Test
    void otherWeightsCostWhatTheyShould() {
        double[] weights = map(gaussian(2, 100_000), z -> Math.exp(z) / 50);
        WeightedValues column = WeightedValues.of(gaussian(1, weights.length), weights);
        RankTests asChain = ofChains(column, new int[] {0, weights.length}, StepWeight.of(weights, 1));

        assertThat(asChain.essBulk()).isCloseTo(weights.length / Math.E, withinPercentage(10));
        assertThat(RankTests.ofIndependent(column).essTail()).isCloseTo(weights.length / Math.E, withinPercentage(15));
        assertThat(RankTests.ofIndependent(column).rHat()).isNaN();
    }

    @Test
    void ranksDoNotSeeAChangeOfVariableOrAFarOffset() {
        double[] values = autoregressive(4, 4000, 0.6);
        RankTests plain = of(values, 0, 2000, 4000);
        for (DoubleUnaryOperator change :
                List.<DoubleUnaryOperator>of(x -> Math.exp(9 * x), x -> 1e9 + x / 10, x -> 1e-200 * x)) {
            RankTests changed = of(map(values, change), 0, 2000, 4000);
            assertThat(changed.essBulk()).isCloseTo(plain.essBulk(), withinPercentage(1e-3));
            assertThat(changed.essTail()).isCloseTo(plain.essTail(), withinPercentage(1e-3));
        }
    }

    @Test
    void rHatSeesAShiftAWidthAndADrift() {
        double[] first = gaussian(1, 20_000);
        double[] second = gaussian(2, 20_000);
        // Four halves with means of ±0.15 have a variance between them of 0.03.
        assertThat(of(joined(first, map(second, x -> x + 0.3)), 0, 20_000, 40_000)
                        .rHat())
                .isCloseTo(Math.sqrt(1.03), within(0.003));
        assertThat(of(joined(first, map(second, x -> 2 * x)), 0, 20_000, 40_000).rHat())
                .isGreaterThan(1.05);
        assertThat(of(joined(first, map(second, x -> x + 1)), 0, 40_000).rHat()).isGreaterThan(1.1);
    }

    @Test
    void chainsThatAreTooShortOrStandStillGetNoFigureThatCouldPass() {
        assertThat(of(new double[] {1, 2, 3, 4}, 0, 4).rHat()).isNaN();
        RankTests apart = of(joined(filled(100, 1), filled(100, 2)), 0, 100, 200);
        assertThat(apart.rHat()).isGreaterThan(100);
        assertThat(apart.essBulk()).isLessThan(10);
    }

    @Test
    void theOrderIsThatOfTheValuesDownToTheirLastBit() {
        double[] values =
                Draws.of(5, 5000, random -> random.nextInt(-1, 2) * (1 + random.nextInt(3000) * Math.ulp(1.0)));
        assertThat(Arrays.stream(Ranks.order(values))
                        .mapToDouble(row -> values[row])
                        .toArray())
                .isSorted();
        assertThat(Ranks.order(values)).doesNotHaveDuplicates();
    }

    @Test
    void theAutocorrelationFallsAsAPower() {
        Autocorrelation found =
                Autocorrelation.of(unweighted(autoregressive(1, 200_000, 0.8)), 50_000, 200_000, STEPS, 20);
        for (int lag : List.of(0, 1, 5, 20)) {
            assertThat(found.values()[lag]).isCloseTo(Math.pow(0.8, lag), within(0.02));
        }
    }

    @Test
    void anEnvelopeKeepsEveryExtreme() {
        double[] values = changed(changed(gaussian(1, 1_000_003), 40, 777_777), -50, 1_000_002);
        TraceEnvelope envelope = TraceEnvelope.of(unweighted(values), 0, values.length, 4000);

        assertThat(envelope.maxima()).hasSize(251);
        assertThat(envelope.maxima()[777_777 / 4000]).isEqualTo(40);
        assertThat(envelope.minima()[250]).isEqualTo(-50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 0.9})
    void paretoKIsTheShapeOfAParetoTail(double shape) {
        double[] weights = noiseless(100_000, fraction -> Math.pow(1 - fraction, -shape));
        assertThat(ParetoTail.shape(weights)).isCloseTo(shape, within(0.02));
        assertThat(ParetoTail.shape(map(weights, weight -> 1e-150 * weight)))
                .isCloseTo(ParetoTail.shape(weights), within(1e-9));
        assertThat(ParetoTail.shape(filled(1000, 3))).isNaN();
    }

    private static RankTests ofChains(WeightedValues column, int[] starts, StepWeight repeats) {
        return RankTests.ofChains(column, new SplitChains(column.weights(), starts, repeats));
    }
}
