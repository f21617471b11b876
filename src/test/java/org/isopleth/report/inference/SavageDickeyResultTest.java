package org.isopleth.report.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.report.inference.CobayaRuns.FLAT;
import static org.isopleth.report.inference.CobayaRuns.edited;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.isopleth.analysis.inference.SavageDickey;
import org.isopleth.core.BadInputException;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavageDickeyResultTest {
    private static final double PEAK = -Math.log(2 * Math.PI) / 2;

    private static CobayaRuns runs;
    /** Its x is 8 ± 1, and its y is 0 ± 1. */
    private static TitledPosterior flat;

    @BeforeAll
    static void writeRun(@TempDir Path folder) throws IOException {
        runs = new CobayaRuns(folder);
        flat = runs.product("flat", FLAT, 0, 8);
    }

    private static SavageDickeyResult at(TitledPosterior run, String point) {
        return SavageDickeyResult.of(run, point, Optional.empty());
    }

    private static SavageDickey ratio(TitledPosterior run, String point) {
        return at(run, point).ratio().result().orElseThrow();
    }

    @Test
    void theRatioIsThePosteriorOverTheFlatPrior() {
        assertThat(ratio(flat, "x = 7").logBayesFactor()).isCloseTo(PEAK - 0.5 + Math.log(40), within(0.12));
        assertThat(ratio(flat, "x=7, y=0").logBayesFactor()).isCloseTo(2 * PEAK - 0.5 + Math.log(1600), within(0.15));
        assertThat(ratio(flat, "x=7").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {dist: norm, loc: 5, scale: 2}                      | 0.120985
            {dist: halfnorm, loc: 0, scale: 7}                  | 0.069134
            {dist: truncnorm, loc: 7, scale: 6, a: -1, b: 1}    | 0.097395
            {dist: loguniform, a: 1, b: 100}                    | 0.031021
            {dist: expon, loc: 1, scale: 6}                     | 0.061313
            """)
    void aStatedPriorIsUsed(String prior, double densityAtSeven) throws IOException {
        assertThat(Math.exp(ratio(runs.product("shaped", prior, 0, 8), "x=7").logPrior()))
                .isCloseTo(densityAtSeven, within(2e-6));
    }

    @Test
    void aPriorThatIsNotKnownIsRefused() throws IOException {
        assertThat(at(runs.product("gamma", "{dist: gamma, a: 3}", 0, 8), "x=7")
                        .reason()
                        .orElseThrow())
                .contains("gamma", "prior samples");
        TitledPosterior constrained =
                runs.write("constrained", FLAT, "prior:\n  early: 'lambda x, y: 0 if x + y < 9 else -1e30'\n", random ->
                        new double[] {random.nextGaussian(), random.nextGaussian(), 0});
        assertThat(at(constrained, "x=0").reason().orElseThrow()).contains("“early” also uses x");
        assertThat(at(flat, "sum=8").reason().orElseThrow()).contains("derived");
        assertThat(at(flat, "x=21").reason().orElseThrow()).contains("outside the prior");
        assertThat(at(edited(flat, "cut x + y < 9"), "x=7").reason().orElseThrow())
                .contains("changes the prior of x");
        assertThat(at(edited(flat, "prior x = 8 +- 1"), "x=7").reason().orElseThrow())
                .contains("changes the prior of x");
        assertThat(at(edited(flat, "cool 0.9"), "x=7").reason().orElseThrow()).contains("power");
    }

    @Test
    void aCutNarrowsThePriorButABoundThatIsOnlySetDoesNot() {
        assertThat(ratio(edited(flat, "cut x > 8"), "x=8").logBayesFactor())
                .isCloseTo(PEAK + Math.log(2 * 12), within(0.2));
        assertThat(ratio(edited(flat, "cut y > 0"), "y=0").prior()).contains("from 0 to 20");
        SavageDickey set = ratio(edited(flat, "bounds x 0 15"), "x=7");
        assertThat(set.logPrior()).isCloseTo(-Math.log(40), within(1e-9));
        assertThat(set.warnings()).singleElement().asString().contains("not the bounds that you set");
        assertThat(ratio(edited(flat, "rename x w"), "w=7").logPrior()).isEqualTo(set.logPrior());
    }

    @Test
    void priorSamplesServeADerivedParameter() throws IOException {
        TitledPosterior prior = runs.write(
                "prior", FLAT, "", random -> new double[] {random.nextDouble(-20, 20), random.nextDouble(-20, 20), 0});
        SavageDickey found = SavageDickeyResult.of(flat, "sum=8", Optional.of(prior))
                .ratio()
                .result()
                .orElseThrow();
        assertThat(found.priorError()).isPositive();
        assertThat(found.logBayesFactor()).isCloseTo(PEAK - Math.log(2) / 2 - Math.log(32.0 / 1600), within(0.2));
    }

    @Test
    void aStoredLogPriorOrASlantedEdgeShowsThatAPriorIsNotFlat() {
        var random = new Random(1);
        double[] x = random.doubles(3000).map(unused -> random.nextGaussian()).toArray();
        double[] y = Arrays.stream(x)
                .map(value -> -value - Math.abs(random.nextGaussian()))
                .toArray();
        double[] chiSquared = Arrays.stream(x).map(value -> value * value / 4).toArray();
        var shaped = new TitledPosterior(
                "",
                ToyRun.of(x)
                        .with(Parameter.named("chi2_prior").asDerived(), chiSquared)
                        .analyse("limits[x]=-9 9"));
        assertThat(at(shaped, "x=0").reason().orElseThrow()).contains("chi2_prior changes with x");
        var edged = new TitledPosterior("", ToyRun.of(x, y).analyse("limits[x]=-9 9"));
        assertThat(at(edged, "x=0").warnings()).singleElement().asString().contains("end sharply in x + y");
        assertThat(at(edged, "y=0").reason().orElseThrow()).contains("no range");
    }

    @Test
    void aFarPointHasOnlyAnUpperLimit() {
        SavageDickeyResult far = at(flat, "x=0");
        assertThat(far.reason().orElseThrow()).contains("Too few samples", "ln B is below -3.");
        assertThat(far.table().rows().get(0).get(2).plain()).startsWith("< -3.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "x", "x=", "=1", "x=nan", "x=1,x=2", "x=1,y=2,sum=3", "z=1"})
    void aMalformedPointIsBadInput(String point) {
        assertThatThrownBy(() -> at(flat, point)).isInstanceOf(BadInputException.class);
    }
}
