package org.isopleth.analysis.estimates;

import java.util.OptionalDouble;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.density.Marginal;
import org.isopleth.samples.Bounds;

/** The cache key of a parameter's {@link Marginal}, on which all its densities depend. */
record MarginalKey(ColumnKey base, Bounds bounds, boolean periodic, double rangeConfidence, OptionalDouble rangeContour)
        implements DerivedKey<Marginal> {
    @Override
    public Memory memory() {
        return Memory.SHARED_WITH_INPUTS;
    }
}
