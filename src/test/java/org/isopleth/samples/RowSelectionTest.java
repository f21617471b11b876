package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.map;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowSelectionTest {
    private static ToyRun twoChains() {
        return ToyRun.of(IntStream.range(0, 14).asDoubleStream().toArray()).chains(10, 4);
    }

    private static RowSelection.Selected burn(ToyRun run, double ignoreRows) {
        return new RowSelection(OptionalDouble.of(ignoreRows), 1e-30, 1).apply(run.run());
    }

    private static RowSelection.Selected reweight(ToyRun run, double minWeightRatio, double cool) {
        return new RowSelection(OptionalDouble.empty(), minWeightRatio, cool).apply(run.run());
    }

    @Test
    void cutsARoundedFractionOfEachChain() {
        Samples kept = burn(twoChains(), 0.68).samples();

        assertThat(kept.column(0)).containsExactly(7, 8, 9, 13);
        assertThat(kept.chainLengths()).containsExactly(3, 1);
    }

    @Test
    void cutsACountOfRowsAndSaysWhichChainThatEmpties() {
        RowSelection.Selected selected = burn(twoChains(), 8);

        assertThat(selected.samples().column(0)).containsExactly(8, 9);
        assertThat(selected.samples().chains()).isEqualTo(1);
        assertThat(selected.warnings()).singleElement().asString().startsWith("Chain 2 is left out");
    }

    @Test
    void refusesToLeaveNothing() {
        assertThatThrownBy(() -> burn(twoChains(), 10))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("10 rows");
        assertThatThrownBy(() -> burn(twoChains().weights(new double[14]), 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no sample has any weight");
    }

    @Test
    void letsTheUserReplaceAStoredBurnIn() {
        ToyRun run = twoChains().storedBurnIn(false, 0.5);

        assertThat(reweight(run, 0, 1).samples().rows()).isEqualTo(7);
        assertThat(burn(run, 0).samples().rows()).isEqualTo(14);
        assertThat(burn(run, 1).samples().rows()).isEqualTo(12);
    }

    @Test
    void neverBurnsANestedRunOrOneAlreadyBurnt() {
        for (ToyRun run : List.of(twoChains().nested(), twoChains().storedBurnIn(true, 0))) {
            RowSelection.Selected selected = burn(run, 0.5);

            assertThat(selected.samples().rows()).isEqualTo(14);
            assertThat(selected.burnIn()).isZero();
            assertThat(selected.warnings()).singleElement().asString().startsWith("No rows were cut");
        }
    }

    @Test
    void dropsLightRowsAndKeepsTheUnitOfTheWeights() {
        RowSelection.Selected selected =
                reweight(ToyRun.of(new double[] {1, 2, 3, 4}).weights(40, 0, 10, 9), 0.25, 1);

        assertThat(selected.samples().column(0)).containsExactly(1, 3);
        assertThat(map(selected.samples().weights(), weight -> weight * selected.weightUnit()))
                .containsExactly(40, 10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3})
    void coolsToAPowerOfThePosteriorHoweverSmallItIs(double cool) {
        ToyRun run = ToyRun.of(new double[] {1, 2}).weights(1, 5).minusLogPosterior(1e4, 1e4 + 2);
        Samples cooled = reweight(run, 0, cool).samples();

        assertThat(cooled.weights()[1] / cooled.weights()[0]).isCloseTo(5 * Math.exp(-2 * (cool - 1)), within(1e-10));
        assertThat(cooled.minusLogPosterior()).containsExactly(1e4 * cool, (1e4 + 2) * cool);
    }

    @Test
    void cannotCoolWithoutAFinitePosterior() {
        ToyRun run = ToyRun.of(new double[] {1, 2});

        assertThatThrownBy(() -> reweight(run, 0, 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has none");
        assertThatThrownBy(() -> reweight(run.minusLogPosterior(1, Double.NaN), 0, 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("row 2");
    }
}
