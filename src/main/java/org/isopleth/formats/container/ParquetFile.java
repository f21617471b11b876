package org.isopleth.formats.container;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.LocalFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.samples.ColumnRole;

/** Reads the columns of a Parquet file. Its footer describes them, and says where each row group keeps their pages. */
record ParquetFile(InputFile file, FileChannel channel, FileMetaData footer, HeapBudget budget) {
    /** The file ends with the length of its footer and the mark PAR1. */
    private static final int TAIL_BYTES = 8;

    /** Parsed, a footer takes about this many times its size. */
    private static final int FOOTER_EXPANSION = 8;

    /** This holds the library's logger, because the JDK forgets the level of a logger that nothing refers to. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.apache.parquet");

    static ColumnTable read(InputFile file, HeapBudget budget) {
        LIBRARY_LOG.setLevel(Level.OFF);
        try (LocalFile local = LocalFile.of(file);
                FileChannel channel = FileChannel.open(local.path())) {
            return readOpen(file, channel, budget);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }

    private static ColumnTable readOpen(InputFile file, FileChannel channel, HeapBudget budget) {
        try {
            return new ParquetFile(file, channel, footerOf(channel, budget), budget).table();
        } catch (IOException | RuntimeException | StackOverflowError damage) { // The library trusts what it reads.
            for (Throwable cause = damage; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInputException refusal) {
                    throw refusal;
                }
            }
            throw new BadInputException(
                    file.name() + " cannot be read: it is cut off, damaged or encrypted, or is still being written."
                            + " Copy or save it again.",
                    damage);
        }
    }

    private static FileMetaData footerOf(FileChannel channel, HeapBudget budget) throws IOException {
        long end = channel.size() - TAIL_BYTES;
        byte[] tail = Channels.newInputStream(channel.position(end)).readNBytes(TAIL_BYTES);
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (!new String(tail, StandardCharsets.ISO_8859_1).endsWith("PAR1") || length < 0 || length > end) {
            throw new IOException("No footer");
        }
        budget.take((long) FOOTER_EXPANSION * length / Double.BYTES);
        byte[] footer = Channels.newInputStream(channel.position(end - length)).readNBytes(length);
        return Util.readFileMetaData(new ByteArrayInputStream(footer));
    }

    private ColumnTable table() throws IOException {
        List<ParquetColumn> columns = ParquetColumn.allOf(footer.getSchema());
        InputSizeLimits.checkColumns(file.name(), columns.size());
        long rows =
                footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
        if (rows != footer.getNum_rows()) {
            throw new IOException("The row groups do not add up");
        }
        long values = IntStream.range(0, columns.size())
                .filter(index -> columns.get(index).isReadable())
                .mapToLong(this::valueCount)
                .sum();
        budget.expect(new HeapBudget.Size(values, rows), NdArray.COPIES);
        var table = new ColumnTable(file);
        for (int index = 0; index < columns.size(); index++) {
            ParquetColumn column = columns.get(index);
            Optional<NdArray> array = column.isReadable() ? valuesOf(column, index, rows) : Optional.empty();
            if (array.isEmpty()) {
                table.skip(column.name());
            } else if (column.isText()) {
                table.addText(column.name(), array.get().values());
            } else {
                table.add(array.get());
            }
        }
        leaveOutIndex(table);
        return table;
    }

    private long valueCount(int column) {
        return chunksOf(column).stream()
                .mapToLong(ColumnMetaData::getNum_values)
                .sum();
    }

    private List<ColumnMetaData> chunksOf(int column) {
        return footer.getRow_groups().stream()
                .filter(group -> group.getNum_rows() > 0)
                .map(group -> group.getColumns().get(column).getMeta_data())
                .toList();
    }

    /** Returns the values of a column, or nothing if it holds lists whose lengths differ. */
    private Optional<NdArray> valuesOf(ParquetColumn column, int index, long rows) throws IOException {
        long count = valueCount(index);
        if (count > InputSizeLimits.ROWS || count < rows || (count > rows && !column.isList())) {
            throw new IOException("Wrong number of values");
        }
        budget.take(NdArray.COPIES * count);
        var values = new ParquetValues(column, (int) count, (int) rows);
        for (ColumnMetaData chunk : chunksOf(index)) {
            values.read(new ParquetPages(file.name(), channel, chunk), footer.getCreated_by());
        }
        return values.toArray();
    }

    /** Marks an index of pandas as unused if it only numbers the rows. */
    private void leaveOutIndex(ColumnTable table) {
        List<String> index = Stream.ofNullable(footer.getKey_value_metadata())
                .flatMap(List::stream)
                .filter(entry -> entry.getKey().equals("pandas"))
                .flatMap(entry ->
                        JsonFiles.texts(
                                JsonFiles.parse(entry.getValue(), file.name()).path("index_columns"))
                                .stream())
                .toList();
        for (ParsedColumn column : table.columns()) {
            if (index.contains(column.name())
                    && ColumnNames.roleOf(column.name()) == ColumnRole.PARAMETER
                    && Arrays.stream(column.values()).allMatch(value -> value == Math.rint(value))) {
                table.setRole(column.name(), ColumnRole.UNUSED);
            }
        }
    }
}
