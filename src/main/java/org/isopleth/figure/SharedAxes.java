package org.isopleth.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.isopleth.core.Numbers;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.CurvePanel;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;

/**
 * The panels of a composed figure that share an axis in one direction. Neighbours that show the same quantity get one
 * range and one set of ticks, and only the outermost has numbers.
 *
 * @param ranges the scale that each such panel takes, by its index
 * @param inner the panels whose numbers are left out, since a neighbour below or to the left has them
 * @param outer the panels that have such an inner neighbour
 */
record SharedAxes(Map<Integer, AxisScale> ranges, Set<Integer> inner, Set<Integer> outer) {
    static final SharedAxes NONE = new SharedAxes(Map.of(), Set.of(), Set.of());

    static SharedAxes across(List<GridCell> cells, List<ComposedPanel> panels, FigureSizes sizes) {
        return of(
                cells,
                GridCell::isAbove,
                index -> slotOf(panels.get(index), sizes)
                        .map(slot -> slot.scales().get(0)));
    }

    static SharedAxes up(List<GridCell> cells, List<ComposedPanel> panels, FigureSizes sizes) {
        return of(
                cells,
                (inner, outer) -> outer.isLeftOf(inner),
                index -> slotOf(panels.get(index), sizes)
                        .flatMap(slot -> slot.scales().size() > 1
                                ? Optional.of(slot.scales().get(1))
                                : panels.get(index)
                                        .figure()
                                        .map(SingleFigure::content)
                                        .filter(content ->
                                                content.open().spec().kind().hasCurves())
                                        .map(content -> CurvePanel.yScale(
                                                content, slot.scales().get(0)))));
    }

    /** Returns the panel's one slot, unless it has several or no axes. */
    private static Optional<PanelSlot> slotOf(ComposedPanel panel, FigureSizes sizes) {
        return Optional.of(panel.axes(sizes.panel(), sizes).slots())
                .filter(slots -> slots.size() == 1 && !slots.get(0).scales().isEmpty())
                .map(slots -> slots.get(0));
    }

    private static SharedAxes of(
            List<GridCell> cells,
            BiPredicate<GridCell, GridCell> isInnerTo,
            Function<Integer, Optional<AxisScale>> scaleOf) {
        Map<Integer, AxisScale> scales = new HashMap<>();
        cells.forEach(cell -> scaleOf.apply(cell.panel()).ifPresent(scale -> scales.put(cell.panel(), scale)));
        Map<Integer, Integer> outerOf = new HashMap<>();
        for (GridCell cell : cells) {
            cells.stream()
                    .filter(other -> isInnerTo.test(cell, other))
                    .filter(other -> showSame(scales, cell.panel(), other.panel()))
                    .forEach(other -> outerOf.put(cell.panel(), other.panel()));
        }
        Map<Integer, List<Integer>> groups = new HashMap<>();
        for (int panel : outerOf.keySet()) {
            int outermost = panel;
            while (outerOf.containsKey(outermost)) {
                outermost = outerOf.getOrDefault(outermost, outermost);
            }
            groups.computeIfAbsent(outermost, first -> new ArrayList<>(List.of(first)))
                    .add(panel);
        }
        Map<Integer, AxisScale> ranges = new HashMap<>();
        for (List<Integer> group : groups.values()) {
            List<AxisScale> all = group.stream()
                    .flatMap(panel -> Optional.ofNullable(scales.get(panel)).stream())
                    .toList();
            AxisRange chosen = new AxisRange(
                    rangeOver(all, AxisOptions.MIN).lower(),
                    rangeOver(all, AxisOptions.MAX).upper());
            AxisScale common = all.get(0).over(chosen.width() > 0 ? chosen : union(all));
            group.forEach(panel -> ranges.put(panel, common));
        }
        return new SharedAxes(ranges, outerOf.keySet(), new HashSet<>(outerOf.values()));
    }

    /** Returns the range of the scales that have this end chosen, or else of them all. */
    private static AxisRange rangeOver(List<AxisScale> scales, Option<Double> end) {
        List<AxisScale> chosen =
                scales.stream().filter(scale -> scale.options().has(end)).toList();
        return union(chosen.isEmpty() ? scales : chosen);
    }

    private static AxisRange union(List<AxisScale> scales) {
        return scales.stream().map(AxisScale::range).reduce(AxisRange::union).orElseThrow();
    }

    /** Two function panels both call their axis "function", so the labels must agree as well as the names. */
    private static boolean showSame(Map<Integer, AxisScale> scales, int first, int second) {
        AxisScale one = scales.get(first);
        AxisScale other = scales.get(second);
        return one != null
                && other != null
                && one.name().equals(other.name())
                && one.log() == other.log()
                && one.label().equals(other.label());
    }

    /** Returns a panel's spec with the shared axis, which is that of the outermost panel over the range of them all. */
    FigureSpec appliedTo(FigureSpec spec, int panel) {
        AxisScale scale = ranges.get(panel);
        return scale == null
                ? spec
                : spec.withAxis(
                        scale.name(),
                        axis -> scale.options()
                                .with(
                                        AxisOptions.MIN,
                                        Numbers.exact(scale.value(scale.range().lower())))
                                .with(
                                        AxisOptions.MAX,
                                        Numbers.exact(scale.value(scale.range().upper())))
                                .with(
                                        AxisOptions.HIDE_LABELS,
                                        inner.contains(panel)
                                                ? "true"
                                                : scale.options().text(AxisOptions.HIDE_LABELS)));
    }
}
