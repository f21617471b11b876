package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.density.DensityHistogram;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.Figure;
import org.isopleth.figure.FigureLayout;
import org.isopleth.figure.Legend;
import org.isopleth.figure.PanelArrangement;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.panel.CurvePanel;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.Series;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.summary.Constraint;

/** The picture behind one limit: the raw histogram, the density over it, and the interval shaded. */
public final class LimitPicture implements FigureLayout {
    private static final int BINS = 60;

    private final FigureContent content;
    private final Series run;
    private final Constraint constraint;
    private final int level;

    private LimitPicture(FigureContent content, int level) {
        this.content = content;
        this.level = level;
        run = content.series().get(0);
        String name = content.scales().get(0).name();
        constraint =
                run.constraint(name).orElseThrow(() -> new BadInputException("No limit of " + name + " was found"));
    }

    /**
     * Draws the picture. The axis is always linear and uncropped, as it was when the limit was found. The level counts
     * from 0.
     */
    public static Drawing of(OpenedSpec open, int dataset, String name, int level) {
        FigureSpec whole = open.spec();
        FigureSpec spec = FigureSpec.of(List.of(""))
                .withDataset(0, plain -> plain.with(DatasetOptions.COLOR, whole.colorOf(dataset)))
                .withParameters(List.of(name))
                .withAxis(
                        name,
                        axis -> axis.with(AxisOptions.LABEL, whole.axis(name).text(AxisOptions.LABEL)))
                .withSettings(whole.commonSettings())
                .with(FigureOptions.UNIT_AREA, "true")
                .with(FigureOptions.WIDTH, "340pt")
                .with(FigureOptions.FONT_SIZE, "11");
        FigureContent content =
                new FigureContent(new OpenedSpec(spec, List.of(open.datasets().get(dataset)), List.of(Map.of())));
        Figure figure = new Figure(content, new LimitPicture(content, level));
        return figure.assemble(List.of(figure.panel(0)));
    }

    @Override
    public double panelsAcross() {
        return 1;
    }

    @Override
    public Legend.Symbol legendSymbol() {
        return Legend.Symbol.NONE;
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        AxisScale scale = content.scales().get(0);
        Optional<DensityHistogram> bars =
                run.posterior().sampled().map(sampled -> sampled.marginals().histogram(scale.name(), BINS));
        AxisScale curve = CurvePanel.yScale(content, scale);
        double tallest =
                bars.map(raw -> Arrays.stream(raw.heights()).max().orElse(0)).orElse(0.0);
        AxisScale yScale = curve.over(
                curve.range().holding(Math.min(tallest, 2 * curve.range().upper())));
        PanelCoordinates coordinates = new PanelCoordinates(scale, yScale, side, 0.68 * side);
        Rectangle2D box = new Rectangle2D.Double(0, 0, coordinates.width(), coordinates.height());
        AxisTicks across =
                AxisTicks.across(List.of(scale), side, sizes.tickFont()).get(0);
        AxisTicks up = AxisTicks.of(yScale, coordinates.height(), sizes.tickFont(), AxisTicks.Orientation.STACKED);
        PanelArrangement figure = new PanelArrangement(sizes);
        figure.add(
                new PanelSlot(box, List.of(scale), () -> PanelSlot.Contents.of(shapes(coordinates, bars, sizes))),
                across,
                up);
        figure.margins().below(List.of(new AxisLabels.Edge(across, box)));
        figure.margins().left(List.of(new AxisLabels.Edge(up, box)));
        return figure;
    }

    private List<PaintedShape> shapes(
            PanelCoordinates coordinates, Optional<DensityHistogram> bars, FigureSizes sizes) {
        List<PaintedShape> shapes = new ArrayList<>();
        bars.ifPresent(raw -> {
            for (int bin = 0; bin < raw.heights().length; bin++) {
                Rectangle2D bar = coordinates.bar(raw.edges()[bin], raw.edges()[bin + 1], raw.heights()[bin]);
                shapes.addAll(
                        List.of(PaintedShape.fill(bar, new Color(0xdadada)), PaintedShape.line(bar, Color.WHITE, 0.4)));
            }
        });
        CurvePanel panel = new CurvePanel(content, coordinates, sizes);
        shapes.add(
                PaintedShape.fill(panel.under(run, constraint.limits().get(level)), ColorMap.faded(run.color(), 0.35)));
        shapes.addAll(panel.shapesOf(run));
        shapes.add(PaintedShape.line(
                coordinates.horizontalLine(constraint.thresholds().get(level)), Color.DARK_GRAY, 0.6, Dash.DASHED));
        return shapes;
    }
}
