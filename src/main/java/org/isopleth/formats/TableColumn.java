package org.isopleth.formats;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.samples.BadInputException;

/** One column of a plain table: its values, and how many of its cells were numbers and how many text. */
final class TableColumn {
    private final String name;
    private final ColumnRole role;
    private final Map<String, Integer> chainLabels = new HashMap<>();
    private double[] values = {};
    private int numbers;
    private int words;
    private long firstWordLine;
    private String firstWord = "";

    TableColumn(String name) {
        this.name = name;
        role = ColumnRole.of(name);
    }

    /** Counts a cell and gives the value to store for it. Chains that are named by text get numbers. */
    double take(Lines line, Cells cells, int cell, NumberParser parser) {
        NumberParser.Kind kind = cells.parse(cell, parser);
        double value = parser.value();
        if (kind == NumberParser.Kind.NUMBER) {
            numbers++;
        } else if (kind == NumberParser.Kind.TEXT && words++ == 0) {
            firstWordLine = line.number();
            firstWord = cells.text(cell);
        }
        if (role == ColumnRole.PARAMETER) {
            return value;
        }
        if (role == ColumnRole.WEIGHT && !Weights.isValid(value)) {
            throw Weights.invalid(
                    line,
                    cells.text(cell),
                    "Repair the line, or rename the column " + Messages.quote(name) + " if it is a parameter.");
        }
        if (role == ColumnRole.LOG_WEIGHT && !(value < Double.POSITIVE_INFINITY)) {
            throw line.fault("the log-weight is " + Messages.quote(cells.text(cell))
                    + ", but must be a number or -inf. Repair or remove the line.");
        }
        if (role == ColumnRole.CHAIN && kind == NumberParser.Kind.TEXT) {
            return chainLabels.computeIfAbsent(cells.text(cell), label -> Integer.MIN_VALUE + chainLabels.size());
        }
        if (role == ColumnRole.CHAIN && Double.isNaN(value)) {
            throw line.fault(
                    "the column " + Messages.quote(name) + " does not say which chain the row belongs to. Fill it in.");
        }
        return value;
    }

    /** Some text among numbers is a damaged row, whose other cells cannot be trusted either. */
    void refuseStrayText(String file) {
        if (words > 0 && words <= numbers) {
            throw BadInputException.at(
                    file,
                    firstWordLine,
                    Messages.quote(firstWord) + " in the column " + Messages.quote(name)
                            + " is not a number. Repair or remove the line; an empty cell stands for a missing value.");
        }
    }

    String skippedAsText(String file) {
        return file + ": the column " + Messages.quote(name) + " was skipped, because it holds text, such as "
                + Messages.quote(firstWord) + " on line " + firstWordLine + ".";
    }

    String name() {
        return name;
    }

    ColumnRole role() {
        return role;
    }

    double[] values() {
        return values;
    }

    void setValues(double[] allValues) {
        values = allValues;
    }

    boolean isText() {
        return words > numbers;
    }

    boolean isBlank() {
        return words + numbers == 0;
    }

    boolean isWholeNumbers() {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    }

    boolean hasRepeats() {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return IntStream.range(1, sorted.length).anyMatch(row -> sorted[row] == sorted[row - 1]);
    }
}
