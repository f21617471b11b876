package org.isopleth.figure;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PointColoring;
import org.isopleth.figure.panel.Series;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;

/** Arranges the panels of one kind of figure. */
public interface FigureLayout {
    /** Returns the width of all the panels together, in units of one panel's side. */
    double panelsAcross();

    /** Arranges panels with this side. It must be cheap, since several sides are tried to fill a page. */
    PanelArrangement arrange(double side, FigureSizes sizes);

    /** Returns which symbol stands for a dataset in the legend. */
    Legend.Symbol legendSymbol();

    /** Returns whether a run appears in some panel, and so belongs in the legend. */
    default boolean draws(FigureContent content, Series run) {
        FigureKind kind = content.open().spec().kind();
        return content.axesOf(run) >= (kind.hasCurves() || (run.isPublished() && kind.hasContours()) ? 1 : 2);
    }

    /** Returns the legend's entries for what only this kind of figure draws. */
    default List<Legend.Entry> ownEntries(FigureSizes sizes) {
        return List.of();
    }

    /** Returns the lines for the foot of the legend, which say what kind of limits are shown. */
    default List<String> captions() {
        return List.of();
    }

    default Optional<PointColoring> colorBar(FigureContent content) {
        return content.coloring();
    }

    /**
     * Returns the number of panels in a row: as the spec asks or else the default, and never more than there are
     * panels.
     */
    static int columns(FigureContent content, int usual) {
        return Math.min(
                content.scales().size(),
                content.options().find(FigureOptions.COLUMNS).orElse(usual));
    }

    /** Splits the scales into rows of that many. */
    static List<List<AxisScale>> rows(List<AxisScale> scales, int columns) {
        return IntStream.iterate(0, first -> first < scales.size(), first -> first + columns)
                .mapToObj(first -> scales.subList(first, Math.min(scales.size(), first + columns)))
                .toList();
    }
}
