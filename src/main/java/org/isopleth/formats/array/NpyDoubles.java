package org.isopleth.formats.array;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;

/** Reads arrays of little-endian doubles in C order. It is several times as fast as {@link NpyFile}, which reads any type. */
public final class NpyDoubles {
    private static final int BLOCK_VALUES = 1 << 13;

    private NpyDoubles() {}

    /** Returns each row of a matrix that must have this shape. */
    public static double[][] rows(InputFile file, int rows, int length, HeapBudget budget) {
        budget.take((long) rows * length);
        return read(file, new int[] {rows, length}, rows, length);
    }

    /** Returns an array that must have this shape. */
    public static NdArray array(InputFile file, String name, int[] shape, HeapBudget budget) {
        return new NdArray(name, shape, read(file, shape, 1, NdArray.reserve(file.name(), shape, budget))[0]);
    }

    private static double[][] read(InputFile file, int[] shape, int parts, int length) {
        try (var in = new DataInputStream(file.open())) {
            NpyHeader header = NpyHeader.read(in, file.name());
            NpyHeader.Field type = header.fields().get(0);
            if (header.fortranOrder()
                    || type.kind() != 'f'
                    || header.elementBytes() != Double.BYTES
                    || !type.order().equals(ByteOrder.LITTLE_ENDIAN)
                    || !Arrays.equals(header.shape(), shape)) {
                throw new BadInputException(file.name() + " is not an array of float64 in C order with the shape "
                        + Arrays.toString(shape) + ", as its description says. Send the samples again.");
            }
            double[][] values = new double[parts][length];
            ByteBuffer block = ByteBuffer.allocate(BLOCK_VALUES * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (double[] part : values) {
                for (int start = 0; start < length; start += BLOCK_VALUES) {
                    int count = Math.min(BLOCK_VALUES, length - start);
                    in.readFully(block.array(), 0, count * Double.BYTES);
                    block.asDoubleBuffer().get(part, start, count);
                }
            }
            if (in.read() >= 0) { // This also makes a zip check its sum.
                throw new BadInputException(file.name() + " goes on after its array. Send the samples again.");
            }
            return values;
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }
}
