package org.isopleth.report.inference;

import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.NUMBERS;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.analysis.inference.CrossValidations;
import org.isopleth.core.Numbers;
import org.isopleth.inference.loo.DataPoints;
import org.isopleth.inference.loo.LeaveOneOut;
import org.isopleth.latex.Labels;
import org.isopleth.report.Explanation;
import org.isopleth.report.NamedValue;
import org.isopleth.report.ReportType;
import org.isopleth.report.ResultTable;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.TabularReport;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.samples.ParameterNames;

/**
 * The report on leave-one-out cross-validation, with each run's difference from the first.
 *
 * @param runWarnings those on the runs as a whole, such as that their chains have not converged
 */
public record LooReport(List<LooRun> runs, List<String> runWarnings) implements TabularReport {
    public static final ReportType.Field ARRAY = new ReportType.Field(
            "array",
            "NAMES",
            "The arrays of pointwise log-likelihoods, as a,b; else log_lik or all that ArviZ has",
            false);

    public static final ReportType<LooReport> TYPE = new ReportType<>(
            "loo",
            "Leave-one-out cross-validation (PSIS-LOO), and differences between models",
            ReportType.Input.SEVERAL_RUNS,
            ReportType.Names.NONE,
            List.of(WHY),
            List.of(ARRAY, FORMAT),
            request -> of(
                    request.datasets(), ParameterNames.split(request.text(ARRAY).orElse(""))),
            LooReport::jsonType);

    /** Below this many data points the standard errors tend to be too small (arXiv:2008.10296). */
    private static final int FEW_POINTS = 100;

    public static LooReport of(List<TitledPosterior> datasets, List<String> arrays) {
        List<LooRun> runs = new ArrayList<>();
        List<String> runWarnings = new ArrayList<>();
        for (TitledPosterior dataset : datasets) {
            CrossValidations.Result result = dataset.posterior()
                    .sampled()
                    .map(run -> CrossValidations.of(run, arrays))
                    .orElse(CrossValidations.Result.missing("It has no samples, and so no log-likelihoods."));
            runs.add(LooRun.of(
                    dataset.title(),
                    result,
                    runs.isEmpty() ? result : runs.get(0).result(),
                    !arrays.isEmpty()));
            dataset.posterior()
                    .sampled()
                    .filter(run -> result.reason().isEmpty())
                    .ifPresent(run -> run.overview()
                            .warnings()
                            .forEach(warning -> runWarnings.add(Labels.plain(dataset.title()) + ": " + warning)));
        }
        return new LooReport(runs, runWarnings);
    }

    /** Returns the warnings on the cross-validation itself. Those on the runs are shown where the runs are described. */
    @Override
    public List<String> warnings() {
        return runs.stream()
                .flatMap(run -> run.warnings().stream().map(warning -> subject(run) + warning))
                .toList();
    }

    private String subject(LooRun run) {
        return runs.size() > 1 ? Labels.plain(run.title()) + ": " : "";
    }

    @Override
    public List<ResultTable> tables() {
        List<Cell> header = List.of(
                Cell.text("Run"),
                Cell.maths("\\mathrm{elpd}_\\mathrm{loo}", "elpd"),
                Cell.maths("\\Delta\\,\\mathrm{elpd}", "Difference"),
                Cell.maths("p_\\mathrm{loo}", "Effective parameters"),
                Cell.text("Data points"),
                Cell.maths("k>0.7", "With k > 0.7"));
        List<String> notes = new ArrayList<>();
        runs.forEach(run -> run.reason().ifPresent(reason -> notes.add(subject(run) + reason)));
        runs.stream()
                .filter(run -> run.arrays().size() > 1)
                .forEach(run -> notes.add(
                        subject(run) + "The data points are those of " + String.join(", ", run.arrays()) + "."));
        if (runs.stream()
                .skip(1)
                .anyMatch(run -> Double.isFinite(run.difference().value()))) {
            notes.add(
                    "A higher elpd predicts better. Differences are from the first run, and one that is below 4, or below"
                            + " twice its error, is inconclusive.");
        }
        if (computed().anyMatch(run -> run.result().points().size() < FEW_POINTS)) {
            notes.add("With fewer than " + FEW_POINTS + " data points, the errors tend to be too small.");
        }
        return List.of(new ResultTable(
                        "Leave-one-out cross-validation",
                        header,
                        runs.stream().map(this::row).toList(),
                        notes)
                .withoutEmptyColumns());
    }

