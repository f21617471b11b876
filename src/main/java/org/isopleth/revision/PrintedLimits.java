package org.isopleth.revision;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.core.ParallelTasks;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.isopleth.summary.PublishedValue;

/**
 * The limits of one parameter as they are printed, with the numbers that a later comparison needs. A build of a paper
 * stores these as JSON, so their names must not change.
 *
 * @param centre what two-tail limits are written about
 * @param period infinite unless the parameter is periodic
 */
public record PrintedLimits(
        String parameter, double centre, double mean, double sd, double median, double period, List<Level> levels) {

    /** The limit at one level. An end without a limit is infinite. */
    public record Level(double level, Limit.Kind kind, String latex, double lower, double upper) {
        private static Level of(double level, Limit limit, String latex) {
            return new Level(level, limit.kind(), latex, limit.lower(), limit.upper());
        }
    }

    /** Returns the limits of those of these parameters that the run has limits on. */
    public static List<PrintedLimits> of(Posterior run, List<String> names) {
        return ParallelTasks.map(names, name -> of(run, name)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<PrintedLimits> of(Posterior run, String name) {
        if (!run.varies(name)) {
            return Optional.ofNullable(run.published().get(name))
                    .flatMap(value -> of(name, value, run.settings().levels()));
        }
        ParameterSummary summary = run.summary(name);
        return Optional.ofNullable(summary.constraint()).map(found -> of(name, summary.parameter(), found));
    }

    private static PrintedLimits of(String name, Parameter parameter, Constraint constraint) {
        List<Limit> limits = constraint.limits();
        return new PrintedLimits(
                name,
                constraint.centre(),
                constraint.mean(),
                constraint.sd(),
                constraint.median(),
                parameter.periodic() ? parameter.bounds().width() : Double.POSITIVE_INFINITY,
                IntStream.range(0, limits.size())
                        .mapToObj(k -> Level.of(limits.get(k).level(), limits.get(k), latexOf(constraint, k)))
                        .toList());
    }

    /** A limit in running text has no caption, so it names a median that stands in for the usual centre. */
    private static String latexOf(Constraint constraint, int level) {
        boolean isAboutMedian =
                constraint.hasMedianInstead() && constraint.limits().get(level).kind() == Limit.Kind.TWO_TAIL;
        return constraint.latex().get(level) + (isAboutMedian ? "\\;\\mathrm{(median)}" : "");
    }

    /** A published value is one interval and no distribution, so it has one level and no moments. */
    private static Optional<PrintedLimits> of(String name, PublishedValue value, List<Double> levels) {
        return value.level()
                .map(own -> value.placeAmong(levels).stream()
                        .mapToObj(levels::get)
                        .findFirst()
                        .orElse(own))
                .map(level -> new PrintedLimits(
                        name,
                        value.centre(),
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.POSITIVE_INFINITY,
                        List.of(Level.of(level, value.limit(), value.latex()))));
    }

    /** Returns the size to whose figures a mean is rounded. Long tails inflate the sd, and would round it away. */
    public double scale() {
        Level first = levels.get(0);
        double halfWidth = (first.upper() - first.lower()) / 2;
        return halfWidth > 0 ? Math.min(sd, halfWidth) : sd;
    }

    Optional<Level> at(double level) {
        return levels.stream().filter(each -> each.level() == level).findFirst();
    }
}
