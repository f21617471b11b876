package org.isopleth.web.grid;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.report.runs.QuotedLimit;
import org.isopleth.report.runs.RunSummary.Figures;
import org.isopleth.samples.RowSelection;

/**
 * A column of figures in the grid.
 *
 * @param value by which it is sorted; NaN where it has none
 */
record GridColumn(
        String id, String title, String help, ToDoubleFunction<Figures> value, Function<Figures, RunTable.Cell> cell) {
    private static final List<GridColumn> USUAL = List.of(
            plain(
                    "r",
                    "R−1",
                    "The Gelman-Rubin statistic. It is one of the tests behind the verdict",
                    Figures::rMinus1,
                    value -> Numbers.brief(value, 2)),
            plain(
                    "effective",
                    "Effective",
                    "Effective samples, for the sampled parameter that has fewest",
                    Figures::effectiveSamples,
                    GridColumn::whole),
            plain("rows", "Rows", "The rows that are left after the burn-in", Figures::rows, GridColumn::whole),
            plain(
                    "burn-in",
                    "Burn-in",
                    "What is cut from each chain, for the numbers in this row and in new plots",
                    Figures::burnIn,
                    RowSelection::describe));

    /** Returns the usual columns, and then one for each of these parameters. */
    static List<GridColumn> with(List<String> parameters) {
        return Stream.concat(USUAL.stream(), parameters.stream().map(GridColumn::ofLimit))
                .toList();
    }

    private static GridColumn plain(
            String id, String title, String help, ToDoubleFunction<Figures> value, DoubleFunction<String> words) {
        return new GridColumn(id, title, help, value, figures -> {
            double number = value.applyAsDouble(figures);
            return Double.isNaN(number)
                    ? RunTable.Cell.EMPTY
                    : new RunTable.Cell(new Label(words.apply(number), false), "", "", false);
        });
    }

    private static String whole(double value) {
        return String.format(Locale.ROOT, "%,.0f", value);
    }

    private static GridColumn ofLimit(String name) {
        return new GridColumn(
                "limit:" + name,
                name,
                "The limit on " + name,
                figures -> figures.limitOf(name).map(QuotedLimit::position).orElse(Double.NaN),
                figures -> figures.limitOf(name)
                        .map(limit -> cellOf(limit, figures))
                        .orElse(RunTable.Cell.EMPTY));
    }

    private static RunTable.Cell cellOf(QuotedLimit limit, Figures figures) {
        boolean passes = figures.outcome().passes();
        Stream<String> verdict = passes
                ? Stream.of()
                : Stream.of(
                        "The verdict on this run is: " + figures.outcome().inWords() + ". Do not quote this limit.");
        return new RunTable.Cell(
                limit.exists() ? new Label(limit.latex(), true) : new Label("no limit", false),
                limit.exists() ? Numbers.percent(limit.level(), 6) : "",
                Stream.concat(verdict, limit.warnings().stream()).collect(Collectors.joining("\n")),
                !passes);
    }
}
