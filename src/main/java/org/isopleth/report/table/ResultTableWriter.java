package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.Csv;
import org.isopleth.latex.LatexText;
import org.isopleth.report.ResultTable;

/** Writes the tables of a report in each {@link TableFormat}. */
final class ResultTableWriter {
    private static final int ROWS_ON_A_PAGE = 40;

    private ResultTableWriter() {}

    static String fragment(ResultTable table) {
        String tabular = tabular(table, table.rows());
        return Stream.concat(Stream.of(table.caption()), table.notes().stream())
                        .map(line -> "% " + LatexText.escape(line) + "\n")
                        .collect(Collectors.joining())
                + LatexTable.fallbacksFor(tabular) + tabular + "\n";
    }

    static String document(List<ResultTable> tables) {
        StringBuilder document = new StringBuilder(LatexTable.PREAMBLE.replace("PAPER", "portrait"));
        for (ResultTable table : tables) {
            int rows = table.rows().size();
            for (int from = 0; from < Math.max(1, rows); from += ROWS_ON_A_PAGE) {
                int to = Math.min(rows, from + ROWS_ON_A_PAGE);
                document.append("\n\\sheet{%\n" + tabular(table, table.rows().subList(from, to)))
                        .append("}{" + LatexText.escape(table.caption()) + "}\n");
            }
            table.notes().forEach(note -> document.append("\n{\\small " + LatexText.escape(note) + "\\par}\n"));
            document.append("\\vspace{1cm}\n");
        }
        return document + "\n\\end{document}\n";
    }

    private static String tabular(ResultTable table, List<List<ResultTable.Cell>> rows) {
        return "\\begin{tabular}{l" + "c".repeat(table.header().size() - 1) + "}\n\\hline\n\\noalign{\\vskip 2pt}\n"
                + latexLine(table.header()) + "\\hline\n\\noalign{\\vskip 3pt}\n"
                + rows.stream().map(ResultTableWriter::latexLine).collect(Collectors.joining())
                + "\\hline\n\\end{tabular}";
    }

    private static String latexLine(List<ResultTable.Cell> cells) {
        return cells.stream().map(cell -> LatexTable.latexOf(cell.pieces())).collect(Collectors.joining(" & "))
                + " \\\\[3pt]\n";
    }

    static String markdown(ResultTable table) {
        Function<List<ResultTable.Cell>, String> line = cells -> MarkdownTable.line(cells.stream()
                .map(cell -> MarkdownTable.markdown(cell.pieces()))
                .toList());
        return line.apply(table.header()) + "|:--|"
                + ":-:|".repeat(table.header().size() - 1) + "\n"
                + table.rows().stream().map(line).collect(Collectors.joining())
                + Stream.concat(Stream.of(table.caption()), table.notes().stream())
                        .map(text -> "\n" + MarkdownTable.inert(text) + "\n")
                        .collect(Collectors.joining());
    }

    /** Numbers are at full precision. A column with errors is followed by a column of them. */
    static String csv(ResultTable table) {
        IntPredicate hasErrors = column -> table.rows().stream()
                .anyMatch(row -> Double.isFinite(row.get(column).error()));
        StringBuilder text = new StringBuilder();
        for (int row = -1; row < table.rows().size(); row++) {
            List<String> line = new ArrayList<>();
            for (int column = 0; column < table.header().size(); column++) {
                ResultTable.Cell cell = (row < 0 ? table.header() : table.rows().get(row)).get(column);
                line.add(Double.isFinite(cell.value()) ? Csv.number(cell.value()) : Csv.text(cell.plain()));
                if (hasErrors.test(column)) {
                    line.add(row < 0 ? Csv.text(cell.plain() + " error") : Csv.number(cell.error()));
                }
            }
            text.append(Csv.line(line));
        }
        return text.toString();
    }
}