    private Stream<LooRun> computed() {
        return runs.stream().filter(run -> run.result().reason().isEmpty());
    }

    private List<Cell> row(LooRun run) {
        CrossValidations.Result result = run.result();
        boolean isKnown = result.reason().isEmpty();
        return List.of(
                Cell.title(run.title()),
                cell(result.elpd()),
                runs.size() == 1 ? Cell.EMPTY : cell(run.difference()),
                cell(result.effectiveParameters()),
                isKnown ? Cell.number(result.points().size(), 0) : Cell.EMPTY,
                isKnown ? Cell.number(result.unreliable().size(), 0) : Cell.EMPTY);
    }

    private static Cell cell(LeaveOneOut.Sum sum) {
        return sum.value() == 0 && sum.error() == 0 ? Cell.number(0, 0) : Cell.measured(sum.value(), sum.error());
    }

    @Override
    public String text() {
        return tables().get(0).text();
    }

    @Override
    public List<Explanation> explanations() {
        if (computed().findAny().isEmpty()) {
            return List.of();
        }
        List<Explanation> all = new ArrayList<>(List.of(
                LooExplanations.elpd(facts(run -> cell(run.result().elpd()).plain() + ", from "
                        + Numbers.count(run.result().points().size(), "point") + " of "
                        + String.join(", ", run.arrays())))));
        if (computed().count() > 1) {
            all.add(LooExplanations.DIFFERENCE);
        }
        all.add(LooExplanations.effectiveParameters(
                facts(run -> cell(run.result().effectiveParameters()).plain())));
        all.add(LooExplanations.paretoK(facts(
                run -> Arrays.stream(run.result().paretoK()).filter(shape -> !Double.isNaN(shape)).max().stream()
                        .mapToObj(shape -> "the largest k is " + Numbers.brief(shape, 2))
                        .findFirst()
                        .orElse("no point has a tail of ratios"))));
        return all;
    }

    private List<NamedValue> facts(Function<LooRun, String> fact) {
        return computed()
                .map(run -> new NamedValue(Labels.plain(run.title()), fact.apply(run)))
                .toList();
    }

    private static JsonType<LooReport> jsonType() {
        JsonType<LooRun> run = JsonObjectType.<LooRun>object()
                .field("name", TEXT, LooRun::title)
                .field("elpd", NUMBER, each -> each.result().elpd().value())
                .field("elpdError", NUMBER, each -> each.result().elpd().error())
                .field(
                        "effectiveParameters",
                        NUMBER,
                        each -> each.result().effectiveParameters().value())
                .field(
                        "effectiveParametersError",
                        NUMBER,
                        each -> each.result().effectiveParameters().error())
                .field("difference", NUMBER, each -> each.difference().value())
                .field("differenceError", NUMBER, each -> each.difference().error())
                .field(
                        "points",
                        TEXTS,
                        each -> each.result().points().stream()
                                .map(DataPoints.Point::name)
                                .toList())
                .field(
                        "pointwiseElpd",
                        NUMBERS,
                        each -> each.result().results().stream()
                                .mapToDouble(LeaveOneOut::elpd)
                                .toArray())
                .field("paretoK", NUMBERS, each -> each.result().paretoK())
                .field(
                        "unreliablePoints",
                        TEXTS,
                        each -> each.result().unreliable().stream()
                                .map(point -> each.result().points().get(point).name())
                                .toList())
                .field("reason", orNull(TEXT), LooRun::reason);
        return JsonObjectType.<LooReport>object()
                .field("runs", listOf(run), LooReport::runs)
                .field(
                        "warnings",
                        TEXTS,
                        report -> Stream.concat(report.runWarnings.stream(), report.warnings().stream())
                                .toList());
    }
}
