package org.isopleth.report.inference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.report.inference.CobayaRuns.FLAT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.isopleth.analysis.MixturePosterior;
import org.isopleth.analysis.inference.JointTension;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.chart.DifferenceChart;
import org.isopleth.inference.tension.Suspiciousness;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.table.TableFormat;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.gaussian.Gaussian;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgreementReportTest {
    private static CobayaRuns runs;
    private static TitledPosterior first;
    private static TitledPosterior second;

    @BeforeAll
    static void writeRuns(@TempDir Path folder) throws IOException {
        runs = new CobayaRuns(folder);
        first = runs.product("first", FLAT, 0, 0);
        second = runs.product("second", FLAT, 0, 4);
    }

    private static JointTension withJoint(TitledPosterior joint) {
        return JointResult.of(List.of(first, second, joint)).found();
    }

    private static AgreementReport compare(TitledPosterior one, TitledPosterior other, String... names) {
        return AgreementReport.of(one, other, List.of(names), Optional.empty());
    }

    @Test
    void twoGaussiansAndTheirProductGiveTheExactFigures() throws IOException {
        JointTension found = withJoint(runs.product("both", FLAT, 0, 0, 4));
        Suspiciousness figures = found.suspiciousness().result().orElseThrow();
        assertThat(figures.logS()).isCloseTo(1 - 8 / 2.0, within(3 * figures.logSError()));
        assertThat(figures.logSError()).isCloseTo(Math.sqrt(3 / 3000.0), within(0.012));
        assertThat(figures.dimensions()).isCloseTo(2, within(3 * figures.dimensionsError()));
        assertThat(figures.probability()).isCloseTo(Math.exp(-4), within(3 * figures.probabilityError()));
        assertThat(found.ratio().result().orElseThrow().value())
                .isCloseTo(Math.log(1600 / (4 * Math.PI)) - 4, within(0.1));
        assertThat(found.productChecked()).isTrue();
    }

    @Test
    void aJointRunThatIsNotTheProductUnderTheSamePriorsIsRefused() throws IOException {
        assertThat(withJoint(runs.product("constant", FLAT, -3, 0, 4))
                        .ratio()
                        .reason()
                        .orElseThrow())
                .contains("differs by -3");
        assertThat(withJoint(runs.product("more", FLAT, 0, 0, 4, 1))
                        .suspiciousness()
                        .reason()
                        .orElseThrow())
                .contains("not the product");
        assertThat(withJoint(first).suspiciousness().reason().orElseThrow()).contains("same samples");
        assertThat(withJoint(runs.product("cut", "{min: -1, max: 20}", 0, 0, 4))
                        .suspiciousness()
                        .reason()
                        .orElseThrow())
                .contains("same priors");
        JointTension wider = withJoint(runs.product("wider", "{min: -90, max: 90}", 0, 0, 4));
        assertThat(wider.suspiciousness().result()).isPresent();
        assertThat(wider.ratio().reason().orElseThrow()).contains("same priors");
    }

    @Test
    void aRunIsComparedWithAnExactGaussianAndDrawn() {
        var gaussian = new Gaussian(1, List.of("x"), List.of(2.5), List.of(List.of(0.5625)), false);
        AgreementReport report = compare(
                first,
                new TitledPosterior("Exact", MixturePosterior.of("Exact", List.of(gaussian), Settings.DEFAULTS)));
        assertThat(report.shift().shift().result().orElseThrow().sigmas()).isCloseTo(2, within(0.1));
        assertThat(new String(ImageFormat.SVG.render(DifferenceChart.of(report)), UTF_8))
                .contains("<path")
                .doesNotContain("NaN");
    }

    @Test
    void theSameSamplesHaveNoShiftAndTheSameLikelihoodIsNamed() throws IOException {
        assertThat(compare(first, first).shift().shift().reason().orElseThrow()).contains("same samples");
        assertThat(compare(first, runs.product("first2", FLAT, 0, 0), "x").warnings())
                .anyMatch(text -> text.contains("likelihood first"));
    }

    @Test
    void twoModelsThatDifferOnlyInAFixedParameterGetNoConclusion() {
        double[] x = new Random(3).doubles(200).toArray();
        double[] y = new Random(4).doubles(200).toArray();
        var narrow = new TitledPosterior("Narrow", ToyRun.of(y, new double[200]).analyse());
        AgreementReport report =
                compare(narrow, new TitledPosterior("Wide", ToyRun.of(x, y).analyse()));
        assertThat(report.warnings()).anyMatch(text -> text.contains("Narrow fixes y, which Wide samples"));
        assertThat(report.conclusion().orElseThrow()).contains("two models");
    }

    @Test
    void aRunThatLacksAParameterMayBeAnotherModelAndTheTextLeadsWithTheCondition() {
        double[] x = new Random(3).doubles(200).toArray();
        double[] y = new Random(4).doubles(200).toArray();
        AgreementReport report = compare(
                new TitledPosterior("Narrow", ToyRun.of(y).analyse()),
                new TitledPosterior("Wide", ToyRun.of(x, y).analyse()));
        assertThat(report.warnings()).anyMatch(text -> text.contains("may be two models of the same data"));
        assertThat(report.text())
                .startsWith(
                        "These may be two models of the same data. If their data are independent, Narrow and Wide differ by");
    }

    @Test
    void aForgottenBurnInGivesNoFigureThatRestsOnTheTails() throws IOException {
        var step = new AtomicInteger();
        TitledPosterior early = runs.write("early", FLAT, "", random -> {
            double x = 4 + random.nextGaussian() + 14 * Math.exp(-step.getAndIncrement() / 60.0);
            double y = random.nextGaussian();
            return new double[] {x, y, -((x - 4) * (x - 4) + y * y) / 2 - Math.log(2 * Math.PI)};
        });
        AgreementReport report =
                AgreementReport.of(first, early, List.of(), Optional.of(runs.product("both", FLAT, 0, 0, 4)));
        assertThat(List.of(
                        report.shift().shift().reason(),
                        report.joint().orElseThrow().found().suspiciousness().reason(),
                        SavageDickeyResult.of(early, "x=7", Optional.empty()).reason()))
                .allMatch(reason -> reason.orElseThrow().contains("Cut a burn-in"));
    }

    @Test
    void aFunctionOfTheOthersIsNamedEvenIfItIsNotMarkedAsDerived() {
        List<TitledPosterior> both = List.of(withProduct(0), withProduct(2));
        assertThat(compare(both.get(0), both.get(1)).shift().shift().reason().orElseThrow())
                .contains("z is the same function");
    }

    private static TitledPosterior withProduct(int shift) {
        var random = new Random(shift);
        double[] x =
                random.doubles(500).map(unused -> shift + random.nextGaussian()).toArray();
        double[] y = random.doubles(500).map(unused -> random.nextGaussian()).toArray();
        double[] z = new double[x.length];
        Arrays.setAll(z, row -> x[row] * y[row]);
        return new TitledPosterior(
                "Run", ToyRun.of(x, y).with(Parameter.named("z"), z).analyse());
    }

    @Test
    void theMatrixHasEachPairOnceWithItsOwnFigureOrReason() {
        TensionMatrix matrix = TensionMatrix.of(List.of(first, second, first), (one, other) -> List.of("x"));
        assertThat(matrix.pair(0, 1).shift().sigmas())
                .isEqualTo(matrix.pair(1, 2).shift().sigmas());
        assertThat(matrix.pair(0, 1).shift().sigmas().value()).isCloseTo(Math.sqrt(8), within(0.2));
        assertThat(matrix.table().notes())
                .anyMatch(note -> note.startsWith("first and first: Both come from the same"));
        assertThat(TableFormat.LATEX.write(matrix.tables())).contains("tabular", ")\\sigma");
    }
}
