package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.figure.Placing;
import org.isopleth.report.Fact;
import org.isopleth.report.Label;

/** A table of typeset cells, whose first column heads the rows. */
@Tag("iso-table")
@JsModule("./plain-table.ts")
final class PlainTable extends Component {
    private static final long serialVersionUID = 1;

    /** The colours are as #rrggbb, or empty for the page's. */
    record Cell(List<Label> pieces, String background, String color) {
        static Cell of(List<Label> pieces) {
            return new Cell(pieces, "", "");
        }

        static Cell of(Label label) {
            return of(List.of(label));
        }

        static Cell of(String text) {
            return of(new Label(text, false));
        }
    }

    record Content(List<Cell> header, List<List<Cell>> rows) {}

    PlainTable(String className, List<Cell> header, List<List<Cell>> rows) {
        getElement().getClassList().add(className);
        getElement().setPropertyBean("content", new Content(header, rows));
    }

    static PlainTable ofFacts(List<Fact> facts) {
        return new PlainTable(
                "facts-table",
                List.of(),
                facts.stream()
                        .map(fact -> List.of(Cell.of(fact.name()), Cell.of(fact.value())))
                        .toList());
    }

    /** A row for each panel, and a column for each run. */
    static PlainTable ofPlacings(List<Placing> placings) {
        List<Placing> runs = List.copyOf(placings.stream()
                .collect(Collectors.toMap(Placing::dataset, each -> each, (first, later) -> first, TreeMap::new))
                .values());
        List<List<Cell>> rows = new ArrayList<>();
        for (List<String> names : placings.stream()
                .map(Placing::parameters)
                .distinct()
                .sorted(Comparator.comparing(each -> -each.size()))
                .toList()) {
            List<Cell> row = new ArrayList<>(List.of(Cell.of(String.join(", ", names))));
            runs.forEach(run -> row.add(Cell.of(placings.stream()
                    .filter(each ->
                            each.dataset() == run.dataset() && each.parameters().equals(names))
                    .map(Placing::level)
                    .findFirst()
                    .orElse(""))));
            rows.add(row);
        }
        return new PlainTable(
                "placings-table",
                Stream.concat(Stream.of(Cell.of("In")), runs.stream().map(run -> Cell.of(run.run())))
                        .toList(),
                rows);
    }
}
