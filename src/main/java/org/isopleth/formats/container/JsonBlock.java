package org.isopleth.formats.container;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.isopleth.formats.array.NdArray;
import org.jspecify.annotations.Nullable;

/**
 * A JSON array or object, held so that a number takes 8 bytes. Booleans are 1 and 0, and a null is NaN.
 *
 * @param keys those of an object; an array has none
 * @param numbers the items that were kept, with NaN for each that is no number
 * @param others the texts and blocks among those items; empty if there are none
 * @param size how many items the file has here, which can be more than were kept
 */
public record JsonBlock(
        boolean isObject, List<String> keys, double[] numbers, List<@Nullable Object> others, int size) {
    static final JsonBlock EMPTY = new JsonBlock(false, List.of(), new double[0], List.of(), 0);

    /** Returns the number of items that were kept. */
    int kept() {
        return numbers.length;
    }

    @Nullable
    Object otherAt(int index) {
        return index < 0 || index >= others.size() ? null : others.get(index);
    }

    /** Returns the block at an index, or an empty one. */
    JsonBlock blockAt(int index) {
        return otherAt(index) instanceof JsonBlock block ? block : EMPTY;
    }

    /** Returns the block under a key, or an empty one. */
    public JsonBlock get(String key) {
        return blockAt(keys.indexOf(key));
    }

    public JsonBlock at(List<String> path) {
        return path.isEmpty() ? this : get(path.get(0)).at(path.subList(1, path.size()));
    }

    /** Returns the number under a key, alone or in a list of one, or else NaN. */
    public double number(String key) {
        int index = keys.indexOf(key);
        return index < 0 ? Double.NaN : blockAt(index).kept() == 1 ? blockAt(index).numbers[0] : numbers[index];
    }

    /** Returns the text under a key, alone or first in a list, or else an empty string. */
    public String text(String key) {
        return otherAt(keys.indexOf(key)) instanceof String text
                ? text
                : get(key).otherAt(0) instanceof String first ? first : "";
    }

    /** Returns the items as names. A number is written briefly, as pandas names columns by numbers. */
    public List<String> names() {
        return IntStream.range(0, kept())
                .mapToObj(index -> otherAt(index) instanceof String text
                        ? text
                        : otherAt(index) instanceof JsonBlock levels && levels.kept() > 0
                                ? levels.names().get(0)
                                : Numbers.brief(numbers[index], 15))
                .toList();
    }

    boolean isList() {
        return !isObject && kept() > 0;
    }

    boolean hasText() {
        return others.stream().anyMatch(String.class::isInstance);
    }

    /** Returns the numbers of lists within lists, or nothing if they are ragged or hold anything else. */
    Optional<NdArray> toArray(String name) {
        List<Integer> lengths = new ArrayList<>();
        for (JsonBlock first = this; first.isList(); first = first.blockAt(0)) {
            lengths.add(first.kept());
        }
        int[] shape = lengths.stream().mapToInt(length -> length).toArray();
        if (shape.length == 0 || !hasShape(shape, 0)) {
            return Optional.empty();
        }
        double[] values =
                shape.length == 1 ? numbers : new double[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
        copyTo(values, 0);
        return Optional.of(new NdArray(name, shape, values));
    }

    private boolean hasShape(int[] shape, int axis) {
        return isList()
                && kept() == shape[axis]
                && (axis == shape.length - 1
                        ? others.isEmpty()
                        : IntStream.range(0, kept())
                                .allMatch(index -> blockAt(index).hasShape(shape, axis + 1)));
    }

    /** Copies the numbers to a place, and returns the place after them. */
    private int copyTo(double[] values, int start) {
        if (others.isEmpty()) {
            System.arraycopy(numbers, 0, values, start, kept());
            return start + kept();
        }
        int end = start;
        for (int index = 0; index < kept(); index++) {
            end = blockAt(index).copyTo(values, end);
        }
        return end;
    }

    /** Returns a list of one item from each of this block's blocks. An index below 0 gives NaN. */
    JsonBlock across(ToIntFunction<JsonBlock> indexIn) {
        double[] picked = new double[kept()];
        List<@Nullable Object> rest = new ArrayList<>();
        for (int row = 0; row < kept(); row++) {
            JsonBlock item = blockAt(row);
            int index = indexIn.applyAsInt(item);
            picked[row] = index < 0 || index >= item.kept() ? Double.NaN : item.numbers[index];
            put(rest, row, item.otherAt(index));
        }
        return new JsonBlock(false, List.of(), picked, rest, size);
    }

    /** Appends a text or a block at its index. The list stays empty as long as there are only numbers. */
    static void put(List<@Nullable Object> others, int index, @Nullable Object other) {
        if (other != null) {
            while (others.size() < index) {
                others.add(null);
            }
            others.add(other);
        }
    }
}
