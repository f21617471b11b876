package org.isopleth.figure;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PointColoring;
import org.isopleth.spec.FigureOptions;

/** One kind of figure. */
public interface FigureLayout {
    /** The width of all the panels, in sides of one. */
    double panelsAcross();

    /** Cheap, as several sides are tried to fill a page. */
    PanelArrangement arrange(double side, FigureSizes sizes);

    /** The datasets that the legend names, and the sign of each. */
    Legend.Key key();

    /** Lines for the foot of the legend, which say what kind of limits are shown. */
    default List<String> captions() {
        return List.of();
    }

    default Optional<PointColoring> colorBar(FigureContent content) {
        return content.colouring();
    }

    /** As many to a row as were asked for, or else the given number; never more than there are. */
    static int columns(FigureContent content, int usual) {
        return Math.min(
                content.scales().size(),
                content.options().find(FigureOptions.COLUMNS).orElse(usual));
    }

    /** The scales in rows of that many. */
    static List<List<AxisScale>> rows(List<AxisScale> scales, int columns) {
        return IntStream.iterate(0, first -> first < scales.size(), first -> first + columns)
                .mapToObj(first -> scales.subList(first, Math.min(scales.size(), first + columns)))
                .toList();
    }
}
