package org.isopleth.analysis.context;

import org.isopleth.samples.WeightedValues;

/**
 * The cache key of one parameter's values.
 *
 * @param ownName its name before any matching across runs, so that a renamed parameter shares its results
 * @param factor by which the stored values are multiplied, before any logarithm
 * @param inLog whether the values are logarithms
 */
public record ColumnKey(RowsKey base, String ownName, double factor, boolean inLog)
        implements DerivedKey<WeightedValues> {}
