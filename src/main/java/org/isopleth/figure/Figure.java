package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecFile;

/**
 * A figure that has been laid out. The layout needs only the 1D densities, so the frame can be shown at once, and each
 * panel as it is computed.
 */
public final class Figure {
    private static final double PADDING = 3;
    private static final int MAX_TRIES = 10;
    private static final double SMALLEST_PANEL = 9;

    private final FigureContent content;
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
     */
    public record Panel(
            double x,
            double y,
            Drawing drawing,
            List<Extent> axes,
            List<Warning> warnings,
            List<PointLevel> pointLevels,
            long bytes) {}

    public Figure(FigureContent content, FigureLayout layout) {
        this.content = content;
        FigureSizes sizes = FigureSizes.of(content.options(), layout.panelsAcross());
        Legend legend = new Legend(content, layout, sizes);
        DoubleFunction<PanelArrangement> arrange = side -> {
            PanelArrangement arranged = layout.arrange(side, sizes);
            LegendPlacement placement = new LegendPlacement(arranged, sizes);
            placement.addLegend(legend, content.options().get(FigureOptions.LEGEND));
            layout.colorBar(content).ifPresent(placement::addColorBar);
            return arranged;
        };
        PanelArrangement arranged = sizes.width()
                .map(width -> fill(width, arrange, sizes.panel(), layout.panelsAcross()))
                .orElseGet(() -> arrange.apply(sizes.panel()));
        Rectangle2D bounds = arranged.sheet().bounds();
        double width = sizes.width().orElse(bounds.getWidth() + 2 * PADDING);
        double dx = width / 2 - bounds.getCenterX();
        double dy = PADDING - bounds.getMinY();
        sheet.place(arranged.sheet(), dx, dy);
        slots = arranged.slots().stream().map(slot -> slot.moved(dx, dy)).toList();
        frame = sheet.drawing(width, bounds.getHeight() + 2 * PADDING);
        warnings = Stream.concat(content.warnings().stream(), onSmallText(sizes).stream())
                .toList();
    }

    public static Figure of(OpenedSpec open) {
        FigureContent content = new FigureContent(open);
        FigureKind kind = open.spec().kind();
        FigureLayout layout = switch (kind) {
            case TRIANGLE, PANELS ->
                content.scales().size() > 1 ? new TriangleLayout(content) : new CurveLayout(content);
            case CURVES -> new CurveLayout(content);
            case RECTANGLE -> RectangleLayout.of(content);
            case SCATTER_3D -> new Scatter3DLayout(content);
            case WHISKERS -> new WhiskerLayout(content);
            case CORRELATIONS -> MatrixLayout.of(content);
        };
        // A layout may already have refused, with a more exact message.
        if (content.scales().size() < kind.minParameters()) {
            throw new BadInputException(
                    "This kind of figure needs " + kind.minParameters() + " parameters. Choose another.");
        }
        return new Figure(content, layout);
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
        return texts().stream()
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
        return content.scales().stream().map(AxisScale::name).toList();
    }

    public int panelCount() {
        return slots.size();
    }

    /** Returns the axes, labels and legend. This drawing has the size of the whole figure, and goes over the panels. */
    public Drawing frame() {
        return frame;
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
        List<Extent> axes = slot.scales().stream()
                .map(scale -> new Extent(
                        scale.name(),
                        scale.value(scale.range().lower()),
                        scale.value(scale.range().upper()),
                        scale.log()))
                .toList();
        return new Panel(
                box.getX(),
                box.getY(),
                drawing,
                axes,
                contents.warnings(),
                contents.pointLevels(),
                contents.shapes().stream().mapToLong(PaintedShape::bytes).sum());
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
        return new FigureCsv(content).csv(slots.stream().map(PanelSlot::scales).toList());
    }
}
