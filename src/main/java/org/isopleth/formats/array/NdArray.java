package org.isopleth.formats.array;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputSizeLimits;

/** An array of numbers of any rank, in row-major order. */
public record NdArray(String name, int[] shape, double[] values) {
    /** An array is still held while it is copied into columns. */
    public static final int COPIES = 2;

    /** Reserves memory for an array of this shape, and returns its number of values. */
    static int reserve(String file, int[] shape, HeapBudget budget) {
        int count = count(file, shape);
        budget.take((long) COPIES * count);
        return count;
    }

    static int count(String file, int[] shape) {
        double count = Arrays.stream(shape).asDoubleStream().reduce(1, (product, length) -> product * length);
        if (count > InputSizeLimits.ROWS || Arrays.stream(shape).anyMatch(length -> length < 0)) {
            throw new BadInputException(
                    file + " declares an array of more than " + Numbers.count(InputSizeLimits.ROWS, "value")
                            + ", which is the limit. Thin it, or check that the file is whole.");
        }
        return (int) count;
    }

    /**
     * Returns how many samples an array seems to hold: along the longer axis of a matrix, or else in steps and chains.
     */
    static long likelyRows(int[] shape) {
        return shape.length > 2
                ? inFirstTwoAxes(shape)
                : Arrays.stream(shape).max().orElse(1);
    }

    static long inFirstTwoAxes(int[] shape) {
        return Arrays.stream(shape).limit(2).asLongStream().reduce(1, (product, length) -> product * length);
    }

    public int rank() {
        return shape.length;
    }

    boolean startsWith(int... lengths) {
        return rank() >= lengths.length && Arrays.equals(shape, 0, lengths.length, lengths, 0, lengths.length);
    }

    /** Returns the array with its axes in reverse order. */
    NdArray transposed() {
        return withAxes(
                IntStream.range(0, rank()).map(axis -> rank() - 1 - axis).toArray());
    }

    /** Returns the array with its axes in a new order, which lists the old number of each. */
    public NdArray withAxes(int... order) {
        if (IntStream.range(0, rank()).allMatch(axis -> order[axis] == axis)) {
            return this;
        }
        int[] strides = new int[rank()];
        for (int axis = rank() - 1; axis >= 0; axis--) {
            strides[axis] = axis == rank() - 1 ? 1 : strides[axis + 1] * shape[axis + 1];
        }
        int[] lengths = Arrays.stream(order).map(axis -> shape[axis]).toArray();
        double[] moved = new double[values.length];
        for (int to = 0; to < moved.length; to++) {
            int from = 0;
            int rest = to;
            for (int axis = rank() - 1; axis >= 0; axis--) {
                from += rest % lengths[axis] * strides[order[axis]];
                rest /= lengths[axis];
            }
            moved[to] = values[from];
        }
        return new NdArray(name, lengths, moved);
    }

    /** Returns the shape, as in "1000 × 32 × 4". */
    String shapeInWords() {
        return Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(" × "));
    }
}
