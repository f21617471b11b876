package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.OptionValues;
import org.isopleth.spec.SpecFile;

/**
 * A figure that has been laid out. The layout needs only the 1D densities, so the frame can be shown at once, and each
 * panel as it is computed.
 */
public final class Figure {
    private static final double PADDING = 3;
    private static final int MAX_TRIES = 10;
    private static final double SMALLEST_PANEL = 9;

    private final Map<Integer, FigureContent> contents;
    private final DrawingSheet sheet = new DrawingSheet();
    private final List<PanelSlot> slots;
    private final Drawing frame;
    private final List<Warning> warnings;

    /** An axis of a panel. Its ends are the parameter's values, also if it is logarithmic. */
    public record Extent(String name, double lower, double upper, boolean log) {}

    /**
     * One panel, with the position of its top left corner in the figure.
     *
     * @param axes the x and y axes, as far as they are axes of parameters
     * @param bytes about how much memory its shapes take
     * @param part the index of the composed figure's panel that it belongs to, or {@link Target#WHOLE_FIGURE}
     */
    public record Panel(
            double x,
            double y,
            Drawing drawing,
            List<Extent> axes,
            List<Warning> warnings,
            List<PointLevel> pointLevels,
            long bytes,
            int part) {}

    public Figure(FigureContent content, FigureLayout layout) {
        this(new SingleFigure(content, layout), content.options());
    }

    private Figure(FigureParts parts, OptionValues options) {
        contents = parts.contents();
        FigureSizes sizes = FigureSizes.of(options, parts.panelsAcross());
        DoubleFunction<PanelArrangement> arrange = side -> parts.arrange(side, sizes);
        PanelArrangement arranged = sizes.width()
                .map(width -> fill(width, arrange, sizes.panel(), parts.panelsAcross()))
                .orElseGet(() -> arrange.apply(sizes.panel()));
        Rectangle2D bounds = arranged.sheet().bounds();
        double width = sizes.width().orElse(bounds.getWidth() + 2 * PADDING);
        double dx = width / 2 - bounds.getCenterX();
        double dy = PADDING - bounds.getMinY();
        sheet.place(arranged.sheet(), dx, dy);
        slots = arranged.slots().stream().map(slot -> slot.moved(dx, dy)).toList();
        frame = sheet.drawing(width, bounds.getHeight() + 2 * PADDING);
        warnings = Stream.concat(parts.warnings().stream(), onSmallText(sizes).stream())
                .toList();
    }

    public static Figure of(OpenedSpec open) {
        return new Figure(
                open.spec().kind().isComposed() ? new ComposedFigure(open) : SingleFigure.of(open),
                open.spec().options());
    }

    /**
     * Finds the largest panels that leave room for the text, which keeps its size. The room that text needs changes by
     * jumps with the panels' size.
     */
    private static PanelArrangement fill(
            double width, DoubleFunction<PanelArrangement> arrange, double firstSide, double panelsAcross) {
        TreeMap<Double, PanelArrangement> fitting = new TreeMap<>();
        double side = firstSide;
        for (int attempt = 0; side >= SMALLEST_PANEL && (attempt < MAX_TRIES || fitting.isEmpty()); attempt++) {
            PanelArrangement arranged = arrange.apply(side);
            double spare = width - 2 * PADDING - arranged.sheet().bounds().getWidth();
            if (spare >= 0) {
                fitting.put(side, arranged);
            }
            if (spare >= 0 && spare < 1) {
                break;
            }
            // Each try aims a little narrower than the last, so that the search ends on a size that fits.
            side += (spare - 0.3 * (attempt + 1)) / panelsAcross;
        }
        if (fitting.isEmpty()) {
            throw new BadInputException(
                    "The panels do not fit in that width. Make it wider, or use a smaller font or fewer parameters.");
        }
        return fitting.lastEntry().getValue();
    }

    private Optional<Warning> onSmallText(FigureSizes sizes) {
        List<Rectangle2D> ofMarks = sheet.handles().stream()
                .filter(handle -> handle.target().kind() == Target.Kind.MARK_TEXT)
                .map(Handle::box)
                .toList();
        return texts().stream()
                .filter(text -> ofMarks.stream()
                        .noneMatch(box -> box.contains(text.box(0).getBounds2D())))
                .map(text -> text.glyphs().size())
                .min(Comparator.naturalOrder())
                .filter(size -> size < 0.8 * sizes.tickFont())
                .map(size -> Warning.of("Some text is shrunk to " + Numbers.brief(size, 2)
                        + " pt to fit. Shorten it, widen the figure, or show less."));
    }

    /** Returns the warnings that need no 2D density. Each panel has its own as well. */
    public List<Warning> warnings() {
        return warnings;
    }

