package org.isopleth.figure.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.isopleth.analysis.FunctionBand;
import org.isopleth.analysis.FunctionBands;
import org.isopleth.analysis.MatchNotes;
import org.isopleth.analysis.VariableGrid;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.Series;
import org.isopleth.formula.FormulaException;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DataPoint;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OptionValues;

/** The bands of a function in each dataset that can give one, with the data points and the two scales. */
public record FunctionContent(List<RunBand> bands, List<DataPoint> data, AxisScale x, AxisScale y) {
    private static final double MARGIN = 0.06;

    public record RunBand(Series run, FunctionBand band) {}

    /** Computes the bands, and gives the figure its scales and warnings. It is refused if no dataset gives a band. */
    public static FunctionContent addedTo(FigureContent content) {
        FigureSpec spec = content.open().spec();
        FunctionBands request = requestOf(content);
        if (!spec.options().has(FigureOptions.FUNCTION)) {
            content.warnings().add(Warning.of("No function is given yet, so this is an example: " + request.text()));
        }
        List<RunBand> bands = bandsOf(content, request, content.warnings());
        List<DataPoint> data = spec.options().find(FigureOptions.DATA).orElse(List.of());
        AxisScale x = content.addOwnScale(across(spec, request, bands, data));
        var y = content.addOwnScale(up(content, request, x, bands, data));
        return new FunctionContent(bands, data, x, y);
    }

    /** Returns the bands again, which come from the cache if they are of samples. */
    public static List<RunBand> bandsOf(FigureContent content) {
        return bandsOf(content, requestOf(content), new ArrayList<>());
    }

    private static FunctionBands requestOf(FigureContent content) {
        FigureSpec spec = content.open().spec();
        OptionValues options = FunctionExample.filledIn(
                spec.options(),
                content.results().stream()
                        .flatMap(run -> run.posterior().parameters().stream())
                        .map(Parameter::name)
                        .toList());
        if (!options.has(FigureOptions.FUNCTION)) {
            throw new BadInputException("A function needs a run or a Gaussian. Published values give no band.");
        }
        var grid = options.find(FigureOptions.OVER)
                .map(over -> over.with(
                        VariableGrid.DEFAULT_POINTS, spec.axis(over.name()).get(AxisOptions.LOG)));
        if (grid.filter(over -> over.name().equals(FigureOptions.FUNCTION_AXIS)).isPresent()) {
            throw new BadInputException("The vertical axis is named function, so the variable needs another name.");
        }
        return new FunctionBands(
                options.get(FigureOptions.FUNCTION),
                grid,
                spec.levels(),
                spec.options().find(FigureOptions.SAMPLE_CURVES).orElse(0));
    }

    /** A dataset that lacks a parameter is left out. Any other fault would be the same in all, and is refused. */
    private static List<RunBand> bandsOf(FigureContent content, FunctionBands request, List<Warning> warnings) {
        List<RunBand> bands = new ArrayList<>();
        List<BadInputException> faults = new ArrayList<>();
        try {
            content.results().forEach(run -> request.requireUnambiguousIn(run.posterior()));
        } catch (FormulaException fault) {
            throw inWords(request, fault);
        }
        for (Series run : content.results()) {
            try {
                FunctionBand band = request.of(run.posterior());
                bands.add(new RunBand(run, band));
                List<String> used = request.parametersIn(run.posterior());
                request.warnings(band).forEach(text -> warnings.add(run.warning(Warning.of(text))));
                MatchNotes.of(run.posterior(), used).forEach(note -> warnings.add(run.warning(note)));
            } catch (BadInputException fault) {
                faults.add(fault);
                String reason = fault instanceof FormulaException error ? error.reason() : fault.getMessage();
                warnings.add(run.warning(Warning.of("It is left out. " + reason)));
            }
        }
        if (bands.isEmpty()) {
            throw faults.get(0) instanceof FormulaException fault ? inWords(request, fault) : faults.get(0);
        }
        return bands;
    }

