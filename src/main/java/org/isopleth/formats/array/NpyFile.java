package org.isopleth.formats.array;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;

/** Reads one array in NumPy's format. */
final class NpyFile {
    private static final int MAX_TEXTS = InputSizeLimits.COLUMNS;
    private static final int BLOCK_BYTES = 1 << 16;

    private NpyFile() {}

    /** Returns how many numbers its header declares. */
    static HeapBudget.Size sizeOf(InputFile file) {
        try (var in = new DataInputStream(file.open())) {
            NpyHeader header = NpyHeader.read(in, file.name());
            long values = header.isPickle()
                    ? 0
                    : NdArray.count(file.name(), header.shape())
                            * header.fields().stream()
                                    .filter(NpyHeader.Field::isNumber)
                                    .mapToLong(field -> (long) field.count())
                                    .sum();
            return new HeapBudget.Size(values, Math.min(values, NdArray.likelyRows(header.shape())));
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }

    /**
     * Adds an array under a name, as numbers or as a list of texts. If it is neither, it adds the reason for skipping
     * it.
     */
    static void read(InputFile file, String name, NamedArrays arrays, HeapBudget budget) {
        try (var in = new DataInputStream(new BufferedInputStream(file.open(), BLOCK_BYTES))) {
            NpyHeader header = NpyHeader.read(in, file.name());
            NpyHeader.Field first = header.fields().get(0);
            boolean isPlain = header.fields().size() == 1 && first.name().isEmpty();
            if (header.isPickle()) {
                arrays.skip(
                        file.name()
                                + " is a Python pickle, which is never opened because it can run code. Save an array of numbers, or a CSV.");
            } else if (isPlain && first.isText() && header.shape().length == 1 && header.shape()[0] <= MAX_TEXTS) {
                budget.take((long) header.shape()[0] * first.bytes() / Double.BYTES);
                arrays.addTexts(name, texts(in, first, header.shape()[0]));
            } else {
                header.fields().stream()
                        .filter(field -> !field.isNumber() && field.kind() != 'V' && header.shape().length > 0)
                        .forEach(
                                field -> arrays.skip(
                                        file.name()
                                                + (isPlain ? "" : ": the field " + ReaderMessages.quote(field.name()))
                                                + " was not read, as it does not hold real numbers of up to 64 bits. Save it as float64."));
                List<NdArray> numbers = numbers(in, header, file.name(), budget);
                if (isPlain) {
                    numbers.forEach(array -> arrays.add(new NdArray(name, array.shape(), array.values())));
                } else {
                    arrays.addFields(name, numbers);
                }
                if (in.read() >= 0) { // This also makes a zip check its sum.
                    arrays.skip(
                            file.name()
                                    + " goes on after its array, as when several are saved to one file. Only the first was read.");
                }
            }
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }

    private static List<String> texts(DataInputStream in, NpyHeader.Field field, int count) throws IOException {
        Charset charset = field.kind() == 'S'
                ? StandardCharsets.UTF_8
                : Charset.forName(field.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
        List<String> texts = new ArrayList<>();
        byte[] bytes = new byte[field.bytes()];
        for (int index = 0; index < count; index++) {
            in.readFully(bytes);
            texts.add(new String(bytes, charset).replace("\0", "").strip());
        }
        return texts;
    }

    /** Returns an array for each field of numbers. */
    private static List<NdArray> numbers(DataInputStream in, NpyHeader header, String file, HeapBudget budget)
            throws IOException {
        int elements = NdArray.count(file, header.shape());
        List<NpyHeader.Field> fields = header.fields();
        List<NdArray> arrays = new ArrayList<>();
        for (NpyHeader.Field field : fields) {
            int[] shape = IntStream.concat(Arrays.stream(header.shape()), Arrays.stream(field.shape()))
                    .toArray();
            arrays.add(new NdArray(
                    field.name(), shape, new double[field.isNumber() ? NdArray.reserve(file, shape, budget) : 0]));
        }
        boolean hasValues = arrays.stream().anyMatch(array -> array.values().length > 0);
        int[] order = header.fortranOrder() && hasValues ? placesInFortranOrder(header.shape(), elements) : null;
        int[] counts = fields.stream().mapToInt(field -> (int) field.count()).toArray();
        int size = (int) header.elementBytes();
        ByteBuffer block =
                ByteBuffer.allocate(Math.max(1, BLOCK_BYTES / size) * size).limit(0);
        for (int element = 0; element < elements; element++) {
            if (!block.hasRemaining()) {
                block.clear().limit((int) Math.min(block.capacity(), (long) size * (elements - element)));
                in.readFully(block.array(), 0, block.limit());
            }
            int place = order == null ? element : order[element];
            for (int index = 0; index < counts.length; index++) {
                NpyHeader.Field field = fields.get(index);
                if (!field.isNumber()) {
                    block.position(block.position() + counts[index] * field.bytes());
                    continue;
                }
                for (int value = 0; value < counts[index]; value++) {
                    arrays.get(index).values()[place * counts[index] + value] = next(block.order(field.order()), field);
                }
            }
        }
        return IntStream.range(0, counts.length)
                .filter(index -> fields.get(index).isNumber())
                .mapToObj(arrays::get)
                .toList();
    }

    private static int[] placesInFortranOrder(int[] shape, int elements) {
        var places = new NdArray(
                "", shape, IntStream.range(0, elements).asDoubleStream().toArray());
        return Arrays.stream(places.transposed().values())
                .mapToInt(place -> (int) place)
                .toArray();
    }

    private static double next(ByteBuffer block, NpyHeader.Field field) {
        if (field.kind() == 'f') {
            return field.bytes() == 8
                    ? block.getDouble()
                    : field.bytes() == 4 ? block.getFloat() : HalfFloats.toDouble(block.getShort());
        }
        long whole = switch (field.bytes()) {
            case 1 -> block.get();
            case 2 -> block.getShort();
            case 4 -> block.getInt();
            default -> block.getLong();
        };
        return field.kind() == 'u' && whole < 0 ? whole + Math.scalb(1.0, Byte.SIZE * field.bytes()) : whole;
    }
}
