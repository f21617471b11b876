package org.isopleth.figure.interval;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.Series;
import org.isopleth.figure.panel.WhiskerPanel;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OptionValues;

/**
 * The rows of a forest plot, in their order, and the scale that they share.
 *
 * @param runs those that have some row. On a log axis, their plotted densities are of the logarithms
 */
public record ForestContent(List<Series> runs, List<String> names, AxisScale scale) {
    private static final double MARGIN = 0.04;

    /** Chooses the rows, and gives the figure its scale and warnings. */
    public static ForestContent addedTo(FigureContent content) {
        List<String> names = new ArrayList<>();
        for (String name : content.open().parameters()) {
            if (content.results().stream().anyMatch(run -> run.hasLimitsOn(name))) {
                names.add(name);
            } else {
                content.warnings().add(Warning.of(name + " is left out: it varies in none of the runs."));
            }
        }
        List<Series> linear = content.results().stream()
                .filter(run -> names.stream().anyMatch(run.posterior()::has))
                .toList();
        if (names.isEmpty()) {
            throw content.nothingToDraw();
        }
        for (Series run : linear) {
            names.stream()
                    .filter(run.posterior()::varies)
                    .flatMap(name -> run.posterior().summary(name).warnings().stream())
                    .forEach(warning -> content.warnings().add(run.warning(warning)));
        }
        OptionValues axis = content.open().spec().axis(FigureOptions.VALUE_AXIS);
        List<Series> inLog = axis.get(AxisOptions.LOG) ? inLog(content, linear, names) : List.of();
        List<Series> runs = inLog.isEmpty() ? linear : inLog;
        List<Label> label = axis.find(AxisOptions.LABEL).map(Labels::typed).orElse(List.of(usualLabel(names)));
        var scale = new AxisScale(FigureOptions.VALUE_AXIS, label, new AxisRange(0, 1), !inLog.isEmpty(), false);
        AxisRange range = runs.stream()
                .flatMap(run -> names.stream().flatMap(name -> rangesOf(content, run, name, scale)))
                .reduce(AxisRange::union)
                .orElseThrow(content::nothingToDraw);
        range = FigureContent.spanning(range.lower(), range.upper()).widened(MARGIN);
        for (String name : names) {
            range = content.marks().stream()
                    .map(mark -> scale.plotted(mark.at().getOrDefault(name, Double.NaN)))
                    .reduce(range, AxisRange::holding, AxisRange::union);
        }
        return new ForestContent(
                runs,
                WhiskerPanel.sorted(
                        content,
                        names,
                        name -> runs.stream()
                                .mapToDouble(run -> WhiskerPanel.centreOf(run, name))
                                .filter(Double::isFinite)
                                .findFirst()
                                .orElse(Double.NaN)),
                content.addOwnScale(scale.over(range)));
    }

    /** Returns the runs with these parameters as logarithms, or none if one of them cannot be. */
    private static List<Series> inLog(FigureContent content, List<Series> runs, List<String> names) {
        try {
            return runs.stream()
                    .map(run -> new Series(
                            run.open(),
                            run.index(),
                            run.posterior().inLogOf(Set.copyOf(names)),
                            run.color(),
                            run.style()))
                    .toList();
        } catch (BadInputException fault) {
            content.warnings()
                    .add(Warning.about(FigureOptions.VALUE_AXIS, "its axis stays linear. " + fault.getMessage()));
            return List.of();
        }
    }

    /** The elements of one array are labelled with its name. */
    private static Label usualLabel(List<String> names) {
        return NamePatterns.largestArray(names)
                .filter(array -> names.stream().allMatch(name -> NamePatterns.matches(array, name)))
                .map(array -> Label.of(Parameter.named(array.replaceFirst("\\[\\*]$|\\.\\*$", ""))))
                .orElse(new Label("Value", false));
    }

    private static Stream<AxisRange> rangesOf(FigureContent content, Series run, String name, AxisScale scale) {
        Posterior plotted = run.plotted();
        if (run.constraint(name).isEmpty()) {
            double fixed = scale.plotted(plotted.fixed().getOrDefault(name, Double.NaN));
            return Stream.concat(
                    run.publishedRange(name, scale).stream(),
                    Stream.of(new AxisRange(fixed, fixed)).filter(unused -> Double.isFinite(fixed)));
        }
        AxisRange natural = AxisRange.of(plotted, name, run.levels());
        List<AxisRange> limits = WhiskerPanel.intervalsOf(run, scaleOf(name, scale.over(natural)));
        return content.options().get(FigureOptions.RIDGES) || limits.isEmpty() ? Stream.of(natural) : limits.stream();
    }

    /** Returns the shared scale under the name of one row's parameter. */
    public static AxisScale scaleOf(String name, AxisScale shared) {
        return new AxisScale(name, shared.label(), shared.range(), shared.log(), false);
    }
}
