package org.isopleth.analysis.estimates;

import org.isopleth.summary.DensitySurface;

/**
 * Computes something from a 2D density, such as its contours. The function is part of the result's cache key, so it
 * must be a record of all its settings.
 */
public interface SurfaceFunction<T> {
    T apply(DensitySurface surface);

    /** Returns the size of a result, in values of 8 bytes. */
    long sizeOf(T result);
}
