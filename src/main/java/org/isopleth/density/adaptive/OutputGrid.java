package org.isopleth.density.adaptive;

/**
 * The fine grid on which an estimate is wanted. Point (i, j) is at {@code j * x.length + i}.
 *
 * @param areas the area that the prior allows about each point
 * @param cellOf the cell of each point, or -1 where the prior allows nothing
 */
public record OutputGrid(double[] x, double[] y, double[] areas, int[] cellOf) {}
