package org.isopleth.web.explorer.inference;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.report.Explanation;
import org.isopleth.report.ResultTable;
import org.isopleth.report.table.TableFormat;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.panes.Downloads;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.PlainTable;

/** The parts that the cards of the Compare tab share. */
final class InferenceParts {
    private InferenceParts() {}

    static PlainTable table(String className, ResultTable table) {
        Function<List<ResultTable.Cell>, List<PlainTable.Cell>> cells = row ->
                row.stream().map(cell -> PlainTable.Cell.of(cell.pieces())).toList();
        return new PlainTable(
                className,
                cells.apply(table.header()),
                table.rows().stream().map(cells).toList());
    }

    /** Returns the notes of a table, and then the warnings. */
    static List<Component> notes(ResultTable table, List<String> warnings) {
        return Stream.<Component>concat(
                        table.notes().stream().map(note -> Elements.span("help", note)),
                        warnings.stream().map(warning -> HelpLinks.warning("help caution", warning)))
                .toList();
    }

    /** Returns the links that download a card's tables in each format. */
    static Div downloads(
            ExplorerNavigator navigator, String name, BiFunction<OpenedSpec, FigureAddress, List<ResultTable>> tables) {
        return Downloads.bar(Stream.of(TableFormat.LATEX, TableFormat.MARKDOWN, TableFormat.CSV)
                .map(format -> Downloads.text(
                        navigator,
                        format.title(),
                        name + "." + format.extension(),
                        format.mediaType(),
                        (open, address) -> format.write(tables.apply(open, address))))
                .toArray(Anchor[]::new));
    }

    /** Returns a row that starts with "Why?", and has a button for each explanation. */
    static Div why(List<Explanation> explanations) {
        Div row = Elements.div("why-row", Elements.span("help", "Why?"));
        explanations.forEach(each -> row.add(Elements.button(each.title(), () -> show(each))));
        row.setVisible(!explanations.isEmpty());
        return row;
    }

    private static void show(Explanation explanation) {
        Div content = Elements.div("explanation");
        explanation.parts().forEach(part -> content.add(new H3(part.name()), new Paragraph(part.value())));
        if (!explanation.facts().isEmpty()) {
            content.add(PlainTable.ofFacts(explanation.facts()));
        }
        Dialog dialog = new Dialog(content);
        dialog.setHeaderTitle("Why? " + explanation.title());
        dialog.setWidth("44rem");
        dialog.getHeader().add(Elements.symbolButton("Close", "Close", dialog::close));
        dialog.open();
    }
}
