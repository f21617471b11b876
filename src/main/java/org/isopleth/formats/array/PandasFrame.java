package org.isopleth.formats.array;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;

/** A table that pandas saved in HDF5. Its columns lie in blocks, one for each type. */
record PandasFrame(Hdf5 hdf5, Group group) {

    /** Returns the numeric columns. */
    List<NdArray> columns() {
        List<NdArray> columns = new ArrayList<>();
        for (Dataset block : Hdf5.datasetsOf(group)) {
            List<Object> names = Hdf5.dataset(group, block.getName().replace("_values", "_items"))
                    .filter(items -> block.getName().endsWith("_values"))
                    .map(Hdf5::items)
                    .orElse(List.of());
            List<NdArray> matrices = names.isEmpty() ? List.of() : hdf5.numbers(block);
            for (NdArray matrix : matrices) {
                if (matrix.rank() == 2 && matrix.shape()[1] == names.size()) {
                    IntStream.range(0, names.size())
                            .forEach(index -> columns.add(column(matrix, index, names.get(index))));
                }
            }
        }
        if (columns.isEmpty()) {
            throw new BadInputException(
                    hdf5.file() + " is a pandas table with no numbers, or with its names in a Python"
                            + " pickle, which is never opened. Save it with to_csv.");
        }
        return columns;
    }

    private static NdArray column(NdArray matrix, int index, Object name) {
        double[] values = new double[matrix.shape()[0]];
        Arrays.setAll(values, row -> matrix.values()[row * matrix.shape()[1] + index]);
        return new NdArray(name.toString(), new int[] {values.length}, values);
    }
}
