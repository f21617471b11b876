package org.isopleth.web.explorer.panes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.isopleth.core.Numbers;
import org.isopleth.figure.Figure;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.samples.Bounds;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.ui.Forms;

/** Enlarges, zooms, brushes and reads off the panels of the figure on show. */
record PanelActions(ExplorerNavigator navigator) implements FigureCanvas.Owner {
    @Override
    public FigureSpec spec() {
        return navigator.address().spec();
    }

    @Override
    public void enlarge(DrawnPanel panel) {
        panel.enlargedNames()
                .ifPresent(names ->
                        Forms.attempt(() -> navigator.go(navigator.address().enlarging(names))));
    }

    @Override
    public void zoom(DrawnPanel panel, List<Figure.Extent> extents) {
        Forms.attempt(() -> navigator.edit(spec -> spec.withPanel(panel.part(), figure -> {
            FigureSpec zoomed = figure;
            for (Figure.Extent extent : extents) {
                zoomed = zoomed.withAxis(
                        extent.name(),
                        axis -> axis.with(AxisOptions.MIN, Numbers.exact(extent.lower()))
                                .with(AxisOptions.MAX, Numbers.exact(extent.upper())));
            }
            return zoomed;
        })));
    }

    @Override
    public void brush(List<Figure.Extent> extents) {
        Map<String, Bounds> box = new HashMap<>();
        extents.stream()
                .filter(extent -> extent.lower() < extent.upper())
                .forEach(extent -> box.put(extent.name(), new Bounds(extent.lower(), extent.upper())));
        if (spec().kind().hasDensities()) {
            navigator.edit(spec -> spec.withBrush(box));
        }
    }

    @Override
    public CompletableFuture<List<PointLevel>> probe(DrawnPanel panel, double[] values) {
        return navigator
                .background()
                .open()
                .thenApply(open -> PointLevel.at(open.panelOrWhole(panel.part()), panel.names(), values));
    }
}
