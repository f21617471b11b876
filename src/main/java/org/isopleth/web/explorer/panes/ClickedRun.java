package org.isopleth.web.explorer.panes;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.isopleth.drawing.Target;
import org.isopleth.spec.FigureSpec;

/** Finds the dataset that was clicked in a panel, from the colours that are drawn there. */
record ClickedRun(FigureSpec spec, DrawnPanel panel, Collection<DrawnHandle> handles) {
    /**
     * Returns the dataset of the first of these colours that one has. Of several with that colour, it is the one whose
     * row is nearest to the height of the click, or else the last.
     */
    OptionalInt among(List<String> colors, double y) {
        FigureSpec figure = spec.panelOrWhole(panel.part());
        return colors.stream()
                .flatMap(color -> IntStream.range(0, figure.datasets().size())
                        .filter(run -> figure.datasets().get(run).isShown()
                                && figure.colorOf(run).equals(color))
                        .boxed()
                        .sorted(Comparator.<Integer>comparingDouble(run -> distanceToRow(run, y))
                                .thenComparing(Comparator.reverseOrder())))
                .mapToInt(Integer::intValue)
                .findFirst();
    }

    /** A dataset has a row if its title stands outside a legend, as in a whisker plot. */
    private double distanceToRow(int run, double y) {
        Target title = Target.of(Target.Kind.DATASET, run).inPanel(panel.part());
        return handles.stream()
                .filter(handle -> handle.leader().isEmpty()
                        && handle.source().handle().target().equals(title))
                .mapToDouble(handle -> Math.abs(handle.y() + handle.height() / 2 - y))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
