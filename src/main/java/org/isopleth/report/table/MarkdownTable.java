package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;

/** Writes a table of limits in GitHub's Markdown, escaped so that no user's text becomes markup. */
final class MarkdownTable {
    /**
     * An invisible character. GitHub finds mentions, addresses and emoji after it has read the escapes, so this is put
     * inside them.
     */
    private static final String WORD_JOINER = "&#8288;";

    private MarkdownTable() {}

    static String write(LimitTable table) {
        PrintedTable printed = PrintedTable.of(table);
        List<String> headings = new ArrayList<>(List.of(printed.corner()));
        List<RunColumns.Column> columns = new ArrayList<>();
        for (RunColumns run : printed.blocks()) {
            String group = run.group().isEmpty() ? "" : markdown(Labels.pieces(run.group())) + "<br>";
            String title = printed.titled() ? group + markdown(run.title()) + "<br>" : "";
            run.columns().forEach(column -> headings.add((title + column.heading()).replaceFirst("<br>$", "")));
            columns.addAll(run.columns());
        }
        StringBuilder text = new StringBuilder(line(headings) + "|:--|" + ":-:|".repeat(columns.size()) + "\n");
        for (int row = 0; row < printed.labels().size(); row++) {
            if (printed.startsSection(row, row - 1)) {
                String words = printed.sections().get(row).inWords();
                String heading = words.isEmpty() ? "" : "<b>" + markdown(Labels.pieces(words)) + "</b>";
                text.append("| " + heading + " |" + " |".repeat(columns.size()) + "\n");
            }
            List<String> cells =
                    new ArrayList<>(List.of(markdown(printed.labels().get(row))));
            for (RunColumns.Column column : columns) {
                cells.add(markdown(List.of(column.cells().get(row))));
            }
            text.append(line(cells));
        }
        for (int total = 0; total < printed.totals().size(); total++) {
            List<String> cells =
                    new ArrayList<>(List.of(markdown(List.of(printed.totals().get(total)))));
            for (RunColumns run : printed.blocks()) {
                cells.add(markdown(List.of(run.totals().get(total))));
                cells.addAll(Collections.nCopies(run.columns().size() - 1, ""));
            }
            text.append(line(cells));
        }
        return text + "\n" + inert(table.caption()) + "\n";
    }

    static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    static String markdown(List<Label> pieces) {
        return pieces.stream()
                .map(piece -> piece.math() ? maths(piece.text()) : inert(piece.text()))
                .collect(Collectors.joining());
    }

    /** Writes maths between backticks, where Markdown leaves it alone. A bar would still end the cell. */
    private static String maths(String tex) {
        String safe = tex.replace("\\|", "\\Vert ")
                .replace("|", "\\vert ")
                .replace("<", "\\lt ")
                .replace(">", "\\gt ")
                .replace("\\operatorname", "\\mathrm"); // GitHub refuses this command.
        return "$`" + safe + "`$";
    }

    static String inert(String text) {
        StringBuilder inert = new StringBuilder();
        for (int index = 0; index < text.length(); index++) {
            char c = text.charAt(index);
            boolean joinsOn = index + 1 < text.length() && text.charAt(index + 1) != ' ';
            inert.append(
                    switch (c) {
                        case '&' -> "&amp;";
                        case '<' -> "&lt;";
                        case '>' -> "&gt;";
                        case '|' -> "&#124;";
                        case '$' -> "<span>$</span>";
                        case '\\', '`', '*', '_', '[', ']', '~' -> "\\" + c;
                        case '@', '#', ':' -> c + (joinsOn ? WORD_JOINER : "");
                        case '.' -> text.regionMatches(true, index - 3, "www", 0, 3) ? WORD_JOINER + c : ".";
                        default -> Character.isISOControl(c) ? " " : String.valueOf(c);
                    });
        }
        return inert.toString();
    }
}
