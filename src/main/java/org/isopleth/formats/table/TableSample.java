package org.isopleth.formats.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;

/** The first lines of a file, split at one delimiter in order to see whether they make a table. */
public final class TableSample {
    /** One line that is not blank, with its number in the file. */
    record Line(long number, String text, boolean isComment) {}

    /**
     * One line, split into cells.
     *
     * @param filled the number of cells up to the last that is not empty
     */
    record Row(long line, List<String> cells, List<NumberParser.Kind> kinds, int filled) {
        boolean is(int column, NumberParser.Kind kind) {
            return column < kinds.size() && kinds.get(column) == kind;
        }

        boolean hasNumber() {
            return kinds.contains(NumberParser.Kind.NUMBER);
        }
    }

    private static final int SAMPLED_LINES = 200;
    private static final int SAMPLED_BYTES = 1 << 18;
    private static final int MIN_LINES = 4;

    private final List<Row> rows;
    private final int width;
    private final int filledWidth;
    private final int[] numericColumns;
    private final int firstData;
    private final boolean isRegular;

    TableSample(List<Line> lines, char delimiter) {
        rows = lines.stream()
                .filter(line -> !line.isComment())
                .map(line -> split(line.number(), line.text(), delimiter))
                .filter(row -> row.filled() > 0)
                .toList();
        List<Row> numeric = rows.stream().filter(Row::hasNumber).toList();
        width = mostCommon(numeric.stream().map(row -> row.cells().size()).toList());
        filledWidth = mostCommon(numeric.stream().map(Row::filled).toList());
        numericColumns = IntStream.range(0, width)
                .filter(column -> isNumeric(numeric, column))
                .toArray();
        firstData = IntStream.range(0, rows.size())
                .filter(index -> isData(rows.get(index)))
                .findFirst()
                .orElse(rows.size());
        long regular = rows.stream()
                .skip(firstData)
                .filter(row -> row.cells().size() == width && isData(row))
                .count();
        isRegular = regular > 0
                && 2 * regular >= rows.size() - firstData
                && (width > 1 || delimiter == CellSplitter.WHITE_SPACE);
    }

    static List<Line> firstLines(InputFile file) {
        try (var lines = new LineScanner(file)) {
            return sample(lines);
        }
    }

    private static List<Line> sample(LineScanner lines) {
        List<Line> sampled = new ArrayList<>();
        int uncommented = 0;
        long bytes = 0;
        while (uncommented < SAMPLED_LINES
                && bytes < (uncommented < MIN_LINES ? InputSizeLimits.LINE_BYTES : SAMPLED_BYTES)
                && lines.next()) {
            bytes += lines.end() - lines.start() + 1;
            var line = new Line(lines.number(), lines.text(), lines.isComment());
            if (!line.text().isBlank()) {
                sampled.add(line);
                uncommented += line.isComment() ? 0 : 1;
            }
        }
        return sampled;
    }

    /**
     * Returns whether the sampled lines include the file's last line, so that more bytes could change what they show.
     */
    public static boolean reachesEndOf(InputFile file) {
        try (var lines = new LineScanner(file)) {
            sample(lines);
            return !lines.next();
        } catch (BadInputException noText) {
            return false;
        }
    }

    static Row split(long line, String text, char delimiter) {
        var cells = new CellSplitter(delimiter);
        byte[] bytes = (text + '"').getBytes(StandardCharsets.UTF_8);
        if (!cells.split(bytes, 0, bytes.length - 1)) {
            cells.split(bytes, 0, bytes.length); // The cell goes on in the next line; close it here.
        }
        var parser = new NumberParser(true);
        // One column past the limit is enough for the table to be refused when it is read.
        int count = Math.min(cells.count(), InputSizeLimits.COLUMNS + 1);
        return new Row(
                line,
                IntStream.range(0, count).mapToObj(cells::text).toList(),
                IntStream.range(0, count)
                        .mapToObj(cell -> cells.parse(cell, parser))
                        .toList(),
                Math.min(count, cells.filledCount()));
    }

    /** Returns the most common value. Of two that are equally common, it returns the larger. */
    private static int mostCommon(List<Integer> values) {
        Map<Integer, Integer> counts = new HashMap<>();
        values.forEach(value -> counts.merge(value, 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static boolean isNumeric(List<Row> rows, int column) {
        int balance = 0;
        for (Row row : rows) {
            balance += row.is(column, NumberParser.Kind.NUMBER) ? 1 : row.is(column, NumberParser.Kind.TEXT) ? -1 : 0;
        }
        return balance > 0;
    }

    /** Returns whether the row is data. A damaged row counts too, so that it is reported and not skipped as a title. */
    private boolean isData(Row row) {
        int numbers = 0;
        int words = 0;
        int gaps = 0;
        for (int column : numericColumns) {
            numbers += row.is(column, NumberParser.Kind.NUMBER) ? 1 : 0;
            words += row.is(column, NumberParser.Kind.TEXT) ? 1 : 0;
            gaps += row.is(column, NumberParser.Kind.MISSING)
                            && !row.cells().get(column).isEmpty()
                    ? 1
                    : 0;
        }
        return words == 0 ? numbers + gaps > 0 : numbers >= words;
    }

    /** Returns whether most lines, from the first with data on, are rows of one width. */
    boolean isRegular() {
        return isRegular;
    }

    /** Returns the usual number of cells in a row. */
    int width() {
        return width;
    }

    /** Returns the usual number of cells in a row, without empty cells at its end. */
    int filledWidth() {
        return filledWidth;
    }

    int numericColumnCount() {
        return numericColumns.length;
    }

    /** Returns the titles and the header, without comments. */
    List<Row> aboveData() {
        return rows.subList(0, firstData);
    }

    List<Row> data() {
        return rows.subList(firstData, rows.size());
    }
}
