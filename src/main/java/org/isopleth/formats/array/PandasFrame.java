package org.isopleth.formats.array;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.ColumnRole;

/**
 * A table that pandas saved in HDF5. Its columns lie in blocks, one for each type. In the fixed format each block is
 * an array, and in the table format it is a field of one array.
 */
record PandasFrame(Hdf5Rule.OpenFile open, Group group) {
    static boolean isFrame(Group group) {
        return group.getAttribute("pandas_type") != null;
    }

    /** Returns the names of the columns, from the metadata alone. */
    static Set<String> layoutOf(Group frame) {
        return new LinkedHashSet<>(
                Hdf5.dataset(frame, "table").isPresent()
                        ? PickledNames.listIn(frame, "non_index_axes").stream()
                                .skip(1) // The number of the axis comes first.
                                .toList()
                        : labelsOf(frame, "axis0"));
    }

    /** Returns the labels along an axis of the fixed format. Of several levels, the first has the names. */
    private static List<String> labelsOf(Group frame, String axis) {
        if (Hdf5.dataset(frame, axis).isPresent()) {
            return textsOf(frame, axis);
        }
        List<String> level = textsOf(frame, axis + "_level0");
        return level.isEmpty()
                ? level
                : textsOf(frame, axis + "_label0").stream()
                        .map(code -> level.get(Integer.parseInt(code)))
                        .toList();
    }

    /** PyTables keeps a pickle as rows of bytes with varying lengths, which are never names. */
    private static List<String> textsOf(Group frame, String name) {
        return Hdf5.dataset(frame, name)
                .filter(list -> !list.isVariableLength())
                .map(Hdf5::texts)
                .orElse(List.of());
    }

    ParsedRun parsed() {
        open.hdf5().expect(group);
        Map<String, double[]> numbers = new LinkedHashMap<>();
        Set<String> categories = new HashSet<>();
        Optional<Dataset> rows = Hdf5.dataset(group, "table");
        if (rows.isPresent()) {
            readFields(rows.get(), numbers, categories);
        } else {
            readBlocks(numbers);
        }
        if (numbers.isEmpty()) {
            throw new BadInputException(open.file().name() + " is a pandas table with no numbers, or with its names in"
                    + " a Python pickle, which is never opened. Save it with to_csv.");
        }
        Set<String> order = layoutOf(group);
        order.addAll(numbers.keySet());
        var table = new ColumnTable(open.file());
        for (String name : order) {
            double[] values = numbers.get(name);
            if (values == null) {
                table.skip(name);
            } else if (categories.contains(name)) {
                table.addText(name, values);
            } else {
                table.add(name, values);
            }
        }
        boolean isReordered =
                !order.stream().filter(numbers::containsKey).toList().equals(List.copyOf(numbers.keySet()));
        boolean usesIndex = rows.isEmpty() && addIndex(table);
        ParsedRun parsed = table.parsed(Hdf5Reader.FORMAT, open.corrections(), open.warnings());
        if (isReordered && rows.isEmpty()) {
            parsed.revised("The columns are now in the order of the pandas table, and not grouped by type.");
        }
        return usesIndex ? parsed.revised("The weights or chains in the pandas table's index are now used.") : parsed;
    }

    private void readBlocks(Map<String, double[]> numbers) {
        for (Dataset block : Hdf5.datasetsOf(group)) {
            if (block.getName().endsWith("_values")) {
                List<String> names = labelsOf(group, block.getName().replace("_values", "_items"));
                open.hdf5().numbers(block).forEach(matrix -> split(matrix, names, numbers));
            }
        }
    }

    private void readFields(Dataset rows, Map<String, double[]> numbers, Set<String> categories) {
        for (NdArray field : open.hdf5().numbers(rows)) {
            List<String> names = field.name().equals("index")
                    ? Stream.of(PickledNames.indexNameOf(group))
                            .filter(PandasFrame::isUsedInIndex)
                            .toList()
                    : PickledNames.listIn(rows, field.name() + "_kind");
            if (!Hdf5.textAttribute(rows, field.name() + "_dtype").matches("(datetime|timedelta).*")) {
                split(field, names, numbers);
            }
            if (Hdf5.textAttribute(rows, field.name() + "_meta").equals("category")) {
                categories.addAll(names);
            }
        }
    }

    private void split(NdArray block, List<String> names, Map<String, double[]> numbers) {
        int rows = block.shape()[0];
        for (int index = 0; index < names.size() && block.values().length == (long) rows * names.size(); index++) {
            double[] values = new double[rows];
            for (int row = 0; row < rows; row++) {
                values[row] = block.values()[row * names.size() + index];
            }
            if (numbers.put(names.get(index), values) != null) {
                throw new BadInputException(open.file().name() + " has two columns named "
                        + ReaderMessages.quote(names.get(index)) + ". Give each column a name of its own.");
            }
        }
    }

    private static boolean isUsedInIndex(String name) {
        return ColumnNames.roleOf(name).isWeight() || ColumnNames.roleOf(name) == ColumnRole.CHAIN;
    }

    /** Adds the levels of a fixed frame's index that hold weights or chains, and returns whether there are any. */
    private boolean addIndex(ColumnTable table) {
        int before = table.names().size();
        for (Dataset level : Hdf5.datasetsOf(group)) {
            String name = level.getName().matches("axis1(_level\\d+)?") ? Hdf5.textAttribute(level, "name") : "";
            if (!isUsedInIndex(name) || table.names().contains(name)) {
                continue;
            }
            Optional<double[]> labels = valuesOf(level);
            Optional<double[]> codes = Hdf5.dataset(group, level.getName().replace("_level", "_label"))
                    .filter(found -> level.getName().contains("_level"))
                    .flatMap(this::valuesOf);
            if (labels.isPresent()) {
                table.add(name, codes.map(at -> lookUp(labels.get(), at)).orElse(labels.get()));
            } else if (codes.isPresent()) {
                table.addText(name, codes.get());
            } else {
                table.skip(name);
            }
        }
        return table.names().size() > before;
    }

    private Optional<double[]> valuesOf(Dataset list) {
        return open.hdf5().numbers(list).stream().findFirst().map(NdArray::values);
    }

    private static double[] lookUp(double[] labels, double[] codes) {
        return Arrays.stream(codes)
                .map(code -> code < 0 ? Double.NaN : labels[(int) code])
                .toArray();
    }
}
