package org.isopleth.formats.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.WeightRules;
import org.isopleth.samples.ColumnRole;
import org.jspecify.annotations.Nullable;

/** One column of a table: its values, and how many of its cells were numbers and how many text. */
public final class TableColumn {
    private final String name;
    private final ColumnRole role;
    /** Text is stored as this number plus the place of that text among the labels. */
    private static final double FIRST_LABEL = Integer.MIN_VALUE;

    /** The distinct texts of a column, as far as there may be chains or variables. */
    private final Map<String, Integer> labels = new LinkedHashMap<>();

    private double[] values = {};
    private int numbers;
    private int words;
    private String file = "";
    private long firstWordLine;
    private String firstWord = "";
    private @Nullable BadInputException unfitForRole;

    TableColumn(String name, ColumnRole role) {
        this.name = name;
        this.role = role;
    }

    /** Returns a copy with the counts but without the values. */
    TableColumn copy() {
        var copy = new TableColumn(name, role);
        copy.labels.putAll(labels);
        copy.numbers = numbers;
        copy.words = words;
        copy.file = file;
        copy.firstWordLine = firstWordLine;
        copy.firstWord = firstWord;
        copy.unfitForRole = unfitForRole;
        return copy;
    }

    /** Joins the same column of several tables. This empties all but the first. */
    static TableColumn join(List<TableColumn> parts) {
        TableColumn whole = parts.get(0);
        if (parts.size() > 1) {
            parts.stream().skip(1).filter(TableColumn::isText).forEach(whole::adoptLabelsOf);
            whole.values = valuesOf(parts);
        }
        for (TableColumn part : parts.subList(1, parts.size())) {
            if (part.isText() != whole.isText() && !part.isBlank() && !whole.isBlank()) {
                throw (part.isText() ? part : whole).strayText();
            }
            part.values = new double[0];
            whole.numbers += part.numbers;
            whole.words += part.words;
            whole.unfitForRole = whole.unfitForRole == null ? part.unfitForRole : whole.unfitForRole;
        }
        return whole;
    }

    /** Gives the texts of the same column in another table the numbers that they have here. */
    private void adoptLabelsOf(TableColumn part) {
        double[] codes = part.labels.keySet().stream().mapToDouble(this::codeOf).toArray();
        Arrays.setAll(
                part.values,
                row -> part.isLabel(part.values[row])
                        ? codes[(int) (part.values[row] - FIRST_LABEL)]
                        : part.values[row]);
    }

    private double codeOf(String label) {
        boolean isFull =
                role != ColumnRole.CHAIN && labels.size() >= InputSizeLimits.COLUMNS && !labels.containsKey(label);
        return isFull ? Double.NaN : FIRST_LABEL + labels.computeIfAbsent(label, unseen -> labels.size());
    }

    private boolean isLabel(double value) {
        return value >= FIRST_LABEL && value < FIRST_LABEL + labels.size();
    }

    /** Returns a function that gives each value of the column as the file writes it. */
    DoubleFunction<String> texts() {
        List<String> known = List.copyOf(labels.keySet());
        return value -> isLabel(value) ? known.get((int) (value - FIRST_LABEL)) : Numbers.exact(value);
    }

    /** Concatenates the values. A stream is not used, since one of unknown length would hold up to three copies. */
    private static double[] valuesOf(List<TableColumn> parts) {
        double[] all = new double
                [Math.toIntExact(
                        parts.stream().mapToLong(part -> part.values.length).sum())];
        int offset = 0;
        for (TableColumn part : parts) {
            System.arraycopy(part.values, 0, all, offset, part.values.length);
            offset += part.values.length;
        }
        return all;
    }

