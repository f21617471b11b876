package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.drawing.Target;
import org.isopleth.report.table.TableFormat;
import org.isopleth.spec.DataPoint;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.SpecJson;
import org.isopleth.spec.table.TableLook;
import org.isopleth.summary.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Function bands, forest plots and published values, from a spec to its figure, CSV and table. */
class IntervalFiguresTest {
    private static final String BAO = "{'source': 'example:bao-w0wa', 'label': 'BAO'}";
    private static final String SCHOOLS = "{'source': 'example:schools', 'label': 'Pooled'}";
    private static final String VALUES = "{'label': 'Ladder', 'group': 'Local', 'values': {'H0': '73.30 +- 1.00'}},"
            + "{'label': 'Sirens', 'values': {'H0': '< 82 (90%)'}},"
            + "{'label': 'Lenses', 'group': 'Local', 'values': {'H0': '73.3 +1.7 -1.8', 'omegam': '0.30 +- 0.05'}}";
    private static final String W = "'kind': 'function', 'function': 'w + wa*z/(1+z)', 'over': {'z': [0, 3]}";

    /** Returns the cells of the CSV's lines that start so. */
    private static List<String[]> lines(FigureSpec spec, String start) {
        return Figures.of(spec)
                .csv()
                .lines()
                .filter(line -> line.startsWith(start))
                .map(line -> line.split(",", -1))
                .toList();
    }

    /** Returns the targets of one kind that stand beside the rows, from the top down. */
    private static List<Target> rows(Figure figure, Target.Kind kind) {
        return figure.handles().stream()
                .map(handle -> handle.handle().target())
                .filter(target -> target.kind() == kind && !target.name().equals(FigureOptions.VALUE_AXIS))
                .toList();
    }

    @Test
    void aBandHasTheWidthOfItsGaussianAndAnAxisForItsMarksAndData() {
        FigureSpec spec = Figures.spec(BAO, W + ", 'data': [[3.5, -4, 0.5]], 'marks': [{'at': {'function': 1}}]");
        for (String[] cells : lines(spec, "BAO,upper,z,function,0.95,")) {
            double share = Double.parseDouble(cells[6]) / (1 + Double.parseDouble(cells[6]));
            double sd = Math.hypot(0.19 * (1 - 2.9 * share), 0.15 * share);
            assertThat(Double.parseDouble(cells[7])).isCloseTo(-0.52 - 1.62 * share + 1.96 * sd, within(0.06 * sd));
        }
        assertThat(lines(spec, "BAO,upper,z,function,0.95,")).hasSize(200);
        List<Figure.Extent> axes = Figures.panel(spec, "z", "function").axes();
        assertThat(axes.get(0).upper()).isGreaterThan(3.5);
        assertThat(axes.get(1).lower()).isLessThan(-4.5);
        assertThat(axes.get(1).upper()).isGreaterThan(1);
        assertThat(Figures.of(spec).warnings()).isEmpty();
    }

    @Test
    void aDatasetThatCannotGiveABandIsNamedAndABadFormulaIsRefusedOnlyWhenDrawn() {
        Figure figure = Figures.of(Figures.spec(BAO + ", {'source': 'example:cmb'}," + VALUES, W));
        assertThat(figure.warnings().stream().map(Warning::text))
                .anyMatch(text -> text.startsWith("Toy CMB: It is left out. Toy CMB has no parameter named wa"))
                .anyMatch(text -> text.startsWith("Ladder: It is left out."));
        FigureSpec bad = Figures.spec(BAO, W.replace("wa*z", "wb*z"));
        assertThatThrownBy(() -> Figures.of(bad)).hasMessageContaining("at character 5", "no parameter named wb");
    }

    @Test
    void dataAreReadAsPastedAndSurviveJson() {
        FigureSpec spec =
                Figures.spec(BAO, W).with(FigureOptions.DATA, "z w error\n0.5\t−1\t0.1\n1, 2 +0.3 -0.4\n2,3\n3 4 ± 1");
        List<DataPoint> points = List.of(
                new DataPoint(0.5, -1, 0.1, 0.1),
                new DataPoint(1, 2, 0.4, 0.3),
                new DataPoint(2, 3, 0, 0),
                new DataPoint(3, 4, 1, 1));
        assertThat(spec.options().get(FigureOptions.DATA)).isEqualTo(points);
        String json = SpecJson.write(spec, false);
        assertThat(json).contains("\"over\":{\"z\":[0,3]}", "\"data\":[[0.5,-1,0.1],[1,2,0.4,0.3],[2,3],[3,4,1]]");
        assertThat(SpecJson.read(json, "test").options().get(FigureOptions.DATA))
                .isEqualTo(points);
        assertThatThrownBy(() -> spec.with(FigureOptions.DATA, "1 2\n0,5 1,2"))
                .hasMessageStartingWith("Line 2 of the data");
    }

