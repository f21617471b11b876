package org.isopleth.formats.array;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;

/**
 * The leading axes of arrays, which run over the samples. Any further axes run over parameters.
 *
 * @param lengths the steps alone, or the steps and the chains in either order
 */
public record SampleAxes(int[] lengths, boolean stepsFirst) {
    public static SampleAxes ofRows(int rows) {
        return new SampleAxes(new int[] {rows}, true);
    }

    public static SampleAxes of(NdArray array, boolean stepsFirst) {
        return new SampleAxes(Arrays.copyOf(array.shape(), 2), stepsFirst);
    }

    public int steps() {
        return lengths[stepsFirst ? 0 : 1];
    }

    public int chains() {
        return lengths.length == 1 ? 1 : lengths[stepsFirst ? 1 : 0];
    }

    public int[] chainLengths() {
        return IntStream.range(0, chains()).map(chain -> steps()).toArray();
    }

    public boolean fit(NdArray array) {
        return array.startsWith(lengths) && array.values().length > 0;
    }

    /** Returns a column for each element of an array that fits. Their names count from 1, as in {@code theta[2,1]}. */
    public List<ParsedColumn> columns(NdArray array, String file) {
        int rows = steps() * chains();
        int width = array.values().length / rows;
        InputSizeLimits.checkColumns(file, width);
        double[][] columns = new double[width][rows];
        for (int sample = 0; sample < rows; sample++) {
            int row = stepsFirst ? sample % chains() * steps() + sample / chains() : sample;
            for (int column = 0; column < width; column++) {
                columns[column][row] = array.values()[sample * width + column];
            }
        }
        return IntStream.range(0, width)
                .mapToObj(column -> ParsedColumn.of(
                        ParameterRules.named(array.name() + subscript(array, column), column), columns[column]))
                .toList();
    }

    /** Returns the indices, from 0, of an element along the axes that are not those of the samples. */
    public int[] indicesOf(NdArray array, int column) {
        int[] indices = new int[array.rank() - lengths.length];
        int rest = column;
        for (int axis = indices.length - 1; axis >= 0; axis--) {
            indices[axis] = rest % array.shape()[lengths.length + axis];
            rest /= array.shape()[lengths.length + axis];
        }
        return indices;
    }

    private String subscript(NdArray array, int column) {
        return array.rank() == lengths.length
                ? ""
                : Arrays.stream(indicesOf(array, column))
                        .mapToObj(index -> String.valueOf(index + 1))
                        .collect(Collectors.joining(",", "[", "]"));
    }

    /** Returns the columns under the given names. Unless there is a name for each, they are named param1, param2, … */
    public List<ParsedColumn> columns(NdArray array, List<String> names, String file) {
        List<ParsedColumn> columns = columns(array, file);
        return IntStream.range(0, columns.size())
                .mapToObj(index -> ParsedColumn.of(
                        ParameterRules.named(names.size() == columns.size() ? names.get(index) : "", index),
                        columns.get(index).values()))
                .toList();
    }
}
