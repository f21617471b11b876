package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.analysis.convergence.Remedy;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.convergence.SuspectChain;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The verdict on runs of unusual shapes, and the advice on each kind of fault. */
class VerdictByShapeTest {
    private static final int LENGTH = 3000;

    private static SimulatedRun run(int chains, int length, int parameters, double time) {
        return SimulatedRun.autoregressive(Draws.random(7), chains, length, parameters, time);
    }

    private static SimulatedRun fourChains() {
        return run(4, LENGTH, 2, 4);
    }

    /** Returns the verdict, once the overview has been seen to say the same and to offer the same burn-in. */
    private static Verdict on(Analysis analysis) {
        Verdict verdict = analysis.convergence().verdict();
        RunOverview overview = analysis.overview();
        assertThat(overview.outcome().passes()).isEqualTo(verdict.converged());
        assertThat(overview.warnings().stream().filter(warning -> warning.startsWith(verdict.headline())))
                .hasSize(verdict.converged() ? 0 : 1);
        assertThat(overview.cautions().stream()
                        .flatMap(warning -> warning.remedy().stream())
                        .map(Warning.Remedy::value))
                .allMatch(value -> Double.parseDouble(value) == verdict.burnIn().orElseThrow());
        return verdict;
    }

    private static Verdict on(SimulatedRun run) {
        return on(run.toy().analyse());
    }

    @ParameterizedTest
    @CsvSource({"4, 500, 150, 1", "400, 50, 3, 5", "2000, 10, 4, 1", "32, 600, 5, 20"})
    void healthyRunsPassThoughTheyExceedTheUsualThresholds(int chains, int length, int parameters, double time) {
        Analysis analysis = run(chains, length, parameters, time).toy().analyse();

        assertThat(on(analysis).reasons()).isEmpty();
        assertThat(on(analysis).advice()).isEmpty();
        assertThat(analysis.convergence().gelmanRubin().rMinus1().orElseThrow()).isGreaterThan(0.05);
        assertThat(ConvergenceReport.of(analysis).text())
                .contains("chance alone gives")
                .doesNotContain(" !");
    }

    @Test
    void oneBadParameterAmongManyIsNamedAlone() {
        Verdict verdict = on(run(4, 500, 150, 1).change(77, (z, chain, row) -> chain == 0 ? z + 0.8 : z));

        assertThat(verdict.parameters()).containsExactly("p77");
    }

    @Test
    void manyShortChainsFailIfTheyDriftOrKeepTheirStarts() {
        assertThat(on(run(400, 50, 2, 5).change(0, (z, chain, row) -> z + 0.6 * row / 50))
                        .reasons())
                .anyMatch(reason -> reason.startsWith("x drifts"));
        assertThat(on(run(400, 50, 2, 5).change(0, (z, chain, row) -> z + (chain % 2 - 0.5)))
                        .highRHat())
                .containsExactly("x");
        assertThat(on(run(400, 50, 2, 200)).converged()).isFalse();
    }

    @Test
    void aStuckChainIsFoundAmongManyShortOnes() {
        for (SimulatedRun run : List.of(
                run(500, 20, 2, 3).freeze(41, 0, 20),
                run(500, 20, 2, 3).change(0, (z, chain, row) -> chain == 41 ? 0.5 + z / 1000 : z))) {
            assertThat(on(run).suspects()).extracting(SuspectChain::chain).containsExactly(42);
        }
    }

    @Test
    void aShortStartFailsOnlyIfItShiftsTheResults() {
        Analysis shifted = fourChains()
                .change(0, (z, chain, row) -> z + Math.max(0, 8 - row / 3.0))
                .toy()
                .analyse();

        assertThat(shifted.convergence().ofParameter("x").ranks().rHat()).isLessThan(1.01);
        assertThat(on(shifted).remedy()).hasValueSatisfying(remedy -> {
            assertThat(remedy.burnIn()).hasValue(0.05);
            assertThat(remedy.mends()).isTrue();
        });
        assertThat(on(run(4, 20_000, 1, 1).change(0, (z, chain, row) -> row == 0 ? 12 : z))
                        .advice())
                .isEmpty();
    }

    @Test
    void aBurnInGoesPastHalfWhereTheChainsSettleButNotWhereTheyDriftOn() {
        Verdict settling = on(fourChains()
                .change(0, (z, chain, row) -> z + (chain - 1.5) * 8 * Math.max(0, 1 - row / (0.65 * LENGTH))));

        assertThat(settling.burnIn().orElseThrow()).isBetween(0.65, 0.8);
        for (double drift : List.of(0.7, 1.0, 2.0, 10.0)) {
            Verdict drifting = on(fourChains().change(0, (z, chain, row) -> z + drift * row / LENGTH));
            assertThat(drifting.converged()).isFalse();
            assertThat(drifting.remedy()).isEmpty();
        }
    }

