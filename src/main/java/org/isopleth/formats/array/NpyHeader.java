package org.isopleth.formats.array;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputSizeLimits;

/**
 * The header of a {@code .npy} file. It is a Python literal, which is matched as text and never evaluated.
 *
 * @param fields for a plain array, a single field with no name
 */
record NpyHeader(List<Field> fields, boolean fortranOrder, int[] shape) {
    private static final String QUOTED = "u?(?:'([^']*)'|\"([^\"]*)\")";
    private static final String TYPE = "'([<>|=]?)([a-zA-Z])(\\d{0,6})(?:\\[\\w+])?'";
    private static final Pattern PLAIN = Pattern.compile("'descr':\\s*" + TYPE);
    private static final Pattern FIELD =
            Pattern.compile("\\G\\s*\\(" + QUOTED + ",\\s*" + TYPE + "(?:,\\s*\\(([\\dL, ]*)\\))?\\),?");
    private static final Pattern FIELDS = Pattern.compile("(?s)'descr':\\s*\\[(.*)]");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\dL, ]*)\\)");
    private static final int MAX_AXES = 32;

    /**
     * One field of an array's elements.
     *
     * @param kind NumPy's letter for the type
     * @param bytes the size of one value
     * @param shape the shape of the values that each element has in this field
     */
    record Field(String name, char kind, int bytes, ByteOrder order, int[] shape) {
        boolean isNumber() {
            return kind == 'f'
                    ? bytes == 2 || bytes == 4 || bytes == 8
                    : "iub".indexOf(kind) >= 0 && Integer.bitCount(bytes) == 1 && bytes <= 8;
        }

        boolean isText() {
            return kind == 'U' || kind == 'S';
        }

        double count() {
            return Arrays.stream(shape).asDoubleStream().reduce(1, (product, length) -> product * length);
        }
    }

    static NpyHeader read(DataInputStream in, String file) throws IOException {
        byte[] start = new byte[8];
        in.readFully(start);
        int length = start[6] == 1 ? Character.reverseBytes(in.readChar()) : Integer.reverseBytes(in.readInt());
        if (!new String(start, StandardCharsets.ISO_8859_1).startsWith("\u0093NUMPY")
                || length < 0
                || length > InputSizeLimits.COMPANION_BYTES) {
            throw damaged(file);
        }
        String text =
                new String(in.readNBytes(length), start[6] >= 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
        Matcher shape = SHAPE.matcher(text);
        Matcher order = Pattern.compile("'fortran_order':\\s*(True|False)").matcher(text);
        if (!shape.find() || !order.find()) {
            throw damaged(file);
        }
        var header = new NpyHeader(fieldsIn(text, file), order.group(1).equals("True"), lengths(shape.group(1), file));
        if (!(header.elementBytes() >= 1 && header.elementBytes() <= InputSizeLimits.LINE_BYTES)
                && !header.isPickle()) {
            throw damaged(file);
        }
        return header;
    }

    private static List<Field> fieldsIn(String text, String file) {
        Matcher plain = PLAIN.matcher(text);
        if (plain.find()) {
            return List.of(field("", plain, 1, new int[0]));
        }
        Matcher list = FIELDS.matcher(text);
        if (!list.find()) {
            throw damaged(file);
        }
        List<Field> fields = new ArrayList<>();
        Matcher item = FIELD.matcher(list.group(1));
        int end = 0;
        while (item.find()) {
            fields.add(field(
                    Objects.requireNonNullElse(item.group(1), item.group(2)),
                    item,
                    3,
                    lengths(Objects.requireNonNullElse(item.group(6), ""), file)));
            end = item.end();
        }
        if (!list.group(1).substring(end).isBlank()) {
            throw new BadInputException(
                    file + " has fields within fields, or a damaged header. Save it as a plain array of numbers.");
        }
        return fields;
    }

    private static Field field(String name, Matcher type, int firstGroup, int[] shape) {
        char kind = type.group(firstGroup + 1).charAt(0);
        int size = Integer.parseInt("0" + type.group(firstGroup + 2));
        return new Field(
                name,
                kind,
                kind == 'U' ? Integer.BYTES * size : size,
                type.group(firstGroup).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                shape);
    }

    /** Parses a shape. A length too large to be real is clamped to a value that still exceeds every limit. */
    private static int[] lengths(String tuple, String file) {
        int[] lengths = Arrays.stream(tuple.split("\\D+"))
                .filter(digits -> !digits.isEmpty())
                .mapToInt(digits -> (int) Double.parseDouble(digits))
                .toArray();
        if (lengths.length > MAX_AXES) {
            throw damaged(file);
        }
        return lengths;
    }

    private static BadInputException damaged(String file) {
        return new BadInputException(file + " has a damaged NumPy header. Save or copy the array again.");
    }

    boolean isPickle() {
        return fields.stream().anyMatch(field -> field.kind == 'O');
    }

    double elementBytes() {
        return fields.stream().mapToDouble(field -> field.bytes * field.count()).sum();
    }
}
