package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.Bars;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.Ink;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.AxisLook;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Look;
import org.isopleth.spec.OpenSpec;
import org.isopleth.spec.Pen;
import org.isopleth.summary.Constraint;

/** The picture behind one limit: the raw histogram, the density over it, and the interval shaded. */
public final class LimitPicture implements Layout {
    private static final int BINS = 60;

    private final Scene scene;
    private final Series run;
    private final Constraint constraint;
    private final int level;

    private LimitPicture(Scene scene, int level) {
        this.scene = scene;
        this.level = level;
        run = scene.series().get(0);
        String name = scene.scales().get(0).name();
        constraint =
                run.constraint(name).orElseThrow(() -> new BadInputException("No limit of " + name + " was found"));
    }

    /** Always on a linear axis and uncropped, as the limit was found. The level counts from 0. */
    public static Drawing of(OpenSpec open, int dataset, String name, int level) {
        FigureSpec whole = open.spec();
        FigureSpec spec = FigureSpec.of(List.of(""))
                .withDataset(0, plain -> plain.with(Pen.COLOR, whole.colorOf(dataset)))
                .withParameters(List.of(name))
                .withAxis(
                        name, axis -> axis.with(AxisLook.LABEL, whole.axis(name).text(AxisLook.LABEL)))
                .withSettings(whole.commonSettings())
                .with(Look.UNIT_AREA, "true")
                .with(Look.WIDTH, "340pt")
                .with(Look.FONT_SIZE, "11");
        Scene scene = new Scene(new OpenSpec(spec, List.of(open.datasets().get(dataset)), List.of(Map.of())));
        Figure figure = new Figure(scene, new LimitPicture(scene, level));
        return figure.assemble(List.of(figure.panel(0)));
    }

    @Override
    public double panelsAcross() {
        return 1;
    }

    @Override
    public Legend.Key key() {
        return Legend.Key.NONE;
    }

    @Override
    public Arrangement arrange(double side, Sizes sizes) {
        Scale scale = scene.scales().get(0);
        Optional<Bars> bars = run.posterior() instanceof Analysis sampled
                ? Optional.of(sampled.histogram(scale.name(), BINS))
                : Optional.empty();
        Scale curve = CurvePanel.heights(scene, scale);
        double tallest =
                bars.map(raw -> Arrays.stream(raw.heights()).max().orElse(0)).orElse(0.0);
        Scale heights = curve.over(
                curve.span().holding(Math.min(tallest, 2 * curve.span().upper())));
        Plane plane = new Plane(scale, heights, side, 0.68 * side);
        Rectangle2D box = new Rectangle2D.Double(0, 0, plane.width(), plane.height());
        Ruler across = Ruler.across(List.of(scale), side, sizes.tickFont()).get(0);
        Ruler up = Ruler.of(heights, plane.height(), sizes.tickFont(), Ruler.Stance.STACKED);
        Arrangement figure = new Arrangement(sizes);
        figure.add(new Slot(box, List.of(scale), () -> Slot.Contents.of(inks(plane, bars, sizes))), across, up);
        figure.margins().below(List.of(new Margins.Edge(across, box)));
        figure.margins().left(List.of(new Margins.Edge(up, box)));
        return figure;
    }

    private List<Ink> inks(Plane plane, Optional<Bars> bars, Sizes sizes) {
        List<Ink> inks = new ArrayList<>();
        bars.ifPresent(raw -> {
            for (int bin = 0; bin < raw.heights().length; bin++) {
                Rectangle2D bar = plane.bar(raw.edges()[bin], raw.edges()[bin + 1], raw.heights()[bin]);
                inks.addAll(List.of(Ink.fill(bar, new Color(0xdadada)), Ink.line(bar, Color.WHITE, 0.4)));
            }
        });
        CurvePanel panel = new CurvePanel(scene, plane, sizes);
        inks.add(Ink.fill(panel.under(run, constraint.limits().get(level)), ColorMap.faded(run.color(), 0.35)));
        inks.addAll(panel.inksOf(run));
        inks.add(Ink.line(plane.level(constraint.thresholds().get(level)), Color.DARK_GRAY, 0.6, Dash.DASHED));
        return inks;
    }
}
