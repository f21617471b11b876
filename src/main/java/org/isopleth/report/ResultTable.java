package org.isopleth.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;

/**
 * A small table of results, whose first column heads the rows.
 *
 * @param caption plain text that says what the table holds
 * @param notes plain sentences that belong under the table, such as why a cell is empty
 */
public record ResultTable(String caption, List<Cell> header, List<List<Cell>> rows, List<String> notes) {

    /**
     * One cell.
     *
     * @param pieces how it is typeset
     * @param plain how it is written as text
     * @param value the number at full precision, for CSV; NaN if the cell is only text
     * @param error one standard deviation of the value, or NaN
     */
    public record Cell(List<Label> pieces, String plain, double value, double error) {
        public static final Cell EMPTY = text("");

        public static Cell text(String text) {
            return new Cell(List.of(new Label(text, false)), text, Double.NaN, Double.NaN);
        }

        /** Returns a run's title, which may have maths between dollar signs. */
        public static Cell title(String title) {
            return new Cell(Labels.pieces(title), Labels.plain(title), Double.NaN, Double.NaN);
        }

        /** Returns maths that the program wrote. It must hold no user's text. */
        public static Cell maths(String tex, String plain) {
            return new Cell(List.of(new Label(tex, true)), plain, Double.NaN, Double.NaN);
        }

        /** Returns a number with this many decimals, or an empty cell if it is not finite. */
        public static Cell number(double value, int decimals) {
            if (!Double.isFinite(value)) {
                return EMPTY;
            }
            String digits = BigDecimal.valueOf(value)
                    .setScale(decimals, RoundingMode.HALF_UP)
                    .toPlainString();
            return maths(digits, digits).of(value, Double.NaN);
        }

        /** Returns an upper bound with this many decimals, or an empty cell if it is not finite. */
        public static Cell atMost(double value, int decimals) {
            String digits = number(value, decimals).plain;
            return digits.isEmpty()
                    ? EMPTY
                    : maths("\\le " + digits, "≤ " + digits).of(value, Double.NaN);
        }

        /** Returns a value with its error. Both are rounded to two figures of the error, but to at most three decimals. */
        public static Cell measured(double value, double error) {
            if (!Double.isFinite(value) || !(error > 0) || Double.isInfinite(error)) {
                return number(value, 2);
            }
            int decimals = (int) Math.max(0, Math.min(3, 1 - Math.floor(Math.log10(error))));
            String centre = number(value, decimals).plain;
            String spread = number(Math.max(error, 0.001), decimals).plain;
            return maths(centre + "\\pm " + spread, centre + " ± " + spread).of(value, error);
        }

        /** Returns the same cell, standing for this value and error in CSV. */
        public Cell of(double newValue, double newError) {
            return new Cell(pieces, plain, newValue, newError);
        }
    }

    /** Returns the table without the columns, after the first, in which every cell is empty. */
    public ResultTable withoutEmptyColumns() {
        List<Integer> kept = IntStream.range(0, header.size())
                .filter(column -> column == 0
                        || rows.stream().anyMatch(row -> !row.get(column).plain.isEmpty()))
                .boxed()
                .toList();
        UnaryOperator<List<Cell>> pick = row -> kept.stream().map(row::get).toList();
        return new ResultTable(
                caption, pick.apply(header), rows.stream().map(pick).toList(), notes);
    }

    public ResultTable withMoreNotes(List<String> more) {
        return new ResultTable(
                caption,
                header,
                rows,
                Stream.concat(notes.stream(), more.stream()).distinct().toList());
    }

    /** Returns the table in aligned columns, and then its notes. */
    public String text() {
        TextTable table = new TextTable();
        Stream.concat(Stream.of(header), rows.stream())
                .forEach(row -> table.add(row.stream().map(Cell::plain).toList()));
        return table + (notes.isEmpty() ? "" : "\n" + String.join("\n", notes) + "\n");
    }
}