    @Test
    void aForestHasTheTablesOwnLimitsInTheOrderAskedFor() {
        FigureSpec spec = Figures.spec(SCHOOLS, "'kind': 'forest', 'parameters': ['theta[*]'], 'sort': 'falling'");
        OpenedSpec open = Figures.open(spec);
        List<Double> centres = rows(Figure.of(open), Target.Kind.AXIS_LABEL).stream()
                .map(row -> -open.datasets().get(0).summary(row.name()).mean())
                .toList();
        assertThat(centres).hasSize(80).isSorted();
        Limit limit =
                open.datasets().get(0).summary("theta[7]").constraint().limits().get(1);
        assertThat(Double.parseDouble(
                        lines(spec, "Pooled,lower,theta[7],,0.95,").get(0)[6]))
                .isEqualTo(limit.lower());
        assertThatThrownBy(() -> Figures.of(spec.with(FigureOptions.KIND, "curves")))
                .hasMessageContaining("at most 40 parameters, not 80", "forest");
    }

    @Test
    void valuesStandUnderTheirHeadingsWithOneColourAndOnlyTheTypedInterval() {
        FigureSpec spec = Figures.spec(VALUES, "'kind': 'whiskers', 'parameters': ['H0']");
        assertThat(rows(Figures.of(spec), Target.Kind.DATASET))
                .extracting(Target::index)
                .containsExactly(0, 2, 1);
        assertThat(spec.colorOf(2)).isEqualTo(spec.colorOf(0)).isNotEqualTo(spec.colorOf(1));
        assertThat(lines(spec, "Lenses,").stream().map(cells -> cells[1] + " " + cells[4] + " " + cells[6]))
                .containsExactly("centre  73.3", "lower 0.68 71.5", "upper 0.68 75");
        assertThat(SpecJson.read(SpecJson.write(spec, false), "test")).isEqualTo(spec);
    }

    @Test
    void everyTablePrintsThemAsTypedAndNeverUnderAnotherLevel() {
        OpenedSpec open = Figures.open(Figures.spec(VALUES, "'tableBestFit': true"));
        assertThat(TableFormat.LATEX.write(TableLook.tableOf(open, List.of("H0"))))
                .containsSubsequence(
                        "Dataset & 68\\% limits & As published \\\\",
                        "\\textbf{Local}",
                        "Ladder & $73.30\\pm 1.00$ &  \\\\",
                        "Lenses & $73.3^{+1.7}_{-1.8}$ &  \\\\",
                        "Sirens &  & $< 82\\;(90\\%)$ \\\\")
                .doesNotContain("95");
        assertThat(TableFormat.MARKDOWN.write(TableLook.tableOf(open, List.of("H0"))))
                .containsSubsequence("<b>Local</b>", "73.30\\pm 1.00");
        assertThat(TableFormat.CSV.write(TableLook.tableOf(open, List.of("H0"))))
                .contains(",Local,73.30 +- 1.00");

        OpenedSpec beside = Figures.open(Figures.spec(BAO + "," + VALUES, "'parameters': ['*']"));
        assertThat(TableFormat.LATEX.write(TableLook.tableOf(beside, beside.parameters())))
                .containsSubsequence(
                        "\\multicolumn{2}{c}{\\textbf{Local}}", "{Sirens}", "{Ladder}", "{Lenses}", "$0.30\\pm 0.05$");
    }

    @ParameterizedTest
    @EnumSource(value = FigureKind.class, names = "PANELS", mode = EnumSource.Mode.EXCLUDE)
    void valuesGiveNoCurveOrContourInAnyKindOfFigure(FigureKind kind) {
        FigureSpec spec = Figures.spec(
                        BAO + "," + VALUES, "'parameters': ['H0', 'omegam', 'w'], 'titles': true, 'bestFit': true")
                .with(FigureOptions.KIND, Option.idOf(kind));
        assertThat(Figures.export(spec, ImageFormat.SVG)).hasSizeGreaterThan(5000);
        assertThat(lines(spec, "Lenses,"))
                .allMatch(cells -> List.of("centre", "lower", "upper").contains(cells[1]));
    }

    @Test
    void thereMayBeManyMoreValuesThanRuns() {
        String many = IntStream.range(0, FigureSpec.MAX_PUBLISHED)
                .mapToObj(k -> "{'label': 'V" + k + "', 'values': {'x': '" + k + " +- 1'}}")
                .collect(Collectors.joining(","));
        assertThat(rows(Figures.of(Figures.spec(many, "'kind': 'whiskers'")), Target.Kind.DATASET))
                .hasSize(150);
        assertThatThrownBy(() -> Figures.spec(many + "," + VALUES, "'kind': 'whiskers'"))
                .hasMessageContaining("at most 150");
    }
}
