package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.OptionValues;
import org.isopleth.spec.PanelSpec;
import org.jfree.chart.ui.RectangleEdge;

/** A grid of panels, each a figure of its own, with their letters, titles and insets. */
final class ComposedFigure implements FigureParts {
    private static final double USUAL_ASPECT = 0.8;
    private static final double INSET_FONT = 0.85;
    /** The width that a panel may take with its labels, over that of its axes. */
    private static final double ROOM = 1.4;

    private final OptionValues options;
    private final List<GridCell> cells;
    private final List<ComposedPanel> panels;
    private final SharedAxes across;
    private final SharedAxes up;
    private final PanelLegends legends;
    private final List<Warning> onUnusedRuns;
    private final List<Warning> matchNotes;
    private final List<Warning> unshownValues;

    ComposedFigure(OpenedSpec given) {
        List<PanelSpec> specs = given.spec().panels();
        OpenedSpec open = withUsableRuns(given);
        if (specs.isEmpty()) {
            throw new BadInputException("A composed figure needs at least one panel.");
        }
        options = open.spec().options();
        int count = (int) specs.stream().filter(spec -> !spec.isInset()).count();
        cells = GridCell.place(
                specs, options.find(FigureOptions.COLUMNS).orElse(count == 4 ? 2 : Math.max(1, Math.min(3, count))));
        FigureSizes sizes = FigureSizes.of(options, panelsAcross());
        List<ComposedPanel> apart = ParallelTasks.map(
                specs.size(), index -> ComposedPanel.of(index, specs.get(index), () -> open.panel(index)));
        across = options.get(FigureOptions.SHARE_X) ? SharedAxes.across(cells, apart, sizes) : SharedAxes.NONE;
        up = options.get(FigureOptions.SHARE_Y) ? SharedAxes.up(cells, apart, sizes) : SharedAxes.NONE;
        panels = apart.stream().map(panel -> withSharedAxes(panel, open)).toList();
        legends = new PanelLegends(options, panels, sizes, this::insetsOf);
        matchNotes = open.matchNotes(open.parameters());
        unshownValues = open.unshownValues(open.parameters());
        onUnusedRuns = IntStream.range(0, open.datasets().size())
                .filter(run -> open.spec().panels().stream()
                        .allMatch(panel -> panel.datasets()
                                .filter(own -> !own.contains(run))
                                .isPresent()))
                .mapToObj(run -> open.from(run, Warning.of("It is in none of the panels.")))
                .toList();
    }

    /** A panel that names no runs takes those that have any of its parameters, so that it has no warning about the others. */
    private static OpenedSpec withUsableRuns(OpenedSpec open) {
        List<PanelSpec> panels = new ArrayList<>(open.spec().panels());
        for (int index = 0; index < panels.size(); index++) {
            PanelSpec panel = panels.get(index);
            List<String> names = open.matching(panel.parameters());
            List<Integer> usable = IntStream.range(0, open.datasets().size())
                    .filter(run -> names.stream().anyMatch(open.datasets().get(run)::has))
                    .boxed()
                    .toList();
            if (panel.datasets().isEmpty()
                    && !usable.isEmpty()
                    && !panel.options().get(FigureOptions.KIND).hasFunction()) {
                panels.set(index, panel.withDatasets(Optional.of(usable)));
            }
        }
        return new OpenedSpec(open.spec().withPanels(panels), open.datasets(), open.ownNames());
    }

    private ComposedPanel withSharedAxes(ComposedPanel panel, OpenedSpec open) {
        int index = panel.index();
        if (!across.ranges().containsKey(index) && !up.ranges().containsKey(index)) {
            return panel;
        }
        OpenedSpec apart = open.panel(index);
        return ComposedPanel.of(
                index,
                panel.spec(),
                () -> new OpenedSpec(
                        up.appliedTo(across.appliedTo(apart.spec(), index), index),
                        apart.datasets(),
                        apart.ownNames()));
    }

    @Override
    public double panelsAcross() {
        return 1 + cells.stream().mapToInt(GridCell::lastColumn).max().orElseThrow();
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        PanelArrangement whole = new PanelGrid(
                        cells,
                        side,
                        cell -> side * aspectOf(cell),
                        (panel, width, height) -> arrangePanel(panels.get(panel), width, height, sizes))
                .arrange(sizes, across, up);
        legends.addCommon(whole, sizes);
        new Headings(whole, sizes).title(options.get(FigureOptions.TITLE));
        return whole;
    }

    /** Returns the height of each row of a cell, over the width of one column. */
    private double aspectOf(GridCell cell) {
        return panels.get(cell.panel())
                .spec()
                .options()
                .find(FigureOptions.ASPECT)
                .map(own -> own * cell.columns() / cell.rows())
                .or(() -> options.find(FigureOptions.ASPECT))
                .orElse(cell.columns() < panelsAcross() && hasOwnAspectBeside(cell) ? 0 : USUAL_ASPECT);
    }

    private boolean hasOwnAspectBeside(GridCell cell) {
        return cells.stream()
                .anyMatch(other -> other.row() == cell.row()
                        && other.rows() == cell.rows()
                        && panels.get(other.panel()).spec().options().has(FigureOptions.ASPECT));
    }

