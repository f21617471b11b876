package org.isopleth.lessons;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.lab.PaperTargets;
import org.isopleth.samples.Fingerprint;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.PackedSpec;
import org.isopleth.summary.Constraint;
import org.isopleth.work.ResultCache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LessonsTest {
    static List<String> ids() {
        return Lessons.ALL.stream().map(Lesson::id).toList();
    }

    private static String anyPosition(LessonControl control, Random random) {
        if (control instanceof LessonControl.Slider slider) {
            return Numbers.exact(
                    slider.stops().get(random.nextBoolean() ? 0 : slider.stops().size() - 1));
        }
        return control instanceof LessonControl.Choice<?> choice
                ? choice.items().get(random.nextInt(choice.items().size())).id()
                : control.initial();
    }

    @ParameterizedTest
    @MethodSource("ids")
    void withItsSlidersAtTheirEndsItShowsTheSamePanelsAndOnlyRealNumbers(String id) {
        LessonResult start = Taken.of(id).result();
        var random = new Random(id.hashCode());
        for (int trial = 0; trial < 3; trial++) {
            String[] controls = Lessons.named(id).orElseThrow().ownControls().stream()
                    .filter(control ->
                            !(id.equals("own") && control.key().equals("step"))) // Its ends are for other scales.
                    .map(control -> control.key() + "=" + anyPosition(control, random))
                    .toArray(String[]::new);
            LessonResult result = Taken.of(id, controls).result();
            assertThat(result.panels()).hasSameSizeAs(start.panels());
            assertThat(result.readings() + result.verdict())
                    .as(List.of(controls).toString())
                    .doesNotContain("NaN", "Infinity");
            result.panels()
                    .forEach(panel -> assertThat(new String(
                                    ImageFormat.SVG.render(panel.plot().contents()), UTF_8))
                            .contains("<path")
                            .doesNotContain("NaN"));
        }
    }

    @ParameterizedTest
    @MethodSource("ids")
    void itsScriptHasAFormulaAndQuestionsAndNoStrayMarks(String id) {
        LessonScript script = Lessons.scriptOf(Lessons.named(id).orElseThrow());
        assertThat(script.blocks()).anyMatch(LessonScript.Block::displayed);
        assertThat(script.questions()).hasSizeBetween(1, 2);
        assertThat(Stream.concat(
                                script.blocks().stream().map(LessonScript.Block::pieces),
                                script.questions().stream().flatMap(each -> Stream.of(each.asked(), each.answer())))
                        .flatMap(List::stream))
                .allMatch(piece -> piece.math() || !piece.text().matches(".*[\\\\{}_].*"));
    }

    /** Saved views name these runs by their sources, so a change here would change what users have stored. */
    @Test
    void eachSourceGivesTheSamplesThatItAlwaysHas() {
        Set<String> found = new TreeSet<>();
        for (Lesson lesson : Lessons.ALL) {
            for (LessonRunSource runSource : lesson.runSources()) {
                String source = runSource.source(Taken.of(lesson.id()).context().values());
                found.add(runSource.id() + "="
                        + Fingerprint.of(BuiltInRuns.generate(source).samples()));
            }
        }
        assertThat(found)
                .containsExactly(
                        "bench=10000:b52dbeb8107f07d2",
                        "chain=16147:705cec74f9f497d5",
                        "density=1000:f031c470b9eba013",
                        "edge=10000:2bd68a0af8498f8f",
                        "evidence=5000:06cf958f494c808c",
                        "kernels=5000:fb151280a8ab60ab",
                        "limits=20000:0b567306c308e788",
                        "modes=8037:282e9edc987e66d3",
                        "own=12052:abcee0eedc8bc7df",
                        "slant=10000:1c69c16a453c0e53",
                        "thinned=1000:bba15fa21264751d",
                        "weights=2000:ebc428939e79d136");
    }

    @Test
    void theExplorerGetsTheLessonsOwnSamplesAndItsSlantedEdge() {
        Taken taken = Taken.of("boundaries", "angle=200", "distance=-0.3", "n=500", "seed=7");
        LessonRunSource slant = taken.lesson().runSources().get(1);
        FigureSpec figure =
                PackedSpec.unpack(PackedSpec.pack(slant.figure(taken.context().values())), "The link");
        Analysis explored = OpenedSpec.openRun(
                figure, 0, (source, settings) -> BuiltInRuns.open(source, settings, ResultCache.unbounded()));
        assertThat(explored.samples().column(1))
                .hasSize(500)
                .isEqualTo(taken.context().open(slant).samples().column(1));
        assertThat(explored.densities2D().of("x", "y").shares()).isNotEmpty();
    }

    @Test
    void aFormulaSurvivesItsSource() {
        Taken taken = Taken.of("own", "lnp=-max(x, -x) + 1/2", "x=-9 9");
        String source =
                taken.lesson().runSources().get(0).source(taken.context().values());
        assertThat(OpenedSpec.lastPartOf(source)).isEqualTo(source);
        assertThat(Analysis.of(BuiltInRuns.generate(source), Settings.DEFAULTS)
                        .column("x")
                        .sd())
                .isCloseTo(Math.sqrt(2), within(0.08));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "example:lab-nothing | example:lab-density",
                "example:lab-density,n=999999999 | such as 100000",
                "example:lab-density,h=0.3 | a name among target, n, seed",
                "example:lab-density,n | name=value",
                "example:lab-density,target=%zz | name=value",
                "example:lab-density,seed=-1 | whole number",
                "example:lab-own,lnp=z | there is no z",
                "example:lab-own,x=3+1 | the lower first",
                "example:lab-own,x=0+N | within",
                "example:lab-own,lnp=-ln(abs(x)) | infinite at x = 0",
                "example:lab-own,lnp=sqrt(-1-x^2) | no finite value",
                "example:lab-own,lnp=-1e6*x^2 | too narrow",
                "example:lab-own,lnp=-5000*(y-x)^2 | changes too fast",
                "example:lab-own,step=1000 | hardly accepted"
            })
    void aBadSourceIsRefusedWithItsCause(String source, String cause) {
        assertThatThrownBy(() -> BuiltInRuns.generate(source))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aTypedDensityIsTheSameWhateverItsConstantPlaceAndScale() {
        double plain = Taken.of("own", "lnp=-x^2/2", "x=-6 6", "step=2").number("error");
        assertThat(plain).isLessThan(0.002);
        assertThat(Taken.of("own", "lnp=5000 - ((x - 1000)/100)^2/2", "x=400 1600", "step=200")
                        .number("error"))
                .isCloseTo(plain, within(0.1 * plain));
    }

    @Test
    void aTypedDensitysLimitIsGivenByItsEndsWithWhatTheyTrulyHold() {
        LessonResult.Reading limit = Taken.of("own", "lnp=−abs(x)", "x=-12 12", "step=2.5")
                .result()
                .readings()
                .get(2);
        assertThat(limit.value()).matches("−1\\.[012]\\d* to 1\\.[012]\\d*");
        assertThat(limit.note()).matches("truly holds (6[6-9]|70)%");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-x^2/2 - (y^2 - 9)^2 | -4 4",
                "-x^2/2 + ln(exp(-2*y^2) + 0.03*exp(-(y - 40)^2/32)) | -3 55",
                "ln(exp(-2*x^2 - 2*y^2) + exp(-2*(x - 3)^2 - 2*(y + 9)^2)) | -12 3"
            })
    void aTypedDensitysMissedModeIsNamedWhereverItLies(String density, String rangeOfY) {
        assertThat(Taken.of("own", "lnp=" + density, "y=" + rangeOfY, "step=0.6")
                        .result()
                        .verdict())
                .contains("have converged", "far from the truth");
    }

    @ParameterizedTest
    @ValueSource(strings = {"seed=1", "seed=2", "lnp=-x", "lnp=-x^2/2 - y^2/2"})
    void aTypedDensityThatIsSampledWellIsNotCalledFarOff(String setting) {
        assertThat(Taken.of("own", setting).result().verdict()).doesNotContain("far from the truth");
    }

    @Test
    void theLimitsOfARingAreWrittenAsTheyAreAndNotAsItsSd() {
        Taken ring = Taken.of("own", "lnp=-8*(sqrt(x^2 + y^2) - 2)^2", "y=-4 4");
        Constraint x =
                ring.context().open(ring.lesson().runSources().get(0)).limits().constraint("x");
        assertThat(x.sd()).isCloseTo(1.4, within(0.1));
        assertThat(x.latex().get(0)).endsWith("\\pm 2.1");
    }

    @Test
    void theAnswersToTheQuestionsHold() {
        Taken best = Taken.of("density", "h=0.15");
        assertThat(best.number("noise")).isGreaterThan(best.number("bias"));
        assertThat(best.number("automatic") / Taken.of("density", "n=100000").number("automatic"))
                .isCloseTo(2.5, within(0.4));
        assertThat(Taken.of("boundaries", "correction=renormalised", "edge=0").number("edge"))
                .isBetween(-5.0, 5.0);
        assertThat(Stream.of(0, 1, 2)
                        .map(order ->
                                Taken.of("bias", "h=0.05", "order=" + order).number("error"))
                        .toList())
                .isSorted();
        assertThat(Taken.of("chain", "step=2").number("for-mean"))
                .isGreaterThan(Taken.of("chain", "step=1").number("for-mean"))
                .isGreaterThan(Taken.of("chain", "step=3").number("for-mean"));
        assertThat(Taken.of("weights", "mean=0.5", "sd=0.4").number("typical"))
                .isGreaterThan(2 * Taken.of("weights", "mean=0.5", "sd=4").number("typical"));
        assertThat(Taken.of("weights", "sampler=nested", "reach=1000000").number("effective")
                        / Taken.of("weights", "sampler=nested").number("effective"))
                .isCloseTo(0.5, within(0.1));
        Taken crossed = Taken.of("kernels", "target=2d-quadrimodal");
        assertThat(crossed.number("fitted")).isGreaterThanOrEqualTo(crossed.number("round"));
        assertThat(Taken.of("limits", "peak=0.14", "level=95").result().verdict())
                .startsWith("An upper limit");
        assertThat(Taken.of("convergence", "step=10").number("share")).isCloseTo(30, within(4.0));
        assertThat(Taken.of("own", "lnp=-x + 0*ln(x)", "x=-2 8").number("error"))
                .isGreaterThan(5 * Taken.of("own", "lnp=-x", "x=0 8").number("error"));
        assertThat(Taken.of("own", "lnp=-(x^2 - 9)^2", "step=0.3").result().verdict())
                .contains("have converged", "far from the truth");
    }

    @Test
    void aWiderPriorLowersTheEvidenceAndLeavesTheLimits() {
        Taken narrow = Taken.of("evidence", "reach=10");
        Taken wide = Taken.of("evidence", "reach=1000");
        assertThat(wide.result().readings().get(0))
                .isEqualTo(narrow.result().readings().get(0));
        assertThat(narrow.number("evidence")).isCloseTo(-Math.log(20), within(0.03));
        assertThat(wide.number("evidence")).isCloseTo(-Math.log(2000), within(0.03));
        assertThat(wide.number("ratio")).isCloseTo(wide.number("factor"), within(0.3));
        assertThat(Taken.of("evidence", "reach=30").number("factor")).isCloseTo(0, within(0.1));
        assertThat(Taken.of("evidence", "reach=80").result().verdict()).contains("favour $x = 0$");
        assertThat(Taken.of("evidence", "reach=4").result().verdict()).contains("a free $x$ by 6.7 to 1");
    }

    @Test
    void theBenchFillsInWithTheNumbersOfThePapersFigures() {
        Taken taken = Taken.of("bench", "target=skew", "repeats=10");
        Lesson.ProgressiveWork progressiveWork =
                taken.lesson().progressiveWork(taken.context()).orElseThrow();
        Set<Integer> seen = new TreeSet<>();
        while (progressiveWork.step()) {
            seen.add(progressiveWork.finished());
        }
        assertThat(seen).hasSize(10);
        var figures = new PaperFigures(
                List.of(PaperTargets.named("skew")), List.of(PaperTargets.named("2d-gaussian")), 1, progress -> {});
        assertThat(figures.drawings())
                .containsOnlyKeys(
                        "figure-2", "figure-3", "figure-4-left", "figure-4-right", "figure-5-left", "figure-5-right");
        String row = figures.tables()
                .get("errors.csv")
                .lines()
                .filter(line -> line.startsWith("4,skew,corrected,1.0,10,"))
                .findFirst()
                .orElseThrow();
        assertThat(progressiveWork.soFar().readings().get(4).value())
                .isEqualTo(LessonResult.Reading.figures(Double.parseDouble(row.split(",")[5]), 2));
        assertThat(figures.tables().get("edges.csv"))
                .contains("2,none,0.25,height_at_edge,0.4", "2,linear,0.25,height_at_edge,0.9");
    }
}
