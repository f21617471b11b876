package org.isopleth.formats.container;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.TextCodes;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;

/**
 * One table of a FITS file. The library parses the headers. The rows are decoded by {@link FitsColumn}, because the
 * library holds a whole table before its size can be checked.
 *
 * @param start the place in the file of its first row
 */
record FitsTable(String name, long start, long rows, int rowBytes, List<FitsColumn> columns) {
    private static final int BLOCK_BYTES = 2880;
    private static final int CARD_BYTES = 80;
    private static final int MAX_COLUMNS = 999;

    /** This holds the library's logger, because the JDK forgets the level of a logger that nothing refers to. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("nom.tam");

    static List<FitsTable> allIn(InputFile file) {
        List<FitsTable> tables = new ArrayList<>();
        search(file, Long.MAX_VALUE, tables);
        return tables;
    }

    /** Returns whether the file ends within so many bytes, and has no table. Reading reports any damage. */
    static boolean surelyHasNone(InputFile file, long maxBytes) {
        List<FitsTable> tables = new ArrayList<>();
        try {
            return search(file, maxBytes, tables) && tables.isEmpty();
        } catch (BadInputException damaged) {
            return false;
        }
    }

    /** Adds the tables whose headers are within so many bytes, and returns whether it reached the end. */
    private static boolean search(InputFile file, long maxBytes, List<FitsTable> tables) {
        LIBRARY_LOG.setLevel(Level.OFF);
        try (InputStream in = file.open()) {
            long position = 0;
            for (int number = 0; ; number++) {
                byte[] cards = nextHeader(in, number == 0 ? "SIMPLE" : "XTENSION");
                if (cards.length == 0) {
                    return true;
                }
                InputSizeLimits.checkFileCount(file.name(), number);
                var header = new Header(new FitsInputStream(new ByteArrayInputStream(cards)));
                position += cards.length;
                if (isTable(header)) {
                    tables.add(of(header, nameOf(header, number, tables), position));
                }
                long dataBytes = header.getDataSize();
                position += dataBytes;
                if (position > maxBytes) {
                    return false;
                }
                if (dataBytes > 0) { // Some writers do not fill the last block.
                    in.skipNBytes(dataBytes - BLOCK_BYTES);
                    in.readNBytes(BLOCK_BYTES);
                }
            }
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damage) {
            throw damaged(file, damage);
        }
    }

    private static BadInputException damaged(InputFile file, Exception cause) {
        return new BadInputException(
                file.name() + " cannot be read: it is cut off or damaged. Copy or save it again.", cause);
    }

    /** Returns the blocks of the next header, or none at the end of the file. */
    private static byte[] nextHeader(InputStream in, String firstKey) throws IOException {
        var cards = new ByteArrayOutputStream();
        while (cards.size() < InputSizeLimits.COMPANION_BYTES) {
            byte[] block = in.readNBytes(BLOCK_BYTES);
            String text = new String(block, StandardCharsets.ISO_8859_1);
            if (cards.size() == 0 && text.trim().isEmpty()) {
                return new byte[0];
            }
            if (block.length < BLOCK_BYTES || (cards.size() == 0 && !text.startsWith(firstKey))) {
                break;
            }
            cards.write(block);
            if (IntStream.range(0, BLOCK_BYTES / CARD_BYTES)
                    .anyMatch(card -> text.startsWith("END     ", card * CARD_BYTES))) {
                return cards.toByteArray();
            }
        }
        throw new IOException("No whole header");
    }

    /** A compressed image is stored as a table, but is none. */
    private static boolean isTable(Header header) {
        return header.getStringValue("XTENSION", "").strip().matches("(BIN|A3D)?TABLE")
                && !header.getBooleanValue("ZIMAGE", false);
    }

    private static String nameOf(Header header, int number, List<FitsTable> earlier) {
        String name = header.getStringValue("EXTNAME", "").strip();
        return name.isEmpty() || earlier.stream().anyMatch(table -> table.name.equals(name)) ? "hdu" + number : name;
    }

    private static FitsTable of(Header header, String name, long start) throws IOException {
        int count = header.getIntValue("TFIELDS", -1);
        int rowBytes = header.getIntValue("NAXIS1", -1);
        long rows = header.getLongValue("NAXIS2", -1);
        if (count < 0 || count > MAX_COLUMNS || rowBytes < 0 || rows < 0 || header.getBooleanValue("ZTABLE", false)) {
            throw new IOException("No size");
        }
        boolean isAscii = header.getStringValue("XTENSION", "").strip().equals("TABLE");
        List<FitsColumn> columns = new ArrayList<>();
        int end = 0;
        for (int number = 1; number <= count; number++) {
            FitsColumn column = isAscii ? FitsColumn.ascii(header, number) : FitsColumn.binary(header, number, end);
            end = Math.max(end, Math.addExact(column.offset(), column.bytes()));
            columns.add(column);
        }
        if (isAscii ? end > rowBytes : end != rowBytes) {
            throw new IOException("The columns do not fill the row");
        }
        return new FitsTable(name, start, rows, rowBytes, columns);
    }

    List<String> columnNames() {
        return columns.stream().map(FitsColumn::name).toList();
    }

    /** Returns the number of samples. A table of one row, as IDL saves a structure, has them along its vectors. */
    long samples() {
        return rows == 1 ? columns.stream().mapToInt(FitsColumn::count).max().orElse(0) : rows;
    }

    ColumnTable read(InputFile file, HeapBudget budget) {
        long width = columns.stream().mapToLong(FitsColumn::count).sum();
        if (rows > InputSizeLimits.ROWS || width * rows > InputSizeLimits.ROWS) {
            throw new BadInputException(file.name() + " declares a table of more than "
                    + Numbers.count(InputSizeLimits.ROWS, "value") + ", which is the limit. Thin it.");
        }
        budget.expect(new HeapBudget.Size(width * rows, samples()), NdArray.COPIES);
        budget.take(NdArray.COPIES * width * rows + rowBytes / Double.BYTES);
        double[][] values = valuesIn(file);
        var table = new ColumnTable(file);
        for (int index = 0; index < values.length; index++) {
            FitsColumn column = columns.get(index);
            if (column.count() == 0 || (rows == 1 && column.count() != samples())) {
                table.skip(column.name());
            } else if (column.isText()) {
                table.addText(column.name(), values[index]);
            } else if (rows == 1) {
                table.add(column.name(), values[index]);
            } else {
                int[] shape = IntStream.concat(IntStream.of((int) rows), Arrays.stream(column.shape()))
                        .toArray();
                table.add(new NdArray(column.name(), shape, values[index]));
            }
        }
        return table;
    }

    private double[][] valuesIn(InputFile file) {
        double[][] values = columns.stream()
                .map(column -> new double[(int) rows * column.count()])
                .toArray(double[][]::new);
        List<TextCodes> texts = columns.stream().map(column -> new TextCodes()).toList();
        try (var in = new DataInputStream(new BufferedInputStream(file.open(), 1 << 16))) {
            in.skipNBytes(start);
            ByteBuffer row = ByteBuffer.allocate(rowBytes);
            for (int number = 0; number < rows && rowBytes > 0; number++) {
                in.readFully(row.array());
                for (int index = 0; index < values.length; index++) {
                    FitsColumn column = columns.get(index);
                    for (int element = 0; element < column.count(); element++) {
                        values[index][number * column.count() + element] =
                                column.valueIn(row, element, texts.get(index));
                    }
                }
            }
            return values;
        } catch (IOException | NumberFormatException damage) {
            throw damaged(file, damage);
        }
    }
}
