package org.isopleth.web.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.report.runs.RunSummary;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.StoredDataset;

/**
 * Words the rows of the grid.
 *
 * @param projects the titles of the projects by id; empty on a server with no accounts
 * @param colleagues the names of the other people by id
 */
record RunRows(
        List<GridColumn> columns,
        List<RunAction> actions,
        Function<StoredDataset, String> addressOf,
        Map<String, String> projects,
        Map<String, String> colleagues) {
    static String verdictOf(GridRun run) {
        return run.listed().summary().map(RunSummary::verdictInWords).orElse("being read");
    }

    /** Returns the class of the badge of a run's verdict. */
    static String toneOf(GridRun run) {
        return run.listed()
                .summary()
                .map(summary -> summary.figures()
                                .filter(figures -> figures.outcome().passes())
                                .isPresent()
                        ? "good"
                        : "bad")
                .orElse("plain");
    }

    /** Returns the groups with no more than so many rows in all. */
    List<RunTable.Group> of(List<RunGroup> groups, int maxRows) {
        List<RunTable.Group> shown = new ArrayList<>();
        int left = maxRows;
        for (RunGroup group : groups) {
            List<RunTable.Row> rows =
                    group.runs().stream().limit(left).map(this::rowOf).toList();
            shown.add(new RunTable.Group(
                    group.heading(), group.runs().stream().map(GridRun::key).toList(), rows));
            left -= rows.size();
        }
        return shown;
    }

    private RunTable.Row rowOf(GridRun run) {
        Optional<RunSummary.Figures> figures = run.listed().figures();
        return new RunTable.Row(
                run.key(),
                run.name(),
                run.listed().root(),
                run.dataset().map(addressOf).orElse(""),
                factsOf(run),
                run.tags(),
                new RunTable.Badge(
                        verdictOf(run),
                        toneOf(run),
                        figures.map(known -> String.join("\n", known.warnings()))
                                .orElse("")),
                run.listed().summary().flatMap(RunSummary::failure).orElse(""),
                run.isCurrent(),
                run.listed().changed().toEpochMilli(),
                columns.stream()
                        .map(column -> figures.map(column.cell()).orElse(RunTable.Cell.EMPTY))
                        .toList(),
                actions.stream()
                        .filter(action -> action.isOffered().test(List.of(run)))
                        .map(RunAction::title)
                        .toList());
    }

    private String factsOf(GridRun run) {
        return Stream.of(
                        Optional.ofNullable(projects.get(run.project())),
                        Optional.of("live").filter(word -> run.isLive()),
                        run.listed().figures().map(figures -> Numbers.count(figures.chains(), "chain")),
                        run.listed().figures().map(figures -> Numbers.count(figures.parameters(), "parameter")),
                        run.dataset()
                                .map(dataset -> colleagues.get(dataset.accountId()))
                                .map(name -> "by " + name))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" · "));
    }
}