    /** Counts a cell and returns the value to store for it. Text gets a number, since it may name a chain or a variable. */
    double take(LineScanner line, CellSplitter cells, int cell, NumberParser parser) {
        NumberParser.Kind kind = cells.parse(cell, parser);
        double value = parser.value();
        if (kind == NumberParser.Kind.NUMBER) {
            numbers++;
        } else if (kind == NumberParser.Kind.TEXT && words++ == 0) {
            file = line.file();
            firstWordLine = line.number();
            firstWord = cells.text(cell);
        }
        if (kind == NumberParser.Kind.TEXT && (role == ColumnRole.PARAMETER || role == ColumnRole.CHAIN)) {
            return codeOf(cells.text(cell));
        }
        if (role == ColumnRole.PARAMETER) {
            return value;
        }
        if (unfitForRole == null && !suits(value)) {
            unfitForRole = errorOf(line, cells, cell);
        }
        return value;
    }

    void countNumber() {
        numbers++;
    }

    boolean suits(double value) {
        return switch (role) {
            case WEIGHT -> WeightRules.isValid(value);
            case LOG_WEIGHT -> value < Double.POSITIVE_INFINITY;
            case CHAIN -> !Double.isNaN(value);
            default -> true;
        };
    }

    private BadInputException errorOf(LineScanner line, CellSplitter cells, int cell) {
        if (role == ColumnRole.WEIGHT) {
            return WeightRules.invalid(
                    line,
                    cells.text(cell),
                    "Repair the line, or rename the column " + ReaderMessages.quote(name) + " if it is a parameter.");
        }
        if (role == ColumnRole.LOG_WEIGHT) {
            return line.error("the log-weight is " + ReaderMessages.quote(cells.text(cell))
                    + ", but must be a number or -inf. " + ChainFiles.REPAIR);
        }
        return line.error("the column " + ReaderMessages.quote(name)
                + " does not say which chain the row belongs to. Fill it in.");
    }

    /**
     * Refuses a column of numbers that has some text. That shows a damaged row, whose other cells cannot be trusted
     * either.
     */
    void refuseStrayText() {
        if (words > 0 && words <= numbers) {
            throw strayText();
        }
    }

    private BadInputException strayText() {
        if (firstWord.equals(name)) {
            return BadInputException.at(
                    file,
                    firstWordLine,
                    "the header is repeated. If these are several chains, keep them in files named chain1, chain2, ..., or remove the line.");
        }
        return BadInputException.at(
                file,
                firstWordLine,
                ReaderMessages.quote(firstWord) + " in the column " + ReaderMessages.quote(name)
                        + " is not a number. Repair or remove the line; an empty cell stands for a missing value.");
    }

    /**
     * Returns the column in the role that its reader chose, or as unused if it holds text. The index gives it a name if
     * it has none.
     */
    ParsedColumn toColumn(ColumnRole settled, int index, List<String> warnings) {
        ParsedColumn column = new ParsedColumn(ParameterRules.named(name, index), settled, values);
        if (settled == ColumnRole.CHAIN && isBlank()) {
            return column.as(ColumnRole.UNUSED); // R's tools write NA where the chains are not known.
        }
        if (settled == role && unfitForRole != null) {
            throw unfitForRole;
        }
        if (!isText() || settled == ColumnRole.CHAIN) {
            return column;
        }
        Arrays.setAll(values, row -> isLabel(values[row]) ? Double.NaN : values[row]);
        if (settled == ColumnRole.UNUSED) {
            return column;
        }
        warnings.add(
                file + ": the column " + ReaderMessages.quote(name) + " was skipped, because it holds text, such as "
                        + ReaderMessages.quote(firstWord) + " on line " + firstWordLine + ".");
        return column.as(ColumnRole.UNUSED);
    }

    String name() {
        return name;
    }

    public ColumnRole role() {
        return role;
    }

    public double[] values() {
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

    boolean isWholeNumbersOrGaps() {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value) || Double.isNaN(value));
    }

    /** Returns whether it counts up, and starts again a few times. */
    boolean startsAgain() {
        long falls = IntStream.range(1, values.length)
                .filter(row -> !(values[row] > values[row - 1]))
                .count();
        return !isText() && falls > 0 && falls * falls < values.length / 20 && hasRepeats();
    }

    boolean hasRepeats() {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return IntStream.range(1, sorted.length).anyMatch(row -> sorted[row] == sorted[row - 1]);
    }
}
