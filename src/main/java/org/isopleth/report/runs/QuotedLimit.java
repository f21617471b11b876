package org.isopleth.report.runs;

import java.util.List;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;

/**
 * The one limit by which a grid quotes a parameter. It is at the first level, or at the second if the first does not
 * give both ends, as papers quote upper limits at 95%.
 *
 * @param kind the id of a {@link Limit.Kind}
 * @param lower NaN if there is no such end; so is {@code upper}
 * @param warnings about this parameter alone
 */
public record QuotedLimit(
        String name,
        double mean,
        double sd,
        double level,
        String kind,
        double lower,
        double upper,
        String latex,
        List<String> warnings) {
    static QuotedLimit of(Analysis analysis, String name) {
        WeightedValues column = analysis.column(name);
        try {
            Constraint constraint = analysis.limits().constraint(name);
            List<Limit> limits = constraint.limits();
            int quoted = limits.size() > 1 && !hasBothEnds(limits.get(0)) ? 1 : 0;
            Limit limit = limits.get(quoted);
            return new QuotedLimit(
                    name,
                    column.mean(),
                    column.sd(),
                    limit.level(),
                    limit.kind().id(),
                    finite(limit.lower()),
                    finite(limit.upper()),
                    constraint.latex().get(quoted),
                    Warning.texts(analysis.limits().warnings(name).stream()).toList());
        } catch (BadInputException noLimit) {
            return new QuotedLimit(
                    name,
                    column.mean(),
                    column.sd(),
                    analysis.settings().levels().get(0),
                    Limit.Kind.NONE.id(),
                    Double.NaN,
                    Double.NaN,
                    "",
                    List.of(String.valueOf(noLimit.getMessage())));
        }
    }

    private static boolean hasBothEnds(Limit limit) {
        return Double.isFinite(limit.lower()) && Double.isFinite(limit.upper());
    }

    private static double finite(double end) {
        return Double.isFinite(end) ? end : Double.NaN;
    }

    public boolean exists() {
        return !kind.equals(Limit.Kind.NONE.id());
    }

    /** Returns the value by which a column is sorted: the end of a one-tail limit, and else the mean. */
    public double position() {
        if (Double.isNaN(lower) == Double.isNaN(upper)) {
            return mean;
        }
        return Double.isNaN(lower) ? upper : lower;
    }
}
