package org.isopleth.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.density.Density1D;
import org.isopleth.density.Range;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Surface;

/**
 * What a figure or a table asks of a dataset, whether it is sampled or known exactly. Any thread may ask. Asking about
 * a parameter that does not vary is bad input.
 */
public interface Posterior {
    String name();

    Settings settings();

    /** Those that vary, in the dataset's order, with the bounds in force. */
    List<Parameter> parameters();

    Map<String, Double> fixed();

    boolean varies(String name);

    Parameter parameter(String name);

    /** Holds all but the far tails. */
    Range range(String name);

    double[] quantiles(String name, double... fractions);

    Density1D density(String name);

    Surface surface(String x, String y);

    /** Never fails for a parameter that varies: a fault becomes a warning in place of the limits. */
    ParameterSummary summary(String name);

    /** What a reader of this parameter's density should know, beyond the warnings on the whole run. */
    List<Warning> warnings(String name);

    Optional<BestFit> bestFit();
}