    private PanelArrangement arrangePanel(ComposedPanel panel, double width, double height, FigureSizes whole) {
        FigureSizes sizes = whole.forPanel(ROOM * width, height, 1, joinedSides(panel.index()));
        PanelArrangement arranged = panel.axes(width, sizes);
        int place = cells.stream().map(GridCell::panel).toList().indexOf(panel.index());
        String letter = options.get(FigureOptions.LETTERS) ? "(" + (char) ('a' + place) + ")" : "";
        String title = panel.spec().options().get(FigureOptions.TITLE);
        boolean headingsInside = !across.inner().isEmpty();
        if (headingsInside) {
            new Headings(arranged, sizes).inside(letter, title);
        }
        legends.decorate(panel, arranged, sizes);
        if (!headingsInside) {
            new Headings(arranged, sizes).above(letter, title);
        }
        panel.claim(arranged);
        PanelSlot host = arranged.slots().get(0);
        Rectangle2D area = arranged.area();
        insetsOf(panel).forEach(inset -> addInset(arranged, area, host, inset, whole));
        return arranged;
    }

    private Set<RectangleEdge> joinedSides(int panel) {
        return Map.of(
                        RectangleEdge.BOTTOM,
                        across.inner(),
                        RectangleEdge.TOP,
                        across.outer(),
                        RectangleEdge.LEFT,
                        up.inner(),
                        RectangleEdge.RIGHT,
                        up.outer())
                .entrySet()
                .stream()
                .filter(side -> side.getValue().contains(panel))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** Returns the insets that follow a panel in the list. */
    private List<ComposedPanel> insetsOf(ComposedPanel panel) {
        return panels.stream()
                .skip(panel.index() + 1L)
                .takeWhile(next -> next.spec().isInset())
                .toList();
    }

    private void addInset(
            PanelArrangement arranged, Rectangle2D area, PanelSlot host, ComposedPanel inset, FigureSizes whole) {
        List<Double> box = inset.spec().options().get(PanelSpec.INSET);
        double width = box.get(2) * area.getWidth();
        FigureSizes sizes = whole.forPanel(ROOM * width, box.get(3) * area.getHeight(), INSET_FONT, Set.of());
        PanelArrangement part = inset.axes(width, sizes);
        legends.decorate(inset, part, sizes);
        new Headings(part, sizes).above("", inset.spec().options().get(FigureOptions.TITLE));
        inset.claim(part);
        outlineOf(part.slots().get(0), host)
                .ifPresent(outline ->
                        arranged.sheet().add(PaintedShape.line(outline, Color.DARK_GRAY, sizes.scaled(0.5))));
        Rectangle2D own = part.area();
        arranged.place(
                part,
                area.getMinX() + box.get(0) * area.getWidth() - own.getMinX(),
                area.getMaxY() - box.get(1) * area.getHeight() - own.getMaxY());
    }

    /** Returns the part of a 2D panel that an inset enlarges, if it has the same axes. */
    private static Optional<Rectangle2D> outlineOf(PanelSlot inset, PanelSlot host) {
        boolean sameAxes = host.scales().size() == 2
                && inset.scales().size() == 2
                && IntStream.range(0, 2)
                        .allMatch(k -> host.scales()
                                        .get(k)
                                        .label()
                                        .equals(inset.scales().get(k).label())
                                && host.scales().get(k).log()
                                        == inset.scales().get(k).log());
        if (!sameAxes) {
            return Optional.empty();
        }
        PanelCoordinates panel = host.coordinates();
        AxisScale x = inset.scales().get(0);
        AxisScale y = inset.scales().get(1);
        Rectangle2D outline = new Rectangle2D.Double();
        outline.setFrameFromDiagonal(
                host.box().getX() + panel.across(x.range().lower()),
                host.box().getY() + panel.down(y.range().lower()),
                host.box().getX() + panel.across(x.range().upper()),
                host.box().getY() + panel.down(y.range().upper()));
        return Optional.of(outline).filter(host.box()::contains);
    }

    @Override
    public Map<Integer, FigureContent> contents() {
        Map<Integer, FigureContent> contents = new TreeMap<>();
        panels.forEach(panel -> panel.figure().ifPresent(figure -> contents.put(panel.index(), figure.content())));
        return contents;
    }

    @Override
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(onUnusedRuns);
        warnings.addAll(unshownValues);
        panels.forEach(panel -> warnings.addAll(panel.warnings()));
        // Each panel notes how its own names were matched. One note for each run says the same.
        contents().values().stream()
                .map(FigureContent::open)
                .forEach(panel -> warnings.removeAll(panel.matchNotes(panel.parameters())));
        warnings.addAll(matchNotes);
        if (options.get(FigureOptions.SHARE_X) && across.inner().isEmpty()) {
            warnings.add(Warning.of("No x axis is shared: no panel stands above another with the same x axis."));
        }
        if (options.get(FigureOptions.SHARE_Y) && up.inner().isEmpty()) {
            warnings.add(Warning.of("No y axis is shared: no panel stands beside another with the same y axis."));
        }
        return warnings.stream().distinct().toList();
    }
}
