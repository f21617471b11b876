package org.isopleth.figure;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Setting;
import org.isopleth.density.Density2D;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;

/** The contents of a 2D panel. Later runs lie on earlier ones, whose outlines still show through. */
record PairPanel(ParameterAxis across, ParameterAxis up, FigureSpec.Style style) {
    private static final double OVERLAY_OPACITY = 0.88;
    private static final double BURYING_SIZE = 1.2;

    private record Layer(Series series, List<Contour> contours, Rectangle2D extent) {
        boolean wouldBury(Layer other) {
            return contours.get(0).region().contains(other.extent.getCenterX(), other.extent.getCenterY())
                    && extent.getWidth() > BURYING_SIZE * other.extent.getWidth()
                    && extent.getHeight() > BURYING_SIZE * other.extent.getHeight();
        }
    }

    List<Ink> of(List<Series> runs, BiConsumer<Series, String> warn) {
        if (style == FigureSpec.Style.POINTS) {
            return runs.stream()
                    .map(series -> Ink.line(
                            points(series.analysis()),
                            series.shade(series.levels().size() - 1, 0.8),
                            0.9))
                    .toList();
        }
        List<Ink> areas = new ArrayList<>();
        List<Ink> lines = new ArrayList<>();
        for (Layer layer : stack(runs, warn)) {
            List<Contour> contours = layer.contours();
            double opacity = areas.isEmpty() ? 1 : OVERLAY_OPACITY;
            for (int index = 0; index < contours.size(); index++) {
                if (style == FigureSpec.Style.FILLED) {
                    areas.add(Ink.fill(
                            contours.get(index).region(), layer.series().shade(index, opacity)));
                }
                double width = style == FigureSpec.Style.FILLED ? 0.5 : index == contours.size() - 1 ? 1.1 : 0.7;
                lines.add(Ink.line(contours.get(index).line(), layer.series().color(), width));
            }
        }
        areas.addAll(lines);
        return areas;
    }

    /** From the bottom up: in the runs' order, except that a wide run goes beneath any that it would hide. */
    private List<Layer> stack(List<Series> runs, BiConsumer<Series, String> warn) {
        List<Layer> layers = new ArrayList<>();
        for (Series series : runs) {
            List<Contour> contours = contours(series, warn);
            if (!contours.isEmpty()) {
                Layer layer =
                        new Layer(series, contours, contours.get(0).region().getBounds2D());
                int place = 0;
                while (place < layers.size() && !layer.wouldBury(layers.get(place))) {
                    place++;
                }
                layers.add(place, layer);
            }
        }
        return layers;
    }

    private List<Contour> contours(Series series, BiConsumer<Series, String> warn) {
        try {
            Density2D density = series.analysis().density(across.name(), up.name());
            density.warnings().forEach(text -> warn.accept(series, across.name() + " and " + up.name() + ": " + text));
            return Contour.of(density, series.levels(), across, up);
        } catch (BadInputException fault) {
            warn.accept(series, String.valueOf(fault.getMessage()));
            return List.of();
        }
    }

    /** Rows at even steps of weight: the same rows in every panel, none twice, and each as likely as it should be. */
    private Path2D points(Analysis analysis) {
        WeightedValues x = analysis.column(across.name());
        WeightedValues y = analysis.column(up.name());
        double[] weights = x.weightsSharedWith(y);
        double heaviest = 0;
        for (double weight : weights) {
            heaviest = Math.max(heaviest, weight);
        }
        double step = Math.max(heaviest, x.total() / analysis.settings().number(Setting.MAX_SCATTER_POINTS));
        Path2D dots = new Path2D.Double();
        double credit = step / 2;
        for (int row = 0; row < weights.length; row++) {
            credit += weights[row];
            if (credit >= step) {
                credit -= step;
                double left = across.position(wrapped(x.values()[row], analysis.parameter(across.name())));
                double top = up.length() - up.position(wrapped(y.values()[row], analysis.parameter(up.name())));
                if (Math.min(left, top) >= 0 && Math.max(left, top) <= up.length()) {
                    dots.moveTo(left, top);
                    dots.lineTo(left + 0.02, top); // Its round caps make a dot, in far fewer bytes than a circle.
                }
            }
        }
        return dots;
    }

    private static double wrapped(double value, Parameter parameter) {
        double period = parameter.bounds().width();
        return parameter.periodic()
                ? value - period * Math.floor((value - parameter.bounds().lower()) / period)
                : value;
    }
}
