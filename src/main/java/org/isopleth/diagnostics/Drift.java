package org.isopleth.diagnostics;

import org.isopleth.samples.WeightedValues;

/** A split R̂ of the values themselves. It needs no sort, so it can stand guard over every result. */
public final class Drift {
    /** The threshold of Gelman and Rubin (1992), which only a gross fault passes. */
    private static final double PLAIN = 1.1;

    private Drift() {}

    public static boolean isPlainIn(WeightedValues column, SplitChains chains) {
        return chains.rHat(column.standardised()) > PLAIN;
    }
}