    public List<String> parameters() {
        return contents.values().stream()
                .flatMap(content -> content.scales().stream())
                .map(AxisScale::name)
                .distinct()
                .toList();
    }

    public int panelCount() {
        return slots.size();
    }

    /** Returns the axes, labels and legend. This drawing has the size of the whole figure, and goes over the panels. */
    public Drawing frame() {
        return frame;
    }

    /** Returns the frame without the legends and texts, which are the drawings of their {@link #handles}. */
    public Drawing fixedFrame() {
        return sheet.fixedDrawing(frame.width(), frame.height());
    }

    /** Returns all that can be edited in place, from the bottom up. Boxes and drawings are in the figure's coordinates. */
    public List<FigureHandle> handles() {
        Map<Integer, Rectangle2D> blocks = new HashMap<>();
        return sheet.handles().stream()
                .map(handle -> new FigureHandle(
                        handle,
                        slots.stream()
                                .filter(slot -> isSameBox(slot.box(), handle.area()))
                                .findFirst()
                                .map(Figure::axesOf)
                                .orElse(List.of()),
                        blocks.computeIfAbsent(handle.target().panel(), this::blockOf)))
                .toList();
    }

    private static boolean isSameBox(Rectangle2D one, Rectangle2D other) {
        return Math.abs(one.getX() - other.getX())
                        + Math.abs(one.getY() - other.getY())
                        + Math.abs(one.getWidth() - other.getWidth())
                        + Math.abs(one.getHeight() - other.getHeight())
                < 1e-6;
    }

    /** Returns the box around the slots of one panel of a composed figure, or around all of them. */
    public Rectangle2D blockOf(int part) {
        return slots.stream()
                .filter(slot -> part == Target.WHOLE_FIGURE || slot.part() == part)
                .map(PanelSlot::box)
                .reduce(Rectangle2D::createUnion)
                .orElseThrow();
    }

    List<PlacedText> texts() {
        return sheet.texts();
    }

    List<Rectangle2D> panelBoxes() {
        return slots.stream().map(PanelSlot::box).toList();
    }

    /** Computes one panel. Any thread may call this. */
    public Panel panel(int index) {
        PanelSlot slot = slots.get(index);
        PanelSlot.Contents contents = slot.contents().get();
        Rectangle2D box = slot.box();
        Drawing drawing = new Drawing(box.getWidth(), box.getHeight(), g -> {
            g.clip(new Rectangle2D.Double(0, 0, box.getWidth(), box.getHeight()));
            contents.shapes().forEach(painted -> painted.paint(g));
        });
        return new Panel(
                box.getX(),
                box.getY(),
                drawing,
                axesOf(slot),
                contents.warnings(),
                contents.pointLevels(),
                contents.shapes().stream().mapToLong(PaintedShape::bytes).sum(),
                slot.part());
    }

    private static List<Extent> axesOf(PanelSlot slot) {
        return slot.scales().stream()
                .map(scale -> new Extent(
                        scale.name(),
                        scale.value(scale.range().lower()),
                        scale.value(scale.range().upper()),
                        scale.log()))
                .toList();
    }

    /** Returns the warnings on the figure and on these panels. */
    public Stream<Warning> warningsWith(List<Panel> panels) {
        return Stream.concat(warnings.stream(), panels.stream().flatMap(panel -> panel.warnings().stream()));
    }

    /** Refuses a composed figure that has the reason for a fault in place of a panel. */
    public void requireWhole(List<Panel> panels) {
        warningsWith(panels).filter(ComposedPanel::saysNotDrawn).findFirst().ifPresent(fault -> {
            throw new BadInputException(fault.message());
        });
    }

    /** Returns the whole figure, given all its panels. */
    public Drawing assemble(List<Panel> panels) {
        return new Drawing(frame.width(), frame.height(), g -> {
            panels.forEach(panel -> panel.drawing().paint(g, panel.x(), panel.y()));
            frame.paint(g, 0, 0);
        });
    }

    /** Returns the figure as a file that carries its spec, from which it can be opened again. */
    public byte[] export(List<Panel> panels, ImageFormat format, FigureSpec portable) {
        return format.render(
                assemble(panels),
                new ImageFormat.Extras(
                        SpecFile.note(portable), portable.options().find(FigureOptions.DPI)));
    }

    /** Returns the points of the curves and contours as CSV. */
    public String csv() {
        StringBuilder text = new StringBuilder();
        contents.forEach((part, content) -> {
            String rows = new FigureCsv(content)
                    .csv(slots.stream()
                            .filter(slot -> slot.part() == part)
                            .map(PanelSlot::scales)
                            .toList());
            text.append(rows, text.isEmpty() ? 0 : rows.indexOf('\n') + 1, rows.length());
        });
        return text.toString();
    }
}
