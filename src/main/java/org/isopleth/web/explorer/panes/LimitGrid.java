package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.ClientCallable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.isopleth.report.table.TableStyle;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.table.TableLook;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.explorer.state.TablePage;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.table.LimitElement;

/** The Explorer's table of limits. A click on a limit explains it. */
final class LimitGrid extends LimitElement {
    private static final long serialVersionUID = 1;

    private final transient ExplorerNavigator navigator;
    private final boolean wide;
    private int pageCount;

    /** Makes a table whose runs stand side by side if it is wide. Otherwise they are below one another, with only their limits. */
    LimitGrid(ExplorerNavigator navigator, boolean wide) {
        this.navigator = navigator;
        this.wide = wide;
        getElement().setProperty("wide", wide);
        getElement().setProperty("explains", true);
    }

    CompletableFuture<?> compute(OpenedSpec open, RenderJob job, WarningList warnings) {
        TablePage page = TablePage.of(open.tableParameters(), job.address());
        TableStyle style = TableLook.styleOf(open.spec());
        return job.tasks()
                .tabulate(open, page.names(), wide ? style : style.withoutStatistics())
                .thenAccept(table -> {
                    List<Integer> results = open.results();
                    Content content = Content.of(
                            table,
                            table.order(),
                            run -> new Key(results.get(run), open.spec().colorOf(results.get(run))),
                            new Paging(page.number(), page.titles(), false));
                    job.push(() -> {
                        pageCount = page.titles().size();
                        show(content);
                        warnings.add(table.warnings());
                    });
                });
    }

    @Override
    @ClientCallable
    protected void showPage(int page) {
        navigator.view(FigureAddress.Field.PAGE, List.of(Integer.toString(page)));
    }

    /** Counts from the page last asked for, and not the one on show, so that each of several quick clicks turns one. */
    @Override
    @ClientCallable
    protected void turnPage(int step) {
        showPage(TablePage.within(TablePage.numberIn(navigator.address(), pageCount) + step, pageCount));
    }

    @ClientCallable
    void explain(int dataset, String name, int level) {
        if (!getElement().getProperty("stale", true)) {
            WhyDialog.open(navigator, dataset, name, level);
        }
    }
}
