package org.isopleth.diagnostics.series;

/** A quantity of order 1 that has a value at each step of one {@link ChainSegment}. */
public interface SegmentSeries {
    double mean();

    /** Returns the sum over the steps of the squared distance from the mean. */
    double squares();

    /** Adds the means of the segment's cells, each minus the mean of them all. */
    void addCells(LaggedSums products, double cellSteps);
}
