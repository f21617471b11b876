package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.autoregressive;
import static org.isopleth.samples.Draws.changed;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.convergence.SuspectChain;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static final int LENGTH = 4000;

    private interface Change {
        double of(double value, int chain, int row);
    }

    private static ToyRun run(long seed, double memory, Change change) {
        double[] y = autoregressive(seed, 4 * LENGTH, memory);
        Arrays.setAll(y, row -> change.of(y[row], row / LENGTH + 1, row % LENGTH));
        return ToyRun.of(autoregressive(seed + 1000, y.length, 0.5), y)
                .weights(Draws.of(seed + 2000, y.length, random -> random.nextInt(1, 5)))
                .chains(LENGTH, LENGTH, LENGTH, LENGTH);
    }

    private static Verdict on(Analysis analysis) {
        return ConvergenceReport.of(analysis).verdict();
    }

    @Test
    void goodRunsPassWithNoAdvice() {
        List<Verdict> verdicts = IntStream.range(0, 30)
                .mapToObj(seed -> on(run(seed, 0.8, (y, chain, row) -> seed % 2 == 0 ? y : Math.sinh(2 * y))
                        .analyse()))
                .toList();

        assertThat(verdicts).allMatch(Verdict::converged);
        assertThat(verdicts).filteredOn(verdict -> !verdict.advice().isEmpty()).hasSizeLessThan(2);
    }

    @Test
    void aStuckChainIsNamedAndTheRestPassWithoutIt() {
        for (int from : List.of(0, LENGTH / 3)) {
            ToyRun run = run(1, 0.7, (y, chain, row) -> chain == 2 && row >= from ? 0.4 + y / 50 : y);
            Verdict verdict = on(run.analyse());

            assertThat(verdict.suspects()).extracting(SuspectChain::chain).containsExactly(2);
            assertThat(verdict.reasons().get(0)).startsWith("Chain 2 is stuck: in y");
            assertThat(verdict.runLonger()).isNaN();
            assertThat(on(run.edited("drop-chains 2")).converged()).isTrue();
        }
    }

    @Test
    void aChainInAnotherModeKeepsItsNumberAndIsNotCalledStuck() {
        Verdict verdict =
                on(run(2, 0.7, (y, chain, row) -> chain == 4 ? y + 3 : y).edited("drop-chains 1"));

        assertThat(verdict.reasons().get(0))
                .startsWith("Chain 4 is somewhere else")
                .contains("may have found a real, separate mode");
        assertThat(verdict.parameters()).containsExactly("y");
    }

    @Test
    void slowChainsAreNotBlamedOneByOne() {
        for (int seed = 0; seed < 20; seed++) {
            Verdict verdict = on(run(seed, 0.997, (y, chain, row) -> y).analyse());
            assertThat(verdict.converged()).isFalse();
            assertThat(verdict.suspects()).isEmpty();
        }
    }

    @Test
    void aDriftThatAllChainsShareFailsThoughRMinus1IsSmall() {
        Analysis analysis =
                run(3, 0.7, (y, chain, row) -> y + 3.0 * row / LENGTH).analyse();

        assertThat(analysis.convergence().gelmanRubin().rMinus1().orElseThrow()).isLessThan(0.01);
        assertThat(on(analysis).converged()).isFalse();
        assertThat(analysis.overview().warnings()).anyMatch(warning -> warning.contains("y drifts"));
    }

    @Test
    void runningAsMuchLongerAsAdvisedIsEnough() {
        int passed = 0;
        for (int seed = 0; seed < 10; seed++) {
            int rows = 1000 * (int) Math.ceil(on(slow(seed, 1000)).runLonger());
            assertThat(rows).isBetween(2000, 30_000);
            passed += on(slow(seed + 100, rows)).converged() ? 1 : 0;
        }
        assertThat(passed).isGreaterThanOrEqualTo(7);
    }

    private static Analysis slow(int seed, int rows) {
        return ToyRun.of(autoregressive(seed, 4 * rows, 0.95))
                .chains(rows, rows, rows, rows)
                .analyse();
    }

    @Test
    void theSuggestedBurnInCoversTheTransientAndIsThenDropped() {
        ToyRun run = run(4, 0.7, (y, chain, row) -> y + 8 * Math.exp(-row / 150.0));
        double suggested = on(run.analyse()).burnIn().orElseThrow();
        Verdict after = on(run.analyse("ignore_rows=" + suggested));

        assertThat(suggested).isBetween(0.1, 0.3);
        assertThat(after.converged()).isTrue();
        assertThat(after.burnIn()).isEmpty();
        assertThat(on(run.storedBurnIn(true, 0).analyse()).burnIn()).isEmpty();
    }

    @Test
    void aFewWildRowsAtTheStartAskForBurnInButALaterVisitToATailDoesNot() {
        assertThat(on(run(5, 0.7, (y, chain, row) -> chain == 1 && row < 3 ? 1e4 : y)
                                .analyse())
                        .burnIn())
                .hasValue(0.05);
        assertThat(on(run(5, 0.7, (y, chain, row) -> chain == 1 && row / 100 == 15 ? y + 5 : y)
                                .analyse())
                        .burnIn()
                        .orElse(0))
                .isLessThan(0.11);
    }

    @Test
    void chainsThatHaveAllStoppedAreNotAskedToRunLonger() {
        double[] values = joined(gaussian(1, 40), filled(200, 0.5), gaussian(2, 40), filled(200, -0.5));
        Verdict verdict = on(ToyRun.of(values).chains(240, 240).analyse());

        assertThat(verdict.reasons().get(0)).contains("2 of the 2 chains stand still");
        assertThat(verdict.runLonger()).isNaN();
    }

    @Test
    void oneChainAndUnequalChainsSayWhatWasDone() {
        double[] values = autoregressive(6, 9000, 0.5);
        ConvergenceReport single =
                ConvergenceReport.of(ToyRun.of(values).chains(9000).analyse());

        assertThat(single.text())
                .startsWith("Converged, as far as one chain can show")
                .contains("its two halves");
        assertThat(ConvergenceReport.of(ToyRun.of(values).chains(1000, 8000).analyse())
                        .notes())
                .anyMatch(note -> note.contains("from 1,000 to 8,000 rows"));
    }

    @Test
    void samplesThatAreNoChainAreJudgedByTheirWeightsAlone() {
        double[] sorted = noiseless(6000, Draws::gaussianQuantile);
        ConvergenceReport nested = ConvergenceReport.of(ToyRun.of(sorted)
                .weights(map(sorted, x -> Math.exp(-x * x)))
                .nested()
                .analyse());
        assertThat(nested.verdict().converged()).isTrue();
        assertThat(nested.parameters().get(0).ranks().rHat()).isNaN();
        assertThat(nested.weights().effectiveSamples()).isCloseTo(6000 * Math.sqrt(5) / 3, withinPercentage(1));

        Verdict heavy =
                on(ToyRun.of(sorted).weights(map(sorted, x -> Math.exp(3 * x))).analyse());
        assertThat(heavy.reasons()).anyMatch(reason -> reason.contains("Pareto k"));
    }

    @Test
    void aRowThatHoldsAllTheWeightIsOneSampleThoughItShowsNoVariance() {
        double[] weights = changed(map(uniform(2, 20), u -> 1e-12 * u), 1, 7);
        ConvergenceReport report = ConvergenceReport.of(
                ToyRun.of(gaussian(1, 20)).weights(weights).chains(20).analyse());

        assertThat(report.verdict().converged()).isFalse();
        assertThat(report.parameters().get(0).minEffectiveSamples()).isLessThan(2);
    }

    @Test
    void theRunsOwnCountOfSamplesSeesChainsThatDisagreeAndACutThatTakesOneIsTold() {
        ToyRun run = run(7, 0.7, (y, chain, row) -> chain == 4 ? y + 20 : y);
        assertThat(run.analyse().overview().effectiveSamples()).isLessThan(20);

        ConvergenceReport cut = ConvergenceReport.of(run.edited("cut y < 10"));
        assertThat(cut.verdict().headline()).isEqualTo("The 3 chains that are left have converged.");
        assertThat(cut.warnings()).containsExactly("Chain 4 is left out: none of its rows is left after cut y < 10.");
    }

    @Test
    void aBurnInThatSpoilsTheLimitsIsOfferedBesideThem() {
        RunOverview overview = run(8, 0.7, (y, chain, row) -> y + 10 * Math.exp(-row / 300.0))
                .analyse()
                .overview();
        assertThat(overview.cautions().get(0).remedy().orElseThrow().setting()).isEqualTo("ignore_rows");
    }
}
