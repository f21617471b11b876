package org.isopleth.formats.array;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.jspecify.annotations.Nullable;

/**
 * Reads groups, attributes and arrays from an HDF5 file. Links are never followed, since they can lead to other files.
 */
public record Hdf5(String file, HeapBudget budget) {
    /** Returns the children in the order in which they were made, as far as their addresses in the file show it. */
    public static List<Node> childrenOf(Group group) {
        return group.getChildren().values().stream()
                .filter(child -> !child.isLink())
                .sorted(Comparator.comparingLong(Node::getAddress))
                .toList();
    }

    public static List<Dataset> datasetsOf(Group group) {
        return childrenOf(group).stream()
                .filter(Dataset.class::isInstance)
                .map(Dataset.class::cast)
                .toList();
    }

    public static List<Group> groupsOf(Group group) {
        return childrenOf(group).stream()
                .filter(Group.class::isInstance)
                .map(Group.class::cast)
                .toList();
    }

    public static Optional<Dataset> dataset(Group group, String name) {
        return datasetsOf(group).stream()
                .filter(child -> child.getName().equals(name))
                .findFirst();
    }

    public static Optional<Group> group(Group group, String name) {
        return groupsOf(group).stream()
                .filter(child -> child.getName().equals(name))
                .findFirst();
    }

