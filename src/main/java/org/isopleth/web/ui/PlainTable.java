package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.Comparator;
import java.util.List;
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

    /** Returns the table of a point's credible levels, with a row for each panel and run. The 2D panels come first. */
    public static PlainTable ofPointLevels(List<PointLevel> levels) {
        boolean namesRuns = levels.stream().map(PointLevel::dataset).distinct().count() > 1;
        List<List<Cell>> rows = levels.stream()
                .distinct()
                .sorted(Comparator.comparing(level -> -level.parameters().size()))
                .map(level -> Stream.of(
                                Stream.of(Cell.of(String.join(", ", level.parameters()))),
                                Stream.of(Cell.of(breakable(level.run()))).filter(run -> namesRuns),
                                Stream.of(Cell.of(level.withSigmas()
                                        .replace("> ", ">\u00a0")))) // A line must not end at the sign.
                        .flatMap(cells -> cells)
                        .toList())
                .toList();
        String only = breakable(levels.get(0).run());
        return new PlainTable(
                "placings-table",
                (namesRuns ? Stream.of("In", "Run", "Level") : Stream.of("In", only))
                        .map(Cell::of)
                        .toList(),
                rows);
    }

    /** Lets a line break after each underscore of a long name. */
    private static String breakable(String name) {
        return name.replace("_", "_\u200b");
    }
}
