package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.report.Labels;
import org.isopleth.samples.BadInputException;

/**
 * A triangle plot, laid out. That needs only the 1D densities, so the frame can be shown at once and each panel as it
 * is computed. A run that lacks a parameter, or cannot estimate it, is missing from those panels only.
 */
public final class TrianglePlot {
    private final FigureSpec.Style style;
    private final List<Series> runs = new ArrayList<>();
    private final List<ParameterAxis> axes = new ArrayList<>();
    private final List<List<Series>> runsOnAxis = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final TriangleFrame frame;

    public record Place(int row, int column) {}

    /** A panel's contents, and where its top left corner lies in the figure. */
    public record Panel(Place place, double x, double y, Drawing drawing, List<String> warnings) {}

    /** The analyses are those of the spec's datasets, in order. */
    public TrianglePlot(FigureSpec spec, List<Analysis> analyses) {
        style = spec.style();
        for (int index = 0; index < analyses.size(); index++) {
            Analysis analysis = analyses.get(index);
            runs.add(new Series(
                    analysis,
                    spec.datasets().get(index).titleOr(analysis.run().name()),
                    Color.decode(spec.colorOf(index)),
                    spec.levels()));
        }
        List<String> names = spec.parametersFor(analyses);
        Sizes sizes = Sizes.forParameters(Math.max(1, names.size()));
        names.forEach(name -> addAxis(name, analyses, sizes));
        if (axes.isEmpty()) {
            throw new BadInputException(
                    ("There is no parameter that can be drawn. " + String.join(" ", warnings)).strip());
        }
        boolean hasLegend = runs.size() > 1 || !spec.datasets().get(0).label().isEmpty();
        frame = new TriangleFrame(axes, sizes, hasLegend ? runs : List.of(), style);
    }

    private void addAxis(String name, List<Analysis> analyses, Sizes sizes) {
        List<Series> drawn = new ArrayList<>();
        List<ParameterAxis.Span> spans = new ArrayList<>();
        for (Series series : runs) {
            Analysis analysis = series.analysis();
            try {
                if (analysis.varies(name)) {
                    spans.add(ParameterAxis.Span.of(analysis.marginal(name), analysis.density(name), series.levels()));
                    drawn.add(series);
                    analysis.warnings(name).forEach(warning -> warnings.add(from(series, warning.text())));
                }
            } catch (BadInputException fault) {
                warnings.add(from(series, String.valueOf(fault.getMessage())));
            }
        }
        if (analyses.stream().noneMatch(analysis -> analysis.varies(name))) {
            warnings.add(name + " is left out: it varies in none of the runs.");
        }
        Labels.of(analyses, name)
                .flatMap(label -> ParameterAxis.of(name, label, spans, markers(name), sizes))
                .ifPresent(axis -> {
                    axes.add(axis);
                    runsOnAxis.add(drawn);
                });
    }

    private List<Double> markers(String name) {
        return runs.stream()
                .flatMap(series ->
                        series.analysis().settings().marker(name).stream().boxed())
                .distinct()
                .toList();
    }

    private String from(Series series, String warning) {
        return runs.size() > 1
                ? warning.replaceFirst(
                        ": ", java.util.regex.Matcher.quoteReplacement(" in " + Labels.plain(series.title()) + ": "))
                : warning;
    }

    /** Those on the 1D densities. Each panel brings its own. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<String> parameters() {
        return axes.stream().map(ParameterAxis::name).toList();
    }

    /** Row by row. */
    public List<Place> places() {
        return IntStream.range(0, axes.size())
                .boxed()
                .flatMap(row -> IntStream.rangeClosed(0, row).mapToObj(column -> new Place(row, column)))
                .toList();
    }

    /** The size of the whole figure, and drawn over its panels. */
    public Drawing frame() {
        return frame.drawing();
    }

    /** Computes one panel. Any thread may call this. */
    public Panel panel(Place place) {
        ParameterAxis across = axes.get(place.column());
        ParameterAxis up = axes.get(place.row());
        List<Series> shown = runsOnAxis.get(place.column()).stream()
                .filter(runsOnAxis.get(place.row())::contains)
                .toList();
        List<String> notes = new ArrayList<>();
        List<Ink> inks = new ArrayList<>(
                place.row() == place.column()
                        ? CurvePanel.of(shown, across)
                        : new PairPanel(across, up, style).of(shown, (series, text) -> notes.add(from(series, text))));
        double side = across.length();
        for (double marker : markers(across.name())) {
            inks.add(Ink.dashes(new Line2D.Double(across.position(marker), side, across.position(marker), 0)));
        }
        for (double marker : place.row() == place.column() ? List.<Double>of() : markers(up.name())) {
            inks.add(Ink.dashes(new Line2D.Double(0, side - up.position(marker), side, side - up.position(marker))));
        }
        Rectangle2D box = frame.panel(place.row(), place.column());
        Drawing drawing = new Drawing(side, side, g -> {
            g.clip(new Rectangle2D.Double(0, 0, side, side));
            inks.forEach(ink -> ink.paint(g));
        });
        return new Panel(place, box.getX(), box.getY(), drawing, List.copyOf(notes));
    }

    /** The whole figure, from all its panels. */
    public Drawing assemble(List<Panel> panels) {
        Drawing surround = frame();
        return new Drawing(surround.width(), surround.height(), g -> {
            panels.forEach(panel -> panel.drawing().paint(g, panel.x(), panel.y()));
            surround.paint(g, 0, 0);
        });
    }
}
