package org.isopleth.analysis.settings;

import java.util.Locale;

/** The values of the setting {@code estimator}. */
public enum EstimatorChoice {
    /** The standard estimate wherever the samples bear it out, and a repaired one elsewhere. */
    AUTO,
    /** The kernel estimate of arXiv:1910.13970, always. */
    STANDARD,
    ADAPTIVE;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
