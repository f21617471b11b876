package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.figure.FigureSpec;
import org.isopleth.report.Label;
import org.isopleth.report.Labels;
import org.isopleth.report.LimitTable;
import org.isopleth.report.TableFormat;
import org.isopleth.samples.Numbers;

/** The typeset limit table, with its button to copy it as LaTeX. */
@Tag("iso-limits")
@JsModule("./limit-table.ts")
final class LimitsPane extends Component {
    private static final long serialVersionUID = 1;

    record RunKey(List<Label> title, String color) {}

    record Content(List<RunKey> runs, List<String> levels, List<LimitTable.Row> rows, String latex) {}

    void show(LimitTable table, FigureSpec spec) {
        List<RunKey> runs = IntStream.range(0, table.runs().size())
                .mapToObj(run -> new RunKey(Labels.pieces(table.runs().get(run)), spec.colorOf(run)))
                .toList();
        List<String> levels =
                table.levels().stream().map(level -> Numbers.percent(level, 6)).toList();
        getElement()
                .setPropertyBean("content", new Content(runs, levels, table.rows(), TableFormat.LATEX.write(table)));
        getElement().setProperty("stale", false);
    }

    /** Dims the table, which is no longer that of the choices on show. A copy waits for the new one. */
    void markStale() {
        getElement().setProperty("stale", true);
    }
}