    private static BadInputException inWords(FunctionBands request, FormulaException fault) {
        return new BadInputException(
                "In the function " + Labels.shortened(request.text(), 40) + ", at character " + (fault.position() + 1)
                        + ": " + fault.reason(),
                fault);
    }

    private static AxisScale across(FigureSpec spec, FunctionBands request, List<RunBand> bands, List<DataPoint> data) {
        String name = request.variable();
        boolean isArray = FunctionBands.isArray(request.text());
        double[] places = bands.stream()
                .flatMapToDouble(each -> Arrays.stream(each.band.x()))
                .toArray();
        boolean log =
                spec.axis(name).get(AxisOptions.LOG) && Arrays.stream(places).allMatch(place -> place > 0);
        Label usual = isArray ? new Label("Index", false) : symbolOf(name);
        var scale = new AxisScale(name, labelOf(spec, name, usual), new AxisRange(0, 1), log, isArray);
        AxisRange range = spanOf(Arrays.stream(places).map(scale::plotted));
        for (DataPoint point : data) {
            double place = scale.plotted(point.x());
            // A point at the very end would be cut in half by the frame.
            range = range.widened(-0.01).contains(place) || !Double.isFinite(place)
                    ? range
                    : range.union(new AxisRange(place - 0.02 * range.width(), place + 0.02 * range.width()));
        }
        return scale.over(range);
    }

    /** The vertical scale holds the widest bands and the data, as far as they are in view. */
    private static AxisScale up(
            FigureContent content, FunctionBands request, AxisScale x, List<RunBand> bands, List<DataPoint> data) {
        FigureSpec spec = content.open().spec();
        int widest = spec.levels().indexOf(Collections.max(spec.levels()));
        List<double[]> points = new ArrayList<>();
        for (RunBand each : bands) {
            for (FunctionBand.Point point : each.band.points()) {
                points.add(new double[] {point.x(), point.quantiles()[1 + 2 * widest]});
                points.add(new double[] {point.x(), point.quantiles()[2 + 2 * widest]});
            }
        }
        data.forEach(point -> points.addAll(List.of(
                new double[] {point.x(), point.y() - point.below()},
                new double[] {point.x(), point.y() + point.above()})));
        points.removeIf(point -> !Double.isFinite(point[1]));
        if (points.stream().anyMatch(point -> x.range().contains(x.plotted(point[0])))) {
            points.removeIf(point -> !x.range().contains(x.plotted(point[0])));
        }
        String name = FigureOptions.FUNCTION_AXIS;
        boolean log = spec.axis(name).get(AxisOptions.LOG);
        if (log && points.stream().noneMatch(point -> point[1] > 0)) {
            content.warnings().add(Warning.about(name, "its axis stays linear, since it is nowhere above 0."));
            log = false;
        }
        Label usual = FunctionBands.isArray(request.text())
                ? symbolOf(request.text().replaceFirst("\\[\\*]$|[_.]\\*$", ""))
                : Label.ofTex(FunctionExample.labelOf(request.text(), x.name(), mathOf(symbolOf(x.name()))));
        var scale = new AxisScale(name, labelOf(spec, name, usual), new AxisRange(0, 1), log, false);
        return scale.over(spanOf(points.stream().mapToDouble(point -> scale.plotted(point[1])))
                .widened(MARGIN));
    }

    private static Label symbolOf(String name) {
        return name.matches("[A-Za-z]") ? new Label(name, true) : Label.of(Parameter.named(name));
    }

    private static String mathOf(Label label) {
        return label.math() ? label.text() : "\\mathrm{" + label.text().replace("_", "\\_") + "}";
    }

    private static List<Label> labelOf(FigureSpec spec, String axis, Label usual) {
        return spec.axis(axis).find(AxisOptions.LABEL).map(Labels::typed).orElse(List.of(usual));
    }

    private static AxisRange spanOf(DoubleStream values) {
        var finite = values.filter(Double::isFinite).summaryStatistics();
        return FigureContent.spanning(finite.getMin(), finite.getMax());
    }
}
