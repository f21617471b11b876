package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.latex.Label;
import org.isopleth.report.NamedValue;

/** A table of typeset cells, whose first column heads the rows. */
@Tag("iso-table")
@JsModule("./plain-table.ts")
public final class PlainTable extends Component {
    private static final long serialVersionUID = 1;

    /** A cell. Its colours are written as #rrggbb, or are empty for the page's own. */
    public record Cell(List<Label> pieces, String background, String color) {
        public static Cell of(List<Label> pieces) {
            return new Cell(pieces, "", "");
        }

        public static Cell of(Label label) {
            return of(List.of(label));
        }

        public static Cell of(String text) {
            return of(new Label(text, false));
        }
    }

    record Content(List<Cell> header, List<List<Cell>> rows) {}

    public PlainTable(String className, List<Cell> header, List<List<Cell>> rows) {
        getElement().getClassList().add(className);
        getElement().setPropertyBean("content", new Content(header, rows));
    }

    public static PlainTable ofFacts(List<NamedValue> facts) {
        return new PlainTable(
                "facts-table",
                List.of(),
                facts.stream()
                        .map(fact -> List.of(Cell.of(fact.name()), Cell.of(fact.value())))
                        .toList());
    }

    /** Returns the table of a point's credible levels, with a row for each panel and a column for each run. */
    public static PlainTable ofPointLevels(List<PointLevel> levels) {
        List<PointLevel> runs = List.copyOf(levels.stream()
                .collect(Collectors.toMap(PointLevel::dataset, each -> each, (first, later) -> first, TreeMap::new))
                .values());
        List<List<Cell>> rows = new ArrayList<>();
        for (List<String> names : levels.stream()
                .map(PointLevel::parameters)
                .distinct()
                .sorted(Comparator.comparing(each -> -each.size()))
                .toList()) {
            List<Cell> row = new ArrayList<>(List.of(Cell.of(String.join(", ", names))));
            runs.forEach(run -> row.add(Cell.of(levels.stream()
                    .filter(each ->
                            each.dataset() == run.dataset() && each.parameters().equals(names))
                    .map(level -> level.withSigmas().replace("> ", ">\u00a0")) // A line must not end at the sign.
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
