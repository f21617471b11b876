package org.isopleth.formats;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.Folders;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.sampler.NamesFile;

/**
 * A square matrix of finite numbers, as in a {@code .covmat} file.
 *
 * @param names from the header or the first column; empty if there is neither
 */
public record MatrixFile(List<String> names, List<List<Double>> rows) {
    public MatrixFile {
        names = List.copyOf(names);
        rows = rows.stream().map(List::copyOf).toList();
    }

    public static MatrixFile read(Path file) {
        return of(TextFiles.lines(file), Folders.nameOf(file));
    }

    /**
     * Parses the content of a file.
     *
     * @param origin what messages call the text
     */
    public static MatrixFile parse(byte[] bytes, String origin) {
        return of(
                LineScanner.ofCompanion(new InputFile(
                        origin, origin, bytes.length, bytes.length, () -> new ByteArrayInputStream(bytes), null)),
                origin);
    }

    /** One line of the file, with its number for messages. */
    private record Line(String origin, int number, String text) {
        List<String> cells() {
            return cells(text.contains(";") ? ';' : text.contains(",") ? ',' : CellSplitter.WHITE_SPACE);
        }

        List<String> cells(char delimiter) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            CellSplitter cells = new CellSplitter(delimiter);
            if (!cells.split(bytes, 0, bytes.length)) {
                throw error("a quote is not closed. Close or remove it.");
            }
            return IntStream.range(0, cells.filledCount()).mapToObj(cells::text).toList();
        }

        /** Returns whether the line is a header. A row may start with a name too, but it continues with numbers. */
        boolean isHeader() {
            List<String> cells = cells();
            return cells.isEmpty()
                    || cells.get(0).isEmpty()
                    || cells.stream().skip(cells.size() > 1 ? 1 : 0).noneMatch(MatrixFile::isNumber);
        }

        /** Splits the line into names. The comma in a name such as theta[1,2] is not a delimiter. */
        List<String> names() {
            return text.replaceAll("\\[[\\d,]++]", "").matches("[^,;]*+") ? cells(CellSplitter.WHITE_SPACE) : cells();
        }

        BadInputException error(String cause) {
            return BadInputException.at(origin, number, cause);
        }
    }

    private static MatrixFile of(List<String> texts, String origin) {
        List<Line> headers = new ArrayList<>();
        List<Line> body = new ArrayList<>();
        boolean indexed = false;
        boolean started = false;
        for (int index = 0; index < texts.size(); index++) {
            String text = NumberParser.trim(texts.get(index));
            boolean comment = text.startsWith("#");
            Line line = new Line(origin, index + 1, comment ? text.substring(1) : text);
            if (line.text().isBlank() || (comment && started)) {
                continue;
            }
            if (comment) {
                headers.add(line);
            } else if (!started && line.isHeader()) {
                headers = new ArrayList<>(List.of(line));
                indexed = text.matches("(\"\")?[,;].*");
            } else {
                body.add(line);
            }
            started |= !comment;
        }
        if (body.isEmpty()) {
            throw new BadInputException(
                    origin + " has no rows of numbers. Give a square matrix, one row on each line.");
        }
        boolean rowsNamed = indexed || body.get(0).cells().stream().limit(1).noneMatch(MatrixFile::isNumber);
        List<List<Double>> rows =
                body.stream().map(line -> numbers(line, rowsNamed, body.size())).toList();
        List<String> rowNames =
                rowsNamed ? body.stream().map(line -> line.cells().get(0)).toList() : List.of();
        List<String> names = headers.isEmpty() ? rowNames : header(headers, body.size(), rowsNamed);
        // Rows in another order than the columns would make a wrong matrix that may still look right.
        for (int row = 0; row < rowNames.size(); row++) {
            if (!rowNames.get(row).equals(names.get(row)) && !isNumber(rowNames.get(row))) {
                throw body.get(row)
                        .error("the row is named " + ReaderMessages.quote(rowNames.get(row)) + ", but its column "
                                + ReaderMessages.quote(names.get(row)) + ". Give both the same order.");
            }
        }
        return new MatrixFile(names, rows);
    }

    /** Returns the names in the last line that has one for each column. */
    private static List<String> header(List<Line> candidates, int count, boolean rowsNamed) {
        for (int index = candidates.size() - 1; index >= 0; index--) {
            List<String> names = candidates.get(index).names();
            if (names.size() == count || (rowsNamed && names.size() == count + 1)) {
                return names.subList(names.size() - count, names.size()).stream()
                        .map(NamesFile::withoutStar)
                        .toList();
            }
        }
        Line last = candidates.get(candidates.size() - 1);
        throw last.error("the header has " + Numbers.count(last.names().size(), "name") + ", but the matrix has "
                + Numbers.count(count, "column") + ". Name each column, or remove the line.");
    }

    private static List<Double> numbers(Line line, boolean named, int count) {
        List<Double> numbers = new ArrayList<>();
        for (String cell : line.cells().stream().skip(named ? 1 : 0).toList()) {
            if (!isNumber(cell)) {
                throw line.error(ReaderMessages.quote(cell) + " is not a finite number with a decimal point.");
            }
            numbers.add(NumberParser.valueOf(cell));
        }
        if (numbers.size() != count) {
            throw line.error("the row has " + Numbers.count(numbers.size(), "number") + ", but the matrix has "
                    + Numbers.count(count, "row") + ". It must be square.");
        }
        return numbers;
    }

    private static boolean isNumber(String text) {
        return Double.isFinite(NumberParser.valueOf(text));
    }
}
