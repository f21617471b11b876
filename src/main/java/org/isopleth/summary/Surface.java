package org.isopleth.summary;

import org.isopleth.density.Density2D;

/**
 * A joint density on a grid that may lean, so that it can resolve a tight correlation.
 *
 * @param grid the density over x and y − slope · x
 */
public record Surface(Density2D grid, double slope) {}
