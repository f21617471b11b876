package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OptionValues;

/**
 * The legend: a symbol and a title for each entry, and then any captions. It has no frame.
 *
 * @param options those of the figure or panel, which say how it is laid out
 */
public record Legend(List<Entry> entries, List<String> captions, OptionValues options, FigureSizes sizes) {
    /** These lengths are in ems. */
    private static final double SYMBOL_WIDTH = 1.7;

    private static final double TEXT_START = 2.3;
    private static final double LINE_HEIGHT = 1.45;
    private static final double COLUMN_GAP = 1.4;

    /** The kind of symbol that stands for a dataset. */
    public enum Symbol {
        CONTOURS,
        CURVES,
        POINTS,
        NONE
    }

    /**
     * One line of the legend.
     *
     * @param color that of its title, if titles are coloured
     * @param target what its title is the label of, if it can be edited
     */
    record Entry(String title, Color color, Optional<Target> target, Function<Rectangle2D, List<PaintedShape>> symbol) {
        Entry(String title, Function<Rectangle2D, List<PaintedShape>> symbol) {
            this(title, Color.BLACK, Optional.empty(), symbol);
        }

        boolean isOfDataset() {
            return target.filter(each -> each.kind() == Target.Kind.DATASET).isPresent();
        }

        Entry inPanel(int panel) {
            return new Entry(title, color, target.map(each -> each.inPanel(panel)), symbol);
        }
    }

    /** A legend that has been laid out. */
    record Block(DrawingSheet sheet, int columns) {}

    boolean isEmpty() {
        return entries.isEmpty() && captions.isEmpty();
    }

    /** Lays the legend out in one column, or as many as were chosen, with long titles broken to the width. */
    Block column(double width) {
        int columns = Math.max(
                1,
                Math.min(
                        entries.size(),
                        options.find(FigureOptions.LEGEND_COLUMNS).orElse(1)));
        boolean fits = columns == 1
                || entries(columns, Double.POSITIVE_INFINITY).bounds().getWidth() <= width;
        double gaps = (columns - 1) * COLUMN_GAP * sizes.legendFont();
        return grid(columns, fits ? width : (width - gaps) / columns, width);
    }

    /** Lays the legend out in as few rows as the width allows, unless its columns were chosen. */
    Block rows(double width) {
        for (int rows = 1; rows < entries.size() && !options.has(FigureOptions.LEGEND_COLUMNS); rows++) {
            int columns = (entries.size() + rows - 1) / rows;
            if (entries(columns, Double.POSITIVE_INFINITY).bounds().getWidth() <= width) {
                return grid(columns, width, width);
            }
        }
        return column(width);
    }

    private Block grid(int columns, double columnWidth, double width) {
        DrawingSheet sheet = entries(columns, columnWidth);
        for (String caption : captions) {
            Glyphs text = LineBreaker.fit(sizes.face().title(caption).scaled(0.85 * sizes.legendFont()), width, 3, 0);
            sheet.write(PlacedText.at(text, 0, sheet.bounds().getMaxY() + 0.55 * text.size() + text.ascent(), 0));
        }
        return new Block(sheet, columns);
    }

    private DrawingSheet entries(int columns, double width) {
        FigureOptions.LegendStyle style = options.get(FigureOptions.LEGEND_STYLE);
        double em = sizes.legendFont();
        int rows = (entries.size() + columns - 1) / columns;
        DrawingSheet sheet = new DrawingSheet();
        double left = 0;
        double top = 0;
        for (int index = 0; index < entries.size(); index++) {
            if (index > 0 && index % rows == 0) {
                left = sheet.bounds().getMaxX() + COLUMN_GAP * em;
                top = 0;
            }
            Entry entry = entries.get(index);
            // Only a dataset is known by its colour alone.
            boolean hasSymbol = style != FigureOptions.LegendStyle.TEXT_ONLY || !entry.isOfDataset();
            double indent = hasSymbol ? TEXT_START * em : 0;
            Glyphs title =
                    LineBreaker.fit(sizes.face().title(entry.title).scaled(em), Math.max(em, width - indent), 3, 0);
            double baseline = top + Math.max(em, title.ascent() + 0.05 * em);
            if (hasSymbol) {
                Rectangle2D box = new Rectangle2D.Double(left, baseline - 0.72 * em, SYMBOL_WIDTH * em, 0.84 * em);
                entry.symbol.apply(box).forEach(sheet::add);
                sheet.reserve(box);
            }
            PlacedText text = PlacedText.at(title, left + indent, baseline, 0)
                    .colored(style == FigureOptions.LegendStyle.SYMBOLS ? Color.BLACK : entry.color);
            entry.target.ifPresentOrElse(target -> sheet.write(text, target), () -> sheet.write(text));
            top = baseline + Math.max((LINE_HEIGHT - 1) * em, title.descent() + 0.15 * em);
        }
        return sheet;
    }
}
