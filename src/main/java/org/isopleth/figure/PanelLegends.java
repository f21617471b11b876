package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OptionValues;
import org.isopleth.spec.PanelSpec;

/**
 * The legends of a composed figure. Panels that list the same runs have one legend between them. Otherwise each has its
 * own, in an empty corner. The figure or a panel may choose another place.
 */
final class PanelLegends {
    /** The room that an inset's numbers and labels take beside it, as a fraction of its host. */
    private static final double INSET_MARGIN = 0.15;

    private final OptionValues options;
    private final List<ComposedPanel> panels;
    private final boolean hasCommon;
    /** By panel, for those that are one slot and seek an empty corner. */
    private final List<Optional<InkMap>> ink;

    PanelLegends(
            OptionValues options,
            List<ComposedPanel> panels,
            FigureSizes sizes,
            Function<ComposedPanel, List<ComposedPanel>> insetsOf) {
        this.options = options;
        this.panels = panels;
        List<List<String>> listed = panels.stream()
                .filter(panel -> !hasOwn(panel) && !panel.spec().isInset())
                .flatMap(panel -> panel.figure().stream())
                .map(figure -> figure.legend(sizes).entries().stream()
                        .filter(Legend.Entry::isOfDataset)
                        .map(Legend.Entry::title)
                        .toList())
                .filter(titles -> !titles.isEmpty())
                .toList();
        hasCommon = options.has(FigureOptions.LEGEND_AT)
                || switch (options.get(FigureOptions.LEGEND)) {
                    case ABOVE, BELOW, RIGHT -> true;
                    case AUTO -> listed.size() > 1 && listed.stream().distinct().count() == 1;
                    case UPPER_LEFT, UPPER_RIGHT, LOWER_LEFT, LOWER_RIGHT, NONE -> false;
                };
        ink = ParallelTasks.map(panels, panel -> inkOf(panel, insetsOf.apply(panel), sizes));
    }

    private static boolean hasOwn(ComposedPanel panel) {
        return panel.spec().options().has(FigureOptions.LEGEND)
                || panel.spec().options().has(FigureOptions.LEGEND_AT);
    }

    /** Returns whether the panel draws a legend itself. An inset does so only if it is told to. */
    private boolean drawsOwn(ComposedPanel panel) {
        return hasOwn(panel) || !(hasCommon || panel.spec().isInset());
    }

    private Optional<InkMap> inkOf(ComposedPanel panel, List<ComposedPanel> insets, FigureSizes sizes) {
        boolean seeksCorner = drawsOwn(panel)
                && panel.figure()
                        .filter(figure ->
                                figure.content().options().get(FigureOptions.LEGEND) == FigureOptions.LegendPlace.AUTO)
                        .filter(figure -> !figure.content().options().has(FigureOptions.LEGEND_AT))
                        .filter(figure -> !figure.legend(sizes).entries().isEmpty()
                                && !figure.content().open().spec().kind().hasWhiskers())
                        .isPresent();
        List<PanelSlot> slots = seeksCorner ? panel.axes(sizes.panel(), sizes).slots() : List.of();
        if (slots.size() != 1 || slots.get(0).scales().isEmpty()) {
            return Optional.empty();
        }
        List<Rectangle2D> taken = insets.stream()
                .map(inset -> inset.spec().options().get(PanelSpec.INSET))
                .<Rectangle2D>map(box -> new Rectangle2D.Double(
                        box.get(0) - INSET_MARGIN,
                        1 - box.get(1) - box.get(3),
                        box.get(2) + INSET_MARGIN,
                        box.get(3) + INSET_MARGIN))
                .toList();
        try {
            return Optional.of(new InkMap(slots.get(0), taken));
        } catch (BadInputException reportedWhenDrawn) {
            return Optional.empty();
        }
    }

    /** Adds a panel's labels, its own legend if it has one, and its colour bar. */
    void decorate(ComposedPanel panel, PanelArrangement arranged, FigureSizes sizes) {
        panel.figure()
                .ifPresent(figure -> figure.decorate(arranged, sizes, (placement, legend) -> {
                    if (drawsOwn(panel)) {
                        ink.get(panel.index())
                                .ifPresentOrElse(
                                        map -> placement.addInEmptyCorner(legend, map),
                                        () -> placement.addLegend(
                                                legend, legend.options().get(FigureOptions.LEGEND)));
                    }
                }));
    }

    /** Adds the legend of the panels that have none of their own. A run has the symbol of the first panel that lists it. */
    void addCommon(PanelArrangement whole, FigureSizes sizes) {
        Map<List<Object>, Legend.Entry> entries = new LinkedHashMap<>();
        List<String> captions = new ArrayList<>();
        for (ComposedPanel panel :
                panels.stream().filter(each -> hasCommon && !hasOwn(each)).toList()) {
            panel.figure().map(figure -> figure.legend(sizes)).ifPresent(legend -> {
                legend.entries()
                        .forEach(entry -> entries.putIfAbsent(
                                List.of(entry.title(), entry.color()), entry.inPanel(panel.index())));
                captions.addAll(legend.captions());
            });
        }
        Legend common = new Legend(
                List.copyOf(entries.values()), captions.stream().distinct().toList(), options, sizes);
        new LegendPlacement(whole, sizes).addLegend(common, options.get(FigureOptions.LEGEND));
    }
}
