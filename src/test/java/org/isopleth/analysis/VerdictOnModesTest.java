package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isopleth.analysis.convergence.Remedy;
import org.isopleth.analysis.convergence.SuspectChain;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A remedy must not hide a mode, whether that looks like a stuck chain or like a burn-in. */
class VerdictOnModesTest {
    private static final int LENGTH = 3000;

    /** Chains on a unit Gaussian with their ln P, of which a test moves stretches to another mode. */
    private static final class Chains {
        final SimulatedRun run;
        final double[] minusLogPosterior;
        boolean hasLogPosterior = true;

        Chains(int seed, int chains, int parameters, double time) {
            run = SimulatedRun.autoregressive(Draws.random(seed), chains, LENGTH, parameters, time);
            minusLogPosterior = new double[chains * LENGTH];
            Arrays.setAll(
                    minusLogPosterior,
                    row -> Arrays.stream(run.columns)
                            .mapToDouble(column -> column[row] * column[row] / 2)
                            .sum());
        }

        Chains(int chains) {
            this(11, chains, 3, 5);
        }

        /** A height of NaN leaves the run without ln P. */
        Chains visit(int chain, int from, int to, double place, double width, double height) {
            for (int row = chain * LENGTH + from; row < chain * LENGTH + to; row++) {
                for (double[] column : run.columns) {
                    column[row] *= width;
                }
                run.columns[0][row] += place;
                minusLogPosterior[row] -= height;
            }
            hasLogPosterior &= !Double.isNaN(height);
            return this;
        }

        Verdict verdict() {
            ToyRun toy = hasLogPosterior ? run.toy().minusLogPosterior(minusLogPosterior) : run.toy();
            Analysis analysis = toy.analyse();
            Verdict verdict = analysis.convergence().verdict();
            assertThat(verdict.converged()).isFalse();
            if (verdict.burnIn().isEmpty()) {
                assertThat(analysis.overview().cautions())
                        .allMatch(warning -> warning.remedy().isEmpty());
            }
            return verdict;
        }
    }

    private static void assertKeepsTheMode(Verdict verdict) {
        assertThat(verdict.remedy()).isEmpty();
        assertThat(verdict.reasons().get(0)).contains("another mode");
        assertThat(verdict.reasons()).noneMatch(reason -> reason.contains("is stuck") || reason.contains("first rows"));
        assertThat(String.join(" ", verdict.advice()))
                .contains("crosses between modes")
                .doesNotContain("Leave out");
    }

    @ParameterizedTest
    @CsvSource({
        "4, 8, 8 higher",
        "2, 15, 15 higher",
        "4, 0, about the same",
        "4, NaN, no ln P",
        "2, NaN, no ln P",
        "24, NaN, no ln P"
    })
    void aChainThatMixesInANarrowModeIsNotStuck(int chains, double height, String words) {
        Verdict verdict = new Chains(chains).visit(1, 0, LENGTH, 6, 0.1, height).verdict();

        assertKeepsTheMode(verdict);
        assertThat(verdict.reasons().get(0)).startsWith("Chain 2 is in another mode: there x is near 6");
        assertThat(verdict.reasons().get(0) + verdict.advice()).contains(words);
    }

    @Test
    void aChainThatStandsStillInAModeWhichAnotherSamplesIsInThatMode() {
        Chains chains = new Chains(4).visit(3, 0, LENGTH, 6, 0.15, 8).visit(2, 2700, LENGTH, 6, 0.1, 8);
        chains.run.freeze(2, 2700, LENGTH);

        assertKeepsTheMode(chains.verdict());
        assertThat(chains.verdict().suspects()).extracting(SuspectChain::chain).containsExactly(3, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2700})
    void aChainThatStandsStillAtAHigherPeakIsKept(int from) {
        Chains chains = new Chains(4).visit(2, from, LENGTH, 1, 0, 9);
        Arrays.fill(chains.minusLogPosterior, 2 * LENGTH + from, 3 * LENGTH, -8);
        Verdict verdict = chains.verdict();

        assertThat(verdict.remedy()).isEmpty();
        assertThat(verdict.reasons().get(0)).contains("higher than the others'");
        assertThat(verdict.advice().get(0)).startsWith("Keep chain 3");
    }

    @Test
    void aHigherChainIsKeptThoughItIsAsWideAsTheOthers() {
        assertThat(new Chains(4).visit(0, 0, LENGTH, 8, 1, 6).verdict().advice().get(0))
                .startsWith("Keep chain 1");
    }

    @Test
    void aPeakAmidTheOtherChainsIsKnownByItsLogPosterior() {
        assertKeepsTheMode(new Chains(4).visit(1, 0, LENGTH, 0, 0.1, 8).verdict());
        assertKeepsTheMode(new Chains(1).visit(0, 0, 800, 0, 0.1, 8).verdict());
        assertThat(new Chains(4)
                        .visit(1, 0, LENGTH, 0, 0.1, Double.NaN)
                        .verdict()
                        .advice()
                        .get(0))
                .contains("Leave out chain 2", "assumed that no narrow peak is lost");
    }

