package org.isopleth.figure.panel;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.isopleth.density.GridAxis;
import org.isopleth.drawing.ColorMap;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OpenedSpec;

/** The colouring of one run's points by a parameter. */
public record PointColoring(int dataset, AxisScale scale, ColorMap map) {

    /** Colours the first run that is drawn as points and has the parameter, or else the first run that has it. */
    static Optional<PointColoring> of(OpenedSpec open, List<Series> series, String name, boolean log) {
        return series.stream()
                .filter(run -> run.plotted().sampled().isPresent()
                        && run.role() != DatasetOptions.Role.PRIOR
                        && run.plotted().varies(name))
                .min(Comparator.comparing(run -> !run.style().hasPoints()))
                .map(run -> {
                    double[] ends = run.plotted().quantiles(name, 0.01, 0.99);
                    AxisRange range = run.plotted().parameter(name).periodic() || ends[0] == ends[1]
                            ? AxisRange.of(run.plotted(), name, run.levels())
                            : new AxisRange(ends[0], ends[1]);
                    boolean whole = run.plotted().density(name).axis().kind() == GridAxis.Kind.INTEGER;
                    AxisScale scale = new AxisScale(name, open.labelOf(name), range, log, whole)
                            .cropped(open.spec().axis(name));
                    return new PointColoring(
                            run.index(), scale, open.spec().options().get(FigureOptions.COLOR_MAP));
                });
    }
}
