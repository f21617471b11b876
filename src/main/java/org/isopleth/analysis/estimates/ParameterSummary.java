package org.isopleth.analysis.estimates;

import java.util.List;
import org.isopleth.density.EstimateMethod;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.LimitErrors;
import org.jspecify.annotations.Nullable;

/**
 * One row of a limit table.
 *
 * @param mean of the values as they are in the file, even if the parameter is periodic; so is {@code sd}
 * @param constraint null if no limits could be found, and then a warning says why
 * @param errors null unless the limits are from samples
 * @param method how the density behind the limits was estimated
 */
public record ParameterSummary(
        Parameter parameter,
        double mean,
        double sd,
        @Nullable Constraint constraint,
        @Nullable LimitErrors errors,
        EstimateMethod method,
        List<Warning> warnings) {
    /** Returns the errors of the limits at a level, counted from 0. */
    public LimitErrors.Ends errorsAt(int level) {
        return errors == null
                ? new LimitErrors.Ends(Double.NaN, Double.NaN)
                : errors.ends().get(level);
    }
}
