package org.isopleth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isopleth.samples.Draws.map;

import java.util.List;
import java.util.Map;
import org.isopleth.analysis.MixturePosterior;
import org.isopleth.report.LimitExplanation.Step;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.IntervalRule;
import org.isopleth.summary.gaussian.Gaussian;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LimitExplanationTest {
    private static final double[] UNIT = Draws.noiseless(10_000, Draws::gaussianQuantile);
    private static final Map<String, double[]> SHAPES = Map.of(
            "gaussian", UNIT,
            "half", map(UNIT, Math::abs),
            "skewed", map(UNIT, z -> Math.exp(z / 2)),
            "flat", Draws.uniform(1, 10_000),
            "counts", map(UNIT, z -> Math.rint(3 * z)),
            "modes", Draws.joined(UNIT, map(UNIT, z -> z + 10)));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        gaussian | paper       | N N          | Step 9      | with equal tails | ± the standard deviation, 1.
        gaussian | paper       | -50 N        | Step 9      | with equal tails | -50, is ignored
        skewed   | paper       | N N          | Step 9      | highest-density  | not below the threshold of 5%
        half     | paper       | 0 N          | Step 8      | An upper limit   | the region reaches that bound
        flat     | paper       | 0 1          | Steps 4–6   | No 68% limit     | above the threshold of 61%
        flat     | paper       | 0 1 periodic | Steps 4–6   | round the circle | emptiest part
        counts   | paper       | N N          | Step 9      | whole numbers    | -3 to 3
        half     | equal-tails | 0 N          | Equal tails | equal tails      | leave out those likely values
        modes    | shortest    | N N          | Peaks       | in 2 pieces      | 2 distinct peaks
        half     | shortest    | 0 N          | One tail    | An upper limit   | 68% of the samples' weight below
        flat     | shortest    | 0 1          | Peaks       | is flat          | sampling noise
        """)
    void marksTheDecidingStepAndGivesItsFigures(
            String shape, String rule, String bounds, String step, String verdict, String words) {
        var analysis = ToyRun.of(SHAPES.get(shape)).analyse("interval=" + rule, "limits[x]=" + bounds);
        LimitExplanation why = LimitExplanation.of(analysis, "x", 0);

        assertThat(why.verdict()).contains(verdict);
        assertThat(why.steps())
                .filteredOn(Step::decided)
                .singleElement()
                .matches(each -> each.title().startsWith(step));
        assertThat(why.steps()).extracting(Step::text).anyMatch(text -> text.contains(words));
        assertThat(why.facts()).extracting(NamedValue::name).contains("Interval", "Bandwidth", "N_eff for the density");
    }

    @ParameterizedTest
    @EnumSource
    void speaksOfNoSamplesForAnExactDataset(IntervalRule rule) {
        var gaussian = new Gaussian(1, List.of("x"), List.of(10.0), List.of(List.of(4.0)), false);
        var exact = MixturePosterior.of("exact", List.of(gaussian), ToyRun.settings("interval=" + rule.id()));
        LimitExplanation why = LimitExplanation.of(exact, "x", 1);

        assertThat(why.facts())
                .contains(new NamedValue("Interval", "6.08 to 13.92"), new NamedValue("Probability inside", "95%"));
        assertThat(why.toString()).doesNotContain("ample", "NaN", "Infinity");
    }
}
