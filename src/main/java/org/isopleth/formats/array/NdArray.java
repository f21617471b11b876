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
    static final int COPIES = 2;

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

    /** Returns a copy with the axes in reverse order. */
    NdArray transposed() {
        int[] reversed =
                IntStream.range(0, rank()).map(axis -> shape[rank() - 1 - axis]).toArray();
        double[] moved = new double[values.length];
        for (int from = 0; from < values.length; from++) {
            int to = 0;
            int rest = from;
            for (int length : reversed) {
                to = to * length + rest % length;
                rest /= length;
            }
            moved[to] = values[from];
        }
        return new NdArray(name, reversed, moved);
    }

    /** Returns the shape, as in "1000 × 32 × 4". */
    String shapeInWords() {
        return Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(" × "));
    }
}
