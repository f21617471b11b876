package org.isopleth.web.grid;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.router.QueryParameters;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.report.runs.ListedRun;
import org.isopleth.report.runs.RunSummary;
import org.isopleth.web.grid.GridQuery.Field;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.StoredDataset;
import org.junit.jupiter.api.Test;

class GridOrderTest {
    private static final List<GridRun> RUNS = List.of(
            run("grid/model10/bao/chain", 0.3),
            run("grid/model2/cmb/chain", Double.NaN),
            run("grid/model2/bao/chain", 0.1),
            run("alone", 0.2));

    private static GridRun run(String path, double rMinus1) {
        var figures = new RunSummary.Figures(Outcome.CONVERGED, 2, 100, 0, 100, rMinus1, 1, List.of(), List.of());
        return new GridRun(
                path,
                path,
                new StoredDataset.Place("upload", "", path),
                Optional.empty(),
                new ListedRun(path, "getdist", Instant.EPOCH, Optional.of(figures)),
                List.of(),
                true);
    }

    private static List<Integer> order(GridQuery query) {
        return GridOrder.arrange(RUNS, RUNS, query).get(0).runs().stream()
                .map(RUNS::indexOf)
                .toList();
    }

    @Test
    void namesAreSortedByTheirNumbersAndAMissingFigureComesLastEitherWay() {
        assertThat(order(GridQuery.PLAIN.sortedBy("name"))).containsExactly(3, 2, 1, 0);
        assertThat(order(GridQuery.PLAIN.sortedBy("r"))).containsExactly(2, 3, 0, 1);
        assertThat(order(GridQuery.PLAIN.sortedBy("r").sortedBy("r"))).containsExactly(0, 3, 2, 1);
    }

    @Test
    void aRunIsGroupedUnderTheNearestFolderThatItSharesWhateverTheFilter() {
        GridQuery query = GridQuery.PLAIN.with(Field.GROUP, "folder");
        assertThat(GridOrder.arrange(RUNS, RUNS, query))
                .extracting(RunGroup::heading)
                .containsExactly("grid", "grid/model2", "Other runs");
        assertThat(GridOrder.arrange(RUNS.subList(1, 2), RUNS, query))
                .extracting(RunGroup::heading)
                .containsExactly("grid/model2");
    }

    @Test
    void theAddressHoldsEveryChoice() {
        GridQuery query = GridQuery.PLAIN
                .with(Field.FILTER, "Ω+ & -x")
                .sortedBy("limit:theta[1,2]")
                .withParameters(List.of("theta[1,2]", "a"));
        assertThat(GridQuery.of(QueryParameters.fromString(query.href().substring(1))))
                .isEqualTo(query);
    }

    @Test
    void headingsLeaveOutTheFoldersThatAllOfThemShare() {
        List<GridRun> runs = Stream.of("a.zip/grid/w/1", "a.zip/grid/w/2", "a.zip/grid/wa/1", "a.zip/grid/wa/2")
                .map(path -> run(path, 0))
                .toList();
        assertThat(GridOrder.arrange(runs, runs, GridQuery.PLAIN.with(Field.GROUP, "folder")))
                .extracting(RunGroup::heading)
                .containsExactly("w", "wa");
    }
}
