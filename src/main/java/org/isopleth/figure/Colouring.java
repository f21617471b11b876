package org.isopleth.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.Axis;
import org.isopleth.drawing.ColorMap;
import org.isopleth.spec.Look;
import org.isopleth.spec.OpenSpec;
import org.isopleth.spec.Pen;

/** The colouring of one run's points by a parameter. */
record Colouring(int dataset, Scale scale, ColorMap map) {

    /** The first run that is drawn as points and has the parameter; or else the first that has it. */
    static Optional<Colouring> of(OpenSpec open, List<Series> series, String name, boolean log) {
        return series.stream()
                .filter(run -> run.plotted() instanceof Analysis
                        && run.role() != Pen.Role.PRIOR
                        && run.plotted().varies(name))
                .min(Comparator.comparing(run -> !run.style().hasPoints()))
                .map(run -> {
                    double[] ends = run.plotted().quantiles(name, 0.01, 0.99);
                    Span span = run.plotted().parameter(name).periodic() || ends[0] == ends[1]
                            ? Span.of(run.plotted(), name, run.levels())
                            : new Span(ends[0], ends[1]);
                    boolean whole = run.plotted().density(name).axis().kind() == Axis.Kind.INTEGER;
                    Scale scale = new Scale(name, open.labelOf(name), span, log, whole)
                            .cropped(open.spec().axis(name));
                    return new Colouring(run.index(), scale, open.spec().look().get(Look.COLOR_MAP));
                });
    }
}
