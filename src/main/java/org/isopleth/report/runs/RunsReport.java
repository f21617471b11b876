package org.isopleth.report.runs;

import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.core.Timestamps;
import org.isopleth.latex.Labels;
import org.isopleth.report.Report;
import org.isopleth.report.TextTable;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.samples.RowSelection;

/**
 * The report that has a row for each run of a folder or an archive.
 *
 * @param warnings about the listing as a whole
 */
public record RunsReport(List<ListedRun> runs, List<String> warnings) implements Report {
    public static JsonType<RunsReport> jsonType() {
        return JsonObjectType.<RunsReport>object()
                .field("runs", listOf(ListedRun.jsonType()), RunsReport::runs)
                .field("warnings", TEXTS, RunsReport::warnings);
    }

    @Override
    public String text() {
        List<String> names = runs.stream()
                .flatMap(run -> run.figures().stream())
                .flatMap(figures -> figures.limits().stream())
                .map(QuotedLimit::name)
                .distinct()
                .toList();
        TextTable table = new TextTable();
        table.add(Stream.concat(
                        Stream.of("run", "verdict", "R−1", "effective", "rows", "chains", "burn-in", "last change"),
                        names.stream())
                .toList());
        runs.forEach(run -> table.add(cellsOf(run, names)));
        Map<String, Long> counts = runs.stream()
                .flatMap(run -> run.summary().stream())
                .collect(Collectors.groupingBy(RunSummary::verdictInWords, TreeMap::new, Collectors.counting()));
        return table + "\n" + Numbers.count(runs.size(), "run") + ": "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", "))
                + ".\n" + notes();
    }

    private static List<String> cellsOf(ListedRun run, List<String> names) {
        List<String> cells = new ArrayList<>(List.of(
                run.root(), run.summary().map(RunSummary::verdictInWords).orElse("")));
        run.figures().ifPresent(figures -> {
            cells.addAll(List.of(
                    Double.isNaN(figures.rMinus1()) ? "-" : Numbers.brief(figures.rMinus1(), 2),
                    String.valueOf(Math.round(figures.effectiveSamples())),
                    String.valueOf(figures.rows()),
                    String.valueOf(figures.chains()),
                    RowSelection.describe(figures.burnIn()),
                    Timestamps.format(run.changed())));
            names.forEach(name -> cells.add(figures.limitOf(name)
                    .map(limit -> inWords(limit)
                            + (figures.outcome().passes() && limit.warnings().isEmpty() ? "" : " !"))
                    .orElse("-")));
        });
        return cells;
    }

    private static String inWords(QuotedLimit limit) {
        return limit.exists()
                ? Labels.plainNumber(limit.latex()) + " (" + Numbers.percent(limit.level(), 6) + ")"
                : "no limit";
    }

    /** Returns a line for each run that cannot be read, and for each warning on a run or on one of its limits. */
    private String notes() {
        return runs.stream()
                .flatMap(run -> Stream.concat(
                                run.summary().flatMap(RunSummary::failure).stream(),
                                run.figures().stream()
                                        .flatMap(figures -> Stream.concat(
                                                figures.warnings().stream(),
                                                figures.limits().stream().flatMap(limit -> limit.warnings().stream()))))
                        .map(note -> run.root() + ": " + note + "\n"))
                .collect(Collectors.joining());
    }
}
