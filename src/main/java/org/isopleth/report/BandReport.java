package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.NUMBERS;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.FunctionBand;
import org.isopleth.analysis.FunctionBands;
import org.isopleth.analysis.VariableGrid;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.edits.EditText;
import org.isopleth.formula.FormulaException;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/** The report on the median and the limits of a formula over a variable. */
public record BandReport(RunOverview overview, FunctionBands request, FunctionBand band) implements Report {
    public static final ReportType.Field FORMULA = new ReportType.Field(
            "formula", "FORMULA", "A formula of the parameters and the variable, or an array such as mu[*]", true);
    public static final ReportType.Field OVER =
            new ReportType.Field("over", "z=0:3", "The variable and its range; an array needs none", false);

    private static final ReportType.Field POINTS =
            new ReportType.Field("points", "N", "How many values the variable takes; 200 by default", false);
    private static final ReportType.Switch LOG =
            new ReportType.Switch("log", "Space the values of the variable evenly in its logarithm");

    public static final ReportType<BandReport> TYPE = new ReportType<>(
            "band",
            "The median and limits of a function, such as w(z)",
            ReportType.Input.ONE_RUN,
            ReportType.Names.NONE,
            List.of(LOG),
            List.of(FORMULA, OVER, POINTS),
            BandReport::of,
            BandReport::jsonType);

    private static final int DEFAULT_LEVELS = 2;
    private static final int FIGURES = 5;

    private record Level(double level, double[] lower, double[] upper) {}

    private static BandReport of(ReportRequest asked) {
        Analysis run = asked.analysis();
        String text = asked.text(FORMULA).orElse("");
        if (FunctionBands.isArray(text)
                && (asked.fields().size() > 1 || !asked.switches().isEmpty())) {
            throw new BadInputException("The variable of an array is its index, so it takes no over, points or log");
        }
        Optional<VariableGrid> grid = asked.text(OVER)
                .map(over -> VariableGrid.parse(over)
                        .orElseThrow(
                                () -> new BadInputException("over needs " + VariableGrid.EXPECTED + ", not " + over))
                        .with(
                                asked.text(POINTS)
                                        .map(count -> count.matches("\\d{1,9}") ? Integer.parseInt(count) : 0)
                                        .orElse(VariableGrid.DEFAULT_POINTS),
                                asked.switches().contains(LOG)));
        List<Double> levels = run.settings().levels();
        var request = new FunctionBands(
                text, grid, run.settings().has(Setting.CONTOURS) ? levels : levels.subList(0, DEFAULT_LEVELS), 0);
        try {
            return new BandReport(run.overview(), request, request.of(run));
        } catch (FormulaException fault) {
            throw new BadInputException(EditText.messageWithCaret(text, fault), fault);
        }
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(overview.warnings().stream(), request.warnings(band).stream())
                .toList();
    }

    private static JsonType<BandReport> jsonType() {
        JsonType<Level> level = JsonObjectType.<Level>object()
                .field("level", NUMBER, Level::level)
                .field("lower", NUMBERS, Level::lower)
                .field("upper", NUMBERS, Level::upper);
        return JsonObjectType.<BandReport>object()
                .field("burnIn", NUMBER, report -> report.overview.burnIn())
                .field("formula", TEXT, report -> report.request.text())
                .field("variable", TEXT, report -> report.band.variable())
                .field("x", NUMBERS, report -> report.band.x())
                .field("median", NUMBERS, report -> report.band.median())
                .field("mean", NUMBERS, report -> report.band.each(FunctionBand.Point::mean))
                .field("bands", listOf(level), BandReport::levels)
                .field(
                        "rowsLeftOut",
                        listOf(INTEGER),
                        report -> report.band.points().stream()
                                .map(FunctionBand.Point::rowsLeftOut)
                                .toList())
                .field("weightLeftOut", NUMBERS, report -> report.band.each(FunctionBand.Point::shareLeftOut))
                .field("warnings", TEXTS, BandReport::warnings);
    }

    private List<Level> levels() {
        return IntStream.range(0, band.levels().size())
                .mapToObj(k -> new Level(band.levels().get(k), band.lower(k), band.upper(k)))
                .toList();
    }

    @Override
    public String text() {
        boolean omits = band.omissions().isPresent();
        List<String> heading = new ArrayList<>(List.of(band.variable(), "median"));
        for (double level : band.levels()) {
            heading.addAll(List.of(Numbers.percent(level, 6) + " lower", Numbers.percent(level, 6) + " upper"));
        }
        heading.addAll(omits ? List.of("mean", "rows left out") : List.of("mean"));
        TextTable table = new TextTable();
        table.add(heading);
        List<String> places = Numbers.toldApart(Arrays.stream(band.x()).boxed().toList(), FIGURES + 1);
        for (FunctionBand.Point point : band.points()) {
            List<Double> values = Stream.concat(Arrays.stream(point.quantiles()).boxed(), Stream.of(point.mean()))
                    .toList();
            List<String> cells = new ArrayList<>(List.of(places.get(table.rows() - 1)));
            Numbers.toldApart(values, FIGURES).forEach(cell -> cells.add(Double.isNaN(point.mean()) ? "none" : cell));
            cells.addAll(omits ? List.of(String.valueOf(point.rowsLeftOut())) : List.of());
            table.add(cells);
        }
        return overview.inWords() + "\n\n" + request.text() + "\nThe equal-tail limits hold at each " + band.variable()
                + " alone, and not for the whole curve.\n\n" + table;
    }
}
