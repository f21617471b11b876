package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableFormat;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.explorer.state.TablePage;
import org.isopleth.web.session.FigureAddress;

/** The typeset limit table. A click on a limit explains it. */
@Tag("iso-limits")
@JsModule("./limit-table.ts")
final class LimitGrid extends Component {
    private static final long serialVersionUID = 1;

    private final transient ExplorerNavigator navigator;
    private int pageCount;

    /** The heading of a run. The dataset is its index in the spec. */
    record RunKey(int dataset, List<Label> title, String color, List<Label> group) {}

    record Content(
            List<RunKey> runs,
            List<Integer> order,
            boolean byRun,
            List<String> levels,
            List<LimitTable.Row> rows,
            String caption,
            boolean underlined,
            String latex,
            int page,
            List<String> pages) {}

    /** Makes a table whose runs stand side by side if it is wide, and else below one another. */
    LimitGrid(ExplorerNavigator navigator, boolean wide) {
        this.navigator = navigator;
        getElement().setProperty("wide", wide);
    }

    CompletableFuture<?> compute(OpenedSpec open, RenderJob job, WarningList warnings) {
        TablePage page = TablePage.of(open.tableParameters(), job.address());
        return job.tasks().tabulate(open, page.names()).thenAccept(table -> {
            Content content = new Content(
                    open.results().stream()
                            .map(run -> new RunKey(
                                    run,
                                    Labels.pieces(open.titleOf(run)),
                                    open.spec().colorOf(run),
                                    Labels.pieces(
                                            open.spec().datasets().get(run).group())))
                            .toList(),
                    table.order(),
                    table.isByRun(),
                    table.levels().stream()
                            .map(level -> Numbers.percent(level, 6))
                            .toList(),
                    table.rows(),
                    table.caption(),
                    table.extras().markNoise(),
                    TableFormat.LATEX.write(table),
                    page.number(),
                    page.titles());
            job.push(() -> {
                pageCount = page.titles().size();
                getElement().setPropertyBean("content", content);
                getElement().setProperty("stale", false);
                warnings.add(table.warnings());
            });
        });
    }

    /** Dims the table, which is out of date. A copy to the clipboard waits for the new one. */
    void markStale() {
        getElement().setProperty("stale", true);
    }

    @ClientCallable
    void showPage(int page) {
        navigator.view(FigureAddress.Field.PAGE, List.of(Integer.toString(page)));
    }

    /** Counts from the page last asked for, and not the one on show, so that each of several quick clicks turns one. */
    @ClientCallable
    void turnPage(int step) {
        showPage(TablePage.within(TablePage.numberIn(navigator.address(), pageCount) + step, pageCount));
    }

    @ClientCallable
    void explain(int dataset, String name, int level) {
        if (!getElement().getProperty("stale", true)) {
            WhyDialog.open(navigator, dataset, name, level);
        }
    }
}
