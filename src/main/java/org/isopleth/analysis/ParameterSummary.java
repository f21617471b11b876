package org.isopleth.analysis;

import java.util.List;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * One row of a limit table.
 *
 * @param mean of the values as they are in the file, even if the parameter is periodic; so is {@code sd}
 * @param constraint null if no limits could be found, and then a warning says why
 */
public record ParameterSummary(
        Parameter parameter,
        double mean,
        double sd,
        @Nullable Constraint constraint,
        List<Warning> warnings) {}