    @Test
    void aFarLowerModeIsLeftOutUnlessItIsWideEnoughToMatter() {
        Verdict narrow = new Chains(4).visit(1, 0, LENGTH, 6, 0.1, -30).verdict();

        assertThat(narrow.reasons().get(0)).contains("another mode", "30 lower");
        assertThat(narrow.remedy().map(Remedy::action)).hasValue("Leave out chain 2");
        assertKeepsTheMode(
                new Chains(3, 4, 8, 5).visit(1, 0, LENGTH, 60, 6, -14).verdict());
    }

    @ParameterizedTest
    @CsvSource({"1, 750, 8, 0", "4, 900, 8, 3", "4, 900, -5, -4", "1, 750, 8, NaN", "2, 150, 8, 0", "1, 1900, 30, 0"})
    void anEarlyVisitToAModeIsNoBurnIn(int chains, int rows, double place, double height) {
        for (int seed = 0; seed < 5; seed++) {
            assertKeepsTheMode(new Chains(seed, chains, 3, 5)
                    .visit(0, 0, rows, place, 1, height)
                    .verdict());
        }
    }

    @Test
    void aModeIsFoundBehindARealBurnInAndBeforeASlowDeparture() {
        Chains arriving = new Chains(1).visit(0, 0, 1000, 8, 1, 0);
        arriving.run.change(0, (z, chain, row) -> z + 60 * Math.exp(-row / 80.0));
        Chains leaving = new Chains(1).visit(0, 0, 700, 12, 1, 0);
        leaving.run.change(0, (z, chain, row) -> z + (row < 700 ? 0 : Math.max(0, 12 - (row - 700) / 50.0)));

        assertThat(arriving.verdict().burnIn().orElse(0)).isLessThan(0.25);
        assertThat(arriving.verdict().reasons().get(0)).contains("another mode");
        assertKeepsTheMode(leaving.verdict());
    }

    @Test
    void anEarlyVisitToAFarLowerModeIsCutAndThatIsSaid() {
        Verdict verdict = new Chains(4).visit(0, 0, 700, 8, 1, -40).verdict();

        assertThat(verdict.burnIn()).isPresent();
        assertThat(verdict.advice().get(0)).contains("40 lower", "assumed to hold no probability");
    }

    @ParameterizedTest
    @CsvSource({"4, 1, 2700, 1", "4, 2, 1500, 1", "4, 3, 1200, 1", "4, 1, 2000, 0.1", "1, 1, 2600, 1"})
    void aLateJumpToABetterModeIsNamed(int count, int jumping, int from, double width) {
        Chains chains = new Chains(count);
        IntStream.range(0, jumping).forEach(chain -> chains.visit(chain, from, LENGTH, 7, width, 5));

        assertKeepsTheMode(chains.verdict());
    }

    @Test
    void chainsThatAreSlowOrOnTheirWayInVisitNoMode() {
        for (int seed = 0; seed < 40; seed++) {
            double start = 4 + seed % 5 * seed;
            double time = 30 + 10 * seed;
            Chains arriving = new Chains(seed, 1 + seed % 4, 2, 1 + seed % 7 * 4);
            arriving.run.change(0, (z, chain, row) -> z + start * Math.exp(-row / time));

            for (Chains chains : Arrays.asList(arriving, new Chains(seed, 1 + seed % 4, 2, 100 + 50 * seed))) {
                assertThat(chains.verdict().reasons())
                        .as("seed " + seed)
                        .noneMatch(reason -> reason.contains("another mode"));
            }
        }
    }

    @Test
    void chainsThatCrossOftenAreOnlyToldToRunLonger() {
        Chains chains = new Chains(4);
        chains.run.change(0, (z, chain, row) -> (row / 150 + chain) % 3 == 0 ? z + 8 : z);

        assertThat(chains.verdict().suspects()).isEmpty();
        assertThat(chains.verdict().runLonger()).isGreaterThan(1);
    }

    @Test
    void aChainThatGetsStuckDoesNotPutTheBlameOnTheStart() {
        for (int seed = 0; seed < 10; seed++) {
            Chains chains = new Chains(seed, 4, 4, 9);
            chains.run.freeze(2, 1100, LENGTH);

            assertThat(chains.verdict().reasons()).noneMatch(reason -> reason.contains("first rows"));
            chains.run.change(0, (z, chain, row) -> z + 10 * Math.exp(-row / 100.0));
            assertThat(chains.verdict().reasons()).anyMatch(reason -> reason.contains("first rows"));
        }
    }
}
