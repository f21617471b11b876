package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BestFitTest {
    private static final double[] X = {9, -1, 0.2, 1};
    private static final ToyRun TOY =
            ToyRun.of(X, new double[] {1, 2, Double.NaN, 4}).minusLogPosterior(1, 5, 4, Double.NaN);

    private static Analysis withMinimum(
            Map<String, Double> values, double height, boolean ignoresPrior, String... settings) {
        var stored =
                new Run.StoredMinimum("a.minimum", new BestFit(values, height, BestFit.Origin.MINIMISER), ignoresPrior);
        Samples samples = ToyRun.of(X).minusLogPosterior(6, 5, 4, 5).run().samples();
        Run run = new Run(
                "a",
                "test",
                samples,
                Map.of("w", -1.0),
                Run.StoredBurnIn.NONE,
                List.of(),
                Map.of(),
                Optional.of(stored),
                Provenance.NONE);
        return Analysis.of(run, ToyRun.settings(settings));
    }

    @Test
    void theBestSampleIsTakenAfterBurnIn() {
        assertThat(TOY.analyse("ignore_rows=1").bestFit())
                .hasValue(new BestFit(Map.of("x", 0.2), 4, BestFit.Origin.BEST_SAMPLE));
    }

    @Test
    void thereIsNoneWithoutAPosteriorThatVaries() {
        assertThat(ToyRun.of(X).analyse().bestFit()).isEmpty();
        assertThat(ToyRun.of(X).minusLogPosterior(3, 3, 3, 3).analyse().bestFit())
                .isEmpty();
    }

    @Test
    void aStoredOneIsCooledAndRenamedWithTheSamples() {
        Analysis cooled = withMinimum(Map.of("x", 0.1, "u", 7.0), 3.5, false, "cool=2");
        assertThat(cooled.renamed(Map.of("x", "u")).bestFit())
                .hasValue(new BestFit(Map.of("u", 0.1), 7, BestFit.Origin.MINIMISER));
    }

    @ParameterizedTest
    @CsvSource({
        "z, 0, -1, 3.5, none of",
        "x, 50, -1, 3.5, far outside",
        "x, 0, -0.9, 3.5, fixes at -1",
        "x, 0, -1, 6, more probable",
        "x, 0, -1, -100, other data"
    })
    void oneThatDoesNotBelongGivesWay(String name, double value, double w, double height, String reason) {
        Analysis analysis = withMinimum(Map.of(name, value, "w", w), height, false);
        assertThat(analysis.bestFit().orElseThrow().origin()).isEqualTo(BestFit.Origin.BEST_SAMPLE);
        assertThat(analysis.overview().warnings())
                .anyMatch(text -> text.startsWith("a.minimum") && text.contains(reason));
    }

    @Test
    void aMaximumOfTheLikelihoodMayBeLessProbableThanASample() {
        Analysis analysis = withMinimum(Map.of("x", 0.0), 6, true);
        assertThat(analysis.bestFit().orElseThrow().origin()).isEqualTo(BestFit.Origin.MINIMISER);
        assertThat(analysis.overview().warnings()).anyMatch(text -> text.contains("not the posterior"));
    }
}
