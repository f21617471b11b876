package org.isopleth.edits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ExportedRun;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Fingerprint;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.ToyRun;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditsTest {
    private static final double[] X = gaussian(1, 60_000);
    private static final double[] Y = correlatedWith(X, 2, 0.6);

    private static ToyRun pair() {
        return ToyRun.of(X, Y).minusLogPosterior(map(X, x -> x * x / 2));
    }

    /** A prior of 1 ± 0.5 on a unit Gaussian gives 0.8 ± √0.2, and y follows by its regression on x. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "prior x = 1 +- 0.5",
                "prior 2*x - 1 = 1 ± 1",
                "reweight chi2 = ((x - 1)/0.5)^2",
                "reweight lnL = -2*(x - 1)^2 - 5000",
                "reweight weight = exp(-2*(x - 1)^2)"
            })
    void aGaussianTimesAGaussianIsTheAnalyticProduct(String edit) {
        Analysis analysis = pair().edited(edit);
        double sd = Math.sqrt(0.2);

        assertThat(analysis.column("x").mean()).isCloseTo(0.8, within(0.008));
        assertThat(analysis.column("x").sd()).isCloseTo(sd, within(0.005));
        assertThat(analysis.column("y").mean()).isCloseTo(0.48, within(0.015));
        assertThat(analysis.column("y").sd()).isCloseTo(Math.sqrt(0.64 + 0.36 * 0.2), within(0.01));
        assertThat(analysis.summary("x").constraint().limits().get(1).upper()).isCloseTo(0.8 + 1.96 * sd, within(0.02));
        for (double z : new double[] {-2, -1, 0, 1, 2}) {
            assertThat(analysis.density("x").at(0.8 + z * sd)).isCloseTo(gaussianDensity(z) / sd, within(0.02));
        }
        assertThat(analysis.bestFit().orElseThrow().values().get("x")).isCloseTo(0.8, within(0.01));
        // ⟨w⟩² / ⟨w²⟩ for these two Gaussians.
        EditedRun.Outcome outcome = analysis.edited().outcomes().get(0);
        assertThat(outcome.effectiveSamples() / X.length)
                .isCloseTo(0.6 * Math.exp(-0.8 + 4 / 9.0), withinPercentage(2));
        assertThat(analysis.overview().warnings()).isEmpty();
    }

    @Test
    void aPriorFarInTheTailIsWarnedOfByItsParetoK() {
        assertThat(pair().edited("prior x = 8 +- 1").overview().warnings())
                .anyMatch(warning -> warning.contains("Pareto k is"));
    }

    @Test
    void aPriorOnAnAngleGoesTheShortWayRound() {
        Analysis analysis = ToyRun.of(map(uniform(1, 40_000), u -> 360 * u))
                .edited("bounds x 0 360 periodic", "prior x = 355 +- 10");
        assertThat(analysis.summary("x").constraint().sd()).isCloseTo(10, within(0.3));
    }

    @Test
    void coolingNarrowsByTheRootOfThePowerAsTheSettingDoes() {
        double sd = pair().edited("cool 2", "cool 2").column("x").sd();
        assertThat(sd)
                .isCloseTo(0.5, within(0.005))
                .isCloseTo(pair().analyse("cool=4").column("x").sd(), within(1e-12));
    }

    @Test
    void aDerivedParameterHasItsLabelItsBoundsAndFixedValuesToDrawOn() {
        Analysis analysis = pair().with(Parameter.named("c"), filled(X.length, 3))
                .edited(
                        "derive r = c*abs(x); label = $r_\\mathrm{x}\\;a$; bounds = 0 N",
                        "derive h = r^2/18 - minuslogpost + 7");

        assertThat(analysis.parameter("r"))
                .isEqualTo(
                        new Parameter("r", "r_\\mathrm{x}\\;a", true, new Bounds(0, Double.POSITIVE_INFINITY), false));
        assertThat(analysis.summary("r").constraint().limits().get(1).upper()).isCloseTo(3 * 1.96, within(0.06));
        assertThat(analysis.fixed().get("h")).isCloseTo(7, within(1e-9));
    }

    @Test
    void theRunItselfNeverChanges() {
        ToyRun run = pair().chains(30_000, 30_000);
        String before = Fingerprint.of(run.run().samples());
        run.edited("derive z = x", "prior x = 0 +- 1", "cut y > 0", "thin 3", "cool 2", "drop-chains 1", "rename x u");

        assertThat(Fingerprint.of(run.run().samples())).isEqualTo(before);
        assertThat(run.run().samples().minusLogPosterior()).isEqualTo(map(X, x -> x * x / 2));
    }

    @Test
    void thinningCountsStepsAfterBurnInAndStartsAfreshInEachChain() {
        ToyRun run = ToyRun.of(new double[] {9, 1, 2, 3, 4, 9, 5, 6})
                .weights(4, 7, 1, 1, 2, 4, 1, 3)
                .chains(5, 3);
        Run thinned = ExportedRun.of(run.edited(Map.of(), List.of("ignore_rows=1"), "thin 3"));

        assertThat(thinned.samples().column(0)).containsExactly(1, 4, 5, 6);
        assertThat(thinned.samples().weights()).containsExactly(3, 1, 1, 1);
        assertThat(ExportedRun.of(run.weights(.5, .7, .3, .2, .9, .4, .11, .6).edited("thin 2"))
                        .samples()
                        .weights())
                .containsExactly(.5, .3, .9, .4, .6);
    }

    @Test
    void combiningTheHalvesOfARunGivesTheWhole() {
        Map<String, ToyRun> other = Map.of(
                "rest",
                ToyRun.of(Arrays.copyOfRange(X, 20_000, 60_000))
                        .weights(filled(40_000, 1 / 40_000.0))
                        .chains(20_000, 20_000));
        Analysis both = ToyRun.of(Arrays.copyOf(X, 20_000), Arrays.copyOf(Y, 20_000))
                .chains(20_000)
                .edited(other, List.of("ignore_rows=0.1"), "combine rest");
        Analysis whole = ToyRun.of(X).chains(20_000, 20_000, 20_000).analyse("ignore_rows=0.1");

        assertThat(both.chains()).extracting(Chain::number).containsExactly(1, 2, 3);
        assertThat(both.column("x").mean()).isCloseTo(whole.column("x").mean(), within(1e-12));
        assertThat(both.overview().warnings()).containsExactly("toy lacks y, so the combined run does too.");
    }

    @Test
    void combiningAnotherPosteriorIsWarnedOfAndAfterACutIsRefused() {
        Map<String, ToyRun> others = Map.of(
                "moved",
                ToyRun.of(map(X, x -> x + 1), Y),
                "same",
                pair(),
                "nested",
                ToyRun.of(Y).nested());

        assertThat(pair().edited(others, List.of(), "combine moved").overview().warnings())
                .anyMatch(warning -> warning.contains("values or bounds of x."));
        assertThatThrownBy(() -> pair().edited(others, List.of(), "cut x > 0", "combine moved"))
                .hasMessageContaining("must come before");
        assertThatThrownBy(() -> pair().edited(others, List.of(), "combine moved", "combine moved; ignore_rows = 7"))
                .hasMessageContaining("count twice");
        assertThatThrownBy(() -> pair().edited(others, List.of(), "combine same"))
                .hasMessageContaining("count twice");
        assertThatThrownBy(() -> pair().edited(others, List.of(), "combine nested"))
                .hasMessageContaining("only with nested");
    }

    @Test
    void aRenamedParameterKeepsItsBoundsSettingAndItsCuts() {
        Analysis analysis = pair().edited(
                        Map.of(),
                        List.of("limits[x]=-9 N"),
                        "cut x < 1",
                        "rename x `my x`",
                        "relabel `my x` \\xi",
                        "derive z = x + `my x`");

        assertThat(analysis.parameter("my x").bounds()).isEqualTo(new Bounds(-9, 1));
        assertThat(analysis.parameter("my x").label()).isEqualTo("\\xi");
        assertThat(analysis.parameter("z").bounds().upper()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            derive z = x + nope       | at character 5: toy has no parameter named nope
            derive x = y              | the name x is taken
            derive z = sqrt(-1 - x^2) | no finite value
            derive z = x +            | at character 4: expected a number
            derive z                  | Write it as in: derive S8
            derive z = x; colour = r  | no field named colour
            reweight weight = x       | negative, infinite or undefined in
            reweight lnP = x          | chi2, lnL or weight
            prior x = 0 +- 0          | a number above 0
            cut x > 99                | it leaves no sample
            cut x                     | expected a comparison
            thin 2.5                  | a whole number
            drop-chains 2             | there is no chain 2
            rename y x                | the name x is taken
            bounds x 1 0              | a lower bound below the upper one
            smooth 3                  | There is no edit named
            """)
    void aBadStepSaysWhatIsWrong(String edit, String words) {
        assertThatThrownBy(() -> pair().edited(edit))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aParameterNamedPiIsNeverTakenForTheNumber() {
        ToyRun run = ToyRun.of(X).with(Parameter.named("pi"), Y);
        assertThatThrownBy(() -> run.edited("derive z = 2*pi")).hasMessageContaining("between backquotes");
        assertThat(run.edited("derive z = 2*`pi`").column("z").sd()).isCloseTo(2, within(0.03));
    }

    @ParameterizedTest
    @EnumSource(Edit.Kind.class)
    void everyKindOfStepSurvivesItsTextAndItsJson(Edit.Kind kind) {
        Edit edit = EditText.parse(kind.example());
        FigureSpec spec = FigureSpec.of(List.of("run")).withDataset(0, run -> run.withEdit(edit));

        assertThat(EditText.of(edit)).isEqualTo(kind.example());
        assertThat(SpecJson.read(SpecJson.write(spec, false), "test")).isEqualTo(spec);
    }

    @Test
    void aChainThatTheBurnInHasAlreadyTakenCanStillBeDropped() {
        Analysis analysis =
                pair().chains(30_000, 100, 29_900).edited(Map.of(), List.of("ignore_rows=500"), "drop-chains 2 1");
        assertThat(analysis.chains()).containsExactly(new Chain(3, 29_900, 500));
    }

    @Test
    void hugeImportanceWeightsAreNotTakenForRepeatsThoughTheyAreWhole() {
        Analysis analysis =
                pair().weights(map(X, x -> Math.rint(1e8 * Math.exp(x)))).analyse();
        assertThat(analysis.stepWeight().whole()).isFalse();
    }
}