    /** Returns the values of an attribute as a flat list, which is empty if the attribute is absent. */
    public static List<Object> attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        return attribute == null || attribute.isEmpty()
                ? List.of()
                : leavesOf(attribute.getData()).toList();
    }

    /** Returns whether the dataset holds the coordinates of an axis, as netCDF stores them. */
    public static boolean isDimensionScale(Dataset dataset) {
        return attribute(dataset, "CLASS").contains("DIMENSION_SCALE");
    }

    public static double numberAttribute(Node node, String name) {
        return attribute(node, name).stream()
                .findFirst()
                .filter(Number.class::isInstance)
                .map(value -> ((Number) value).doubleValue())
                .orElse(Double.NaN);
    }

    /** Returns the first value of an attribute as text, or an empty string if there is none. */
    public static String textAttribute(Node node, String name) {
        return attribute(node, name).stream().findFirst().map(Object::toString).orElse("");
    }

    /** Returns the path from the root, without a slash at either end. */
    public static String pathOf(Node node) {
        return node.getPath().replaceAll("^/|/$", "");
    }

    /** Returns the group or array at a path below a group. */
    public static Optional<Node> at(Group group, String path) {
        Node node = group;
        for (String step : path.split("/")) {
            node = node instanceof Group parent ? parent.getChildren().get(step) : null;
            if (node == null || node.isLink()) {
                return Optional.empty();
            }
        }
        return Optional.of(node);
    }

    /** Returns the names of the fields of an array, or an empty list if it has none. */
    public static List<String> fieldsOf(Dataset dataset) {
        return dataset.getDataType() instanceof CompoundDataType compound
                ? compound.getMembers().stream()
                        .map(CompoundDataType.CompoundDataMember::getName)
                        .toList()
                : List.of();
    }

    /** Returns the value of a dataset that is one number, or else NaN. */
    public static double number(Dataset dataset) {
        List<Object> items = dataset.getSize() == 1 && !dataset.isVariableLength() ? items(dataset) : List.of();
        return items.size() == 1 && items.get(0) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Returns the {@link #items} as text. */
    public static List<String> texts(Dataset dataset) {
        return items(dataset).stream().map(Object::toString).toList();
    }

    private static Stream<Object> leavesOf(@Nullable Object data) {
        return data != null && data.getClass().isArray()
                ? IntStream.range(0, Array.getLength(data)).boxed().flatMap(index -> leavesOf(Array.get(data, index)))
                : Stream.ofNullable(data);
    }

    /** Returns the values of a short list or of a scalar. Anything larger gives an empty list. */
    public static List<Object> items(Dataset dataset) {
        boolean isShort = dataset.getDimensions().length <= 1
                && dataset.getSize() <= InputSizeLimits.COLUMNS
                && dataset.getSizeInBytes() <= InputSizeLimits.COMPANION_BYTES;
        if (!isShort || dataset.isEmpty()) {
            return List.of();
        }
        return dataset.getDataType() instanceof StringData text && dataset instanceof DatasetBase stored
                ? asUtf8(stored.getDataBuffer(), text.getSize())
                : leavesOf(dataset.getData()).toList();
    }

    /** Decodes text of a fixed width as UTF-8, because Python marks it as ASCII whatever it holds. */
    private static List<Object> asUtf8(ByteBuffer stored, int width) {
        List<Object> texts = new ArrayList<>();
        for (int start = stored.position(); width > 0 && start + width <= stored.limit(); start += width) {
            texts.add(StandardCharsets.UTF_8
                    .decode(stored.slice(start, width))
                    .toString()
                    .replaceFirst("(?s)\\x00.*", "")
                    .strip());
        }
        return texts;
    }

    /** Refuses a group whose arrays are too large together, before any of them is read. */
    public void expect(Group group) {
        expect(datasetsOf(group));
    }

    /** Does the same as {@link #expect(Group)} for some arrays. */
    public void expect(List<Dataset> datasets) {
        budget.expect(
                datasets.stream()
                        .filter(Hdf5::mayHoldNumbers)
                        .map(this::sizeOf)
                        .reduce(HeapBudget.Size.NONE, HeapBudget.Size::beside),
                NdArray.COPIES);
    }

    private HeapBudget.Size sizeOf(Dataset dataset) {
        long values = valueCount(dataset);
        return new HeapBudget.Size(values, Math.min(values, NdArray.likelyRows(dataset.getDimensions())));
    }

    public static boolean mayHoldNumbers(Dataset dataset) {
        return !dataset.isEmpty()
                && !dataset.isVariableLength()
                && dataset.getDimensions().length > 0
                && !(dataset.getDataType() instanceof StringData);
    }

    private long valueCount(Dataset dataset) {
        return NdArray.count(file, dataset.getDimensions()) * valuesIn(dataset.getDataType());
    }

    private long valuesIn(DataType element) {
        if (element instanceof CompoundDataType compound) {
            return compound.getMembers().stream()
                    .mapToLong(member -> valuesIn(member.getDataType()))
                    .sum();
        }
        return element instanceof ArrayDataType array ? NdArray.count(file, array.getArrayTypeDimensions()) : 1;
    }

    /**
     * Returns an array for each numeric field of the dataset, or one array if it has no fields. Other data gives an
     * empty list.
     */
    public List<NdArray> numbers(Dataset dataset) {
        if (!mayHoldNumbers(dataset)) {
            return List.of();
        }
        int[] shape = dataset.getDimensions();
        int count = NdArray.count(file, shape);
        budget.take(NdArray.COPIES * valueCount(dataset));
        if (count == 0) {
            return List.of();
        }
        if (dataset.getSizeInBytes() >= Integer.MAX_VALUE) {
            throw new BadInputException(file + ": " + ReaderMessages.quote(dataset.getName())
                    + " is over 2 GiB, the limit for one array in HDF5. Thin it.");
        }
        if (!dataset.isCompound()) {
            return arrayOf(dataset.getName(), shape, count, dataset.getDataFlat()).stream()
                    .toList();
        }
        List<NdArray> fields = new ArrayList<>();
        ((Map<?, ?>) dataset.getData())
                .forEach((name, data) ->
                        arrayOf(String.valueOf(name), shape, count, data).ifPresent(fields::add));
        return fields;
    }

    /** Converts the data to an array. Elements that are arrays themselves add an axis. */
    private static Optional<NdArray> arrayOf(String name, int[] shape, int count, Object data) {
        double[] values = data instanceof double[] doubles ? doubles : doublesOf(data);
        if (values.length == 0 || values.length % count != 0) {
            return Optional.empty();
        }
        return Optional.of(new NdArray(
                name,
                values.length == count
                        ? shape
                        : IntStream.concat(Arrays.stream(shape), IntStream.of(values.length / count))
                                .toArray(),
                values));
    }

    /**
     * Returns the values, or none unless all are numbers or booleans. h5py stores booleans as the words TRUE and FALSE.
     */
    private static double[] doublesOf(Object data) {
        DoubleStream.Builder values = DoubleStream.builder();
        return addAll(data, values) ? values.build().toArray() : new double[0];
    }

    private static boolean addAll(Object data, DoubleStream.Builder values) {
        if (data instanceof Number number) {
            values.add(number.doubleValue());
            return true;
        }
        if (data.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(data)).allMatch(index -> addAll(Array.get(data, index), values));
        }
        boolean isTrue = data.toString().equalsIgnoreCase("true");
        values.add(isTrue ? 1 : 0);
        return isTrue || data.toString().equalsIgnoreCase("false");
    }
}
