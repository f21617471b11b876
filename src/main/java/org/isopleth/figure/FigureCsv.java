package org.isopleth.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.analysis.FunctionBand;
import org.isopleth.core.Csv;
import org.isopleth.core.JobMemory;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.interval.FunctionContent;
import org.isopleth.figure.panel.Contour;
import org.isopleth.figure.panel.CurvePanel;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.Isolines;
import org.isopleth.figure.panel.Series;
import org.isopleth.figure.panel.WhiskerPanel;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.Limit;

/** Writes the points of a figure's curves and contours as CSV. They are complete, however the axes are cropped. */
record FigureCsv(FigureContent content) {
    private static final List<String> HEADER = List.of("run", "what", "x_name", "y_name", "level", "part", "x", "y");
    /** The text is copied as it grows, and again on its way to a file. */
    private static final int COPIES = 4;

    private static final int PANELS_FOR_AN_ESTIMATE = 3;

    /** Returns the CSV. A figure with no curves or contours gives the 1D densities of its parameters. */
    String csv(List<List<AxisScale>> panels) {
        StringBuilder text = new StringBuilder(Csv.line(HEADER));
        FigureKind kind = content.open().spec().kind();
        if (kind.hasFunction()) {
            addBands(text);
            return text.toString();
        }
        if (kind.hasSharedAxis()) {
            content.open().parameters().forEach(name -> addLimits(text, name, content.results()));
            return text.toString();
        }
        content.scales()
                .forEach(scale -> addLimits(
                        text,
                        scale.name(),
                        content.results().stream().filter(Series::isPublished).toList()));
        List<List<AxisScale>> parts = panels.get(0).isEmpty()
                ? content.scales().stream().map(List::of).toList()
                : panels;
        for (int done = 0; done < parts.size(); done++) {
            if (done >= PANELS_FOR_AN_ESTIMATE) {
                JobMemory.current().require((long) COPIES * text.length() / done * parts.size());
            }
            List<AxisScale> scales = parts.get(done);
            for (Series run : content.on(scales.get(0))) {
                if (scales.size() == 1) {
                    addCurves(text, run, scales.get(0));
                } else if (run.role() != DatasetOptions.Role.PRIOR
                        && content.shows(run, scales.get(1))
                        && isInHalf(run, scales)) {
                    addContours(text, run, scales.get(0), scales.get(1));
                }
            }
        }
        return text.toString();
    }

    private void addBands(StringBuilder text) {
        for (FunctionContent.RunBand each : FunctionContent.bandsOf(content)) {
            FunctionBand band = each.band();
            addOver(text, each, List.of("median", "", ""), band.median());
            for (int k = 0; k < band.levels().size(); k++) {
                String level = Csv.number(band.levels().get(k));
                addOver(text, each, List.of("lower", level, ""), band.lower(k));
                addOver(text, each, List.of("upper", level, ""), band.upper(k));
            }
            List<double[]> curves = band.sampleCurves();
            for (int k = 0; k < curves.size(); k++) {
                addOver(text, each, List.of("sample", "", Integer.toString(k + 1)), curves.get(k));
            }
        }
    }

    /** Adds one curve over the variable. It is described by its cells in the columns what, level and part. */
    private static void addOver(StringBuilder text, FunctionContent.RunBand of, List<String> cells, double[] values) {
        List<String> start = List.of(
                Csv.text(of.run().title()),
                cells.get(0),
                Csv.text(of.band().variable()),
                FigureOptions.FUNCTION_AXIS,
                cells.get(1),
                cells.get(2));
        double[] x = of.band().x();
        for (int k = 0; k < x.length; k++) {
            text.append(line(start, x[k], values[k]));
        }
    }

    /** Adds the centres and the ends of whiskers. An open end has no line. */
    private static void addLimits(StringBuilder text, String name, List<Series> runs) {
        for (Series run : runs) {
            List<Limit> limits = new ArrayList<>();
            run.constraint(name)
                    .ifPresent(found ->
                            limits.addAll(found.limits().subList(0, run.levels().size())));
            run.published(name).ifPresent(value -> limits.add(value.limit()));
            if (!limits.isEmpty() && limits.get(0).kind() == Limit.Kind.TWO_TAIL) {
                addEnd(text, run, name, List.of("centre", "", ""), WhiskerPanel.centreOf(run, name));
            }
            for (Limit limit : limits) {
                for (int k = 0; k < limit.pieces().size(); k++) {
                    String level = Csv.number(limit.level());
                    String part = Integer.toString(k + 1);
                    addEnd(
                            text,
                            run,
                            name,
                            List.of("lower", level, part),
                            limit.pieces().get(k).lower());
                    addEnd(
                            text,
                            run,
                            name,
                            List.of("upper", level, part),
                            limit.pieces().get(k).upper());
                }
            }
        }
    }

    private static void addEnd(StringBuilder text, Series run, String name, List<String> cells, double value) {
        if (Double.isFinite(value)) {
            List<String> start =
                    List.of(Csv.text(run.title()), cells.get(0), Csv.text(name), "", cells.get(1), cells.get(2));
            text.append(line(start, value, Double.NaN));
        }
    }

    private boolean isInHalf(Series run, List<AxisScale> pair) {
        boolean above = content.scales().indexOf(pair.get(0)) > content.scales().indexOf(pair.get(1));
        return !content.open().spec().kind().hasUpperHalf() || above == (run.role() == DatasetOptions.Role.UPPER);
    }

    private void addCurves(StringBuilder text, Series run, AxisScale scale) {
        Density1D density = run.plotted().density(scale.name());
        double factor = CurvePanel.factor(content, density);
        addCurve(text, run, "curve", scale, density.values(), factor);
        if (content.options().get(FigureOptions.MEAN_LIKELIHOOD)) {
            run.plotted()
                    .meanLikelihood(scale.name())
                    .ifPresent(
                            values -> addCurve(text, run, "mean-likelihood", scale, values, factor * density.peak()));
        }
    }

    private static void addCurve(
            StringBuilder text, Series run, String what, AxisScale scale, double[] values, double factor) {
        GridAxis axis = run.plotted().density(scale.name()).axis();
        List<String> start = List.of(Csv.text(run.title()), what, Csv.text(scale.name()), "", "", "");
        for (int i = 0; i < values.length; i++) {
            text.append(line(start, scale.value(axis.point(i)), factor * values[i]));
        }
    }

    private static void addContours(StringBuilder text, Series run, AxisScale x, AxisScale y) {
        DensitySurface surface = run.plotted().surface(x.name(), y.name());
        List<List<List<Isolines.Section>>> contours = Contour.trace(surface, surface.heights(run.levels()));
        for (int k = 0; k < contours.size(); k++) {
            for (int part = 0; part < contours.get(k).size(); part++) {
                List<String> start = List.of(
                        Csv.text(run.title()),
                        "contour",
                        Csv.text(x.name()),
                        Csv.text(y.name()),
                        Csv.number(run.levels().get(k)),
                        Integer.toString(part + 1));
                contours.get(k)
                        .get(part)
                        .forEach(section -> section.points()
                                .forEach(point -> text.append(line(start, x.value(point.x), y.value(point.y)))));
            }
        }
    }

    private static String line(List<String> start, double x, double y) {
        return Csv.line(Stream.concat(start.stream(), Stream.of(Csv.number(x), Csv.number(y)))
                .toList());
    }
}
