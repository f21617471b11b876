package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.Series;
import org.isopleth.figure.panel.WhiskerPanel;
import org.isopleth.spec.DatasetOptions;

/** The rows of a whisker plot: a line for each dataset, under the headings of their groups. */
final class WhiskerRows {
    /** These lengths are in ems. */
    private static final double NAME_SIZE = 0.9;

    private static final double BOLDNESS = 0.018;

    private final FigureSizes sizes;
    private final List<WhiskerPanel.Line> lines = new ArrayList<>();
    private final List<Double> rules = new ArrayList<>();
    private final DrawingSheet names = new DrawingSheet();
    private final double height;

    /**
     * Lays the rows out from a height of 0.
     *
     * @param numbersAbove whether each whisker needs room for its numbers above it
     * @param leastHeight to which the rows are spread
     */
    WhiskerRows(FigureContent content, FigureSizes sizes, boolean numbersAbove, double leastHeight) {
        this.sizes = sizes;
        Map<String, List<Series>> groups = content.results().stream()
                .collect(Collectors.groupingBy(
                        run -> run.options().text(DatasetOptions.GROUP), LinkedHashMap::new, Collectors.toList()));
        boolean isList = isList(content);
        double em = sizes.font();
        double longest =
                sizes.width().map(width -> (isList ? 0.4 : 0.32) * width).orElse((isList ? 17 : 13) * em);
        double tallest = content.results().stream()
                .mapToDouble(run -> typeset(run.title(), longest).height())
                .max()
                .orElseThrow();
        double count = content.results().size()
                + 0.5
                + groups.keySet().stream().filter(group -> !group.isEmpty()).count();
        double pitch = Math.max(
                Math.max(numbersAbove ? 2.4 * em : (isList ? 1.3 : 1.6) * em, leastHeight / count),
                // In a list, only the row of a tall name is taller.
                isList ? 0 : tallest + 0.6 * em);
        double y = pitch / 4;
        String first = content.scales().get(0).name();
        for (Map.Entry<String, List<Series>> group : groups.entrySet()) {
            if (!lines.isEmpty()) {
                rules.add(y + 0.2 * em);
                y += 0.4 * em;
            }
            if (!group.getKey().isEmpty()) {
                Glyphs heading = bold(typeset(group.getKey(), longest));
                double room = Math.max(1.25 * em, heading.height() + 0.5 * em);
                List<Color> colors = group.getValue().stream()
                        .map(Series::textColor)
                        .distinct()
                        .toList();
                names.write(placed(heading, y + room / 2).colored(colors.size() == 1 ? colors.get(0) : Color.BLACK));
                y += room;
            }
            for (Series run :
                    WhiskerPanel.sorted(content, group.getValue(), each -> WhiskerPanel.centreOf(each, first))) {
                Glyphs name = typeset(run.title(), longest);
                double room = Math.max(pitch, name.height() + (name.height() > 1.05 * name.size() ? 0.6 * em : 0));
                names.write(placed(name, y + room / 2), Target.of(Target.Kind.DATASET, run.index()));
                lines.add(new WhiskerPanel.Line(run, y + room / 2 + (numbersAbove ? 0.45 * em : 0)));
                y += room;
            }
        }
        height = Math.max(leastHeight, y + pitch / 4);
    }

    /** Returns whether it is a list of results from the literature, which is set more tightly than a few runs are. */
    static boolean isList(FigureContent content) {
        return content.results().stream()
                .anyMatch(run -> run.isPublished() || run.options().has(DatasetOptions.GROUP));
    }

    private Glyphs typeset(String title, double longest) {
        return LineBreaker.fit(sizes.face().title(title).scaled(NAME_SIZE * sizes.font()), longest, 2, 1);
    }

    /** Overprints the text with small shifts, which makes any face, alphabet or formula bold. */
    private static Glyphs bold(Glyphs text) {
        Path2D thick = new Path2D.Double(Path2D.WIND_NON_ZERO);
        double shift = BOLDNESS * text.size();
        for (int side : new int[] {-1, 0, 1}) {
            var moved = AffineTransform.getTranslateInstance(side * shift, side == 0 ? -shift / 2 : 0);
            thick.append(text.outline().getPathIterator(moved), false);
        }
        return new Glyphs(thick, text.width(), text.size());
    }

    private PlacedText placed(Glyphs text, double y) {
        return PlacedText.beside(text, -sizes.scaled(6), y, 1);
    }

    List<WhiskerPanel.Line> lines() {
        return lines;
    }

    /** Returns the heights at which one group ends and the next begins. */
    List<Double> rules() {
        return rules;
    }

    /** Returns the names and headings, which stand to the left of x = 0. */
    DrawingSheet names() {
        return names;
    }

    double height() {
        return height;
    }
}