    @Test
    void aFarStartIsCutEvenFromAChainThatIsFarTooShort() {
        Verdict verdict = on(run(1, LENGTH, 2, 600).change(0, (z, chain, row) -> z + 500 * Math.exp(-row / 5.0)));

        assertThat(verdict.burnIn().orElseThrow()).isLessThanOrEqualTo(0.5);
        assertThat(verdict.advice()).hasSize(2).first().asString().endsWith("is not enough.");
        assertThat(verdict.runLonger()).isGreaterThan(10);
    }

    @Test
    void aChainIsStuckWhetherItsStayIsAWeightOrRepeatedRows() {
        ToyRun heavy = fourChains().toy().weights(Draws.changed(Draws.filled(4 * LENGTH, 1), 900, LENGTH + 1200));
        for (ToyRun run : List.of(heavy, fourChains().freeze(1, 1200, 2100).toy())) {
            Verdict verdict = on(run.analyse());

            assertThat(verdict.reasons().get(0)).startsWith("Chain 2 is stuck").endsWith("900 steps from row 1,201.");
            assertThat(verdict.remedy().map(Remedy::action)).hasValue("Leave out chain 2");
        }
    }

    @Test
    void twoFaultsGetOneRemedyThatWorks() {
        ToyRun run = fourChains()
                .change(0, (z, chain, row) -> z + 10 * Math.exp(-row / 100.0))
                .change(1, (z, chain, row) -> chain == 2 ? z / 100 : z)
                .toy();
        Remedy remedy = on(run.analyse()).remedy().orElseThrow();

        assertThat(remedy.leftOut()).containsExactly(3);
        assertThat(on(run.edited(
                                Map.of(),
                                List.of("ignore_rows=" + remedy.burnIn().orElseThrow()),
                                "drop-chains 3"))
                        .converged())
                .isTrue();
    }

    @Test
    void chainsInSeparateModesAreLeftOutOnlyIfTheirModeIsNegligible() {
        for (int apart : List.of(1, 2)) {
            ToyRun run = fourChains()
                    .change(0, (z, chain, row) -> chain < apart ? z + 9 : z)
                    .toy();
            double[] noise = Draws.uniform(1, 4 * LENGTH);
            Verdict alike = on(run.minusLogPosterior(noise).analyse());
            double[] lower = noise.clone();
            Arrays.fill(lower, 0, apart * LENGTH, 40);
            Verdict poor = on(run.minusLogPosterior(lower).analyse());

            assertThat(alike.reasons().get(0)).contains("separate");
            assertThat(alike.remedy()).isEmpty();
            assertThat(alike.runLonger()).isNaN();
            assertThat(poor.suspects()).extracting(SuspectChain::fault).containsOnly(SuspectChain.Fault.IN_POOR_MODE);
            assertThat(poor.remedy().orElseThrow().leftOut())
                    .isEqualTo(IntStream.rangeClosed(1, apart).boxed().toList());
        }
    }

    @Test
    void chainsThatDifferOnlyInWidthAreNotToldToRunLonger() {
        Analysis analysis = fourChains()
                .change(0, (z, chain, row) -> chain < 2 ? 2 * z : z)
                .toy()
                .analyse();

        assertThat(analysis.convergence().gelmanRubin().rMinus1().orElseThrow()).isLessThan(0.05);
        assertThat(on(analysis).reasons().get(0)).contains("the width of x");
        assertThat(on(analysis).runLonger()).isNaN();
    }

    @Test
    void copiesAreNamedByTheirNumbersAndOneIsLeftOut() {
        SimulatedRun run = fourChains();
        Arrays.stream(run.columns).forEach(column -> System.arraycopy(column, 2 * LENGTH, column, 3 * LENGTH, LENGTH));
        Verdict verdict = on(run.toy().edited("drop-chains 1"));

        assertThat(verdict.reasons().get(0)).contains("chains 3 and 4 look like copies");
        assertThat(verdict.remedy().orElseThrow().leftOut()).containsExactly(4);
    }

    @Test
    void aParameterThatNeverMovesIsNamedWithoutAFigure() {
        Analysis analysis =
                fourChains().change(1, (z, chain, row) -> 0.3 * chain).toy().analyse();

        assertThat(ConvergenceReport.of(analysis).text())
                .contains("p1 (no chain moves)", "never changes p1")
                .doesNotContainPattern("\\d{7}");
    }

    @Test
    void tooFewIndependentSamplesAreSaidBesideTheLimits() {
        Analysis few = ToyRun.of(Draws.gaussian(1, 399)).analyse();

        assertThat(on(few).converged()).isFalse();
        assertThat(ToyRun.of(Draws.gaussian(1, 400)).analyse().convergence().outcome())
                .isEqualTo(Outcome.ENOUGH_SAMPLES);
    }
}
