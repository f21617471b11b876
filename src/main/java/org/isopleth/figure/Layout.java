package org.isopleth.figure;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.spec.Look;

/** One kind of figure. */
interface Layout {
    /** The width of all the panels, in sides of one. */
    double panelsAcross();

    /** Cheap, as several sides are tried to fill a page. */
    Arrangement arrange(double side, Sizes sizes);

    /** The datasets that the legend names, and the sign of each. */
    Legend.Key key();

    /** Lines for the foot of the legend, which say what kind of limits are shown. */
    default List<String> captions() {
        return List.of();
    }

    default Optional<Colouring> colorBar(Scene scene) {
        return scene.colouring();
    }

    /** As many to a row as were asked for, or else the given number; never more than there are. */
    static int columns(Scene scene, int usual) {
        return Math.min(scene.scales().size(), scene.look().find(Look.COLUMNS).orElse(usual));
    }

    /** The scales in rows of that many. */
    static List<List<Scale>> rows(List<Scale> scales, int columns) {
        return IntStream.iterate(0, first -> first < scales.size(), first -> first + columns)
                .mapToObj(first -> scales.subList(first, Math.min(scales.size(), first + columns)))
                .toList();
    }
}
