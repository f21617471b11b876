package org.isopleth.web.table;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import java.util.function.IntFunction;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableFormat;

/** A typeset table of limits, shown a page at a time. */
@Tag("iso-limits")
@JsModule("./limit-table.ts")
public abstract class LimitElement extends Component {
    private static final long serialVersionUID = 1;

    /**
     * How a run is known outside the table.
     *
     * @param dataset its index in the spec
     * @param color empty for none
     */
    public record Key(int dataset, String color) {}

    /**
     * The page that is shown.
     *
     * @param number from 1
     * @param titles of all the pages
     * @param ofRuns whether the pages divide the runs of one table, and not the parameters into a table each
     */
    public record Paging(int number, List<String> titles, boolean ofRuns) {}

    public record Run(Key key, List<Label> title, List<Label> group) {}

    public record Row(
            String name,
            List<Label> label,
            List<Label> section,
            boolean derived,
            List<String> levels,
            List<LimitTable.Entry> entries) {}

    /** What the browser is sent. */
    public record Content(
            List<Run> runs,
            boolean byRun,
            List<Row> rows,
            List<LimitTable.Total> totals,
            String caption,
            boolean underlined,
            String latex,
            Paging paging) {

        /** Takes some runs of a table, by their indices there. */
        public static Content of(LimitTable table, List<Integer> shown, IntFunction<Key> keys, Paging paging) {
            List<String> titles = table.runs();
            List<String> groups = table.groups();
            return new Content(
                    shown.stream()
                            .map(run -> new Run(
                                    keys.apply(run), Labels.pieces(titles.get(run)), Labels.pieces(groups.get(run))))
                            .toList(),
                    table.isByRun(),
                    table.rows().stream()
                            .map(row -> new Row(
                                    row.name(),
                                    row.label(),
                                    Labels.pieces(
                                            table.isByRun()
                                                    ? row.section().inWords()
                                                    : row.section().heading()),
                                    row.section().derived(),
                                    row.levels().stream()
                                            .map(level -> Numbers.percent(level, 6))
                                            .toList(),
                                    shown.stream().map(row.entries()::get).toList()))
                            .toList(),
                    table.totals().stream()
                            .map(total -> new LimitTable.Total(
                                    total.label(),
                                    shown.stream().map(total.cells()::get).toList()))
                            .toList(),
                    table.caption(),
                    table.extras().markNoise(),
                    TableFormat.LATEX.write(table),
                    paging);
        }
    }

    protected final void show(Content content) {
        getElement().setPropertyBean("content", content);
        getElement().setProperty("stale", false);
    }

    /** Dims the table, which is out of date. A copy to the clipboard waits for the new one. */
    public final void markStale() {
        getElement().setProperty("stale", true);
    }

    @ClientCallable
    protected abstract void showPage(int page);

    @ClientCallable
    protected abstract void turnPage(int step);
}
