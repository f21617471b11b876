package org.isopleth.web.ui;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.latex.LatexReader;

/**
 * One row of a pasted list, split into cells. Each line has its own form, since a table may be pasted under a typed list.
 *
 * @param line its number in the list, from 1
 */
record PublishedRow(int line, String typed, Form form, List<String> cells) {
    enum Form {
        LATEX,
        TABS,
        BARS,
        SEMICOLONS,
        COMMAS,
        /** A label and a value with no separator but blanks. It is one cell. */
        TEXT,
        /** A line that is marked as a heading. It is one cell, which is empty if it only ends a group. */
        HEADING
    }

    private static final String OPTION = "(?:\\[[^]]*])?";
    private static final Pattern COMMENT = Pattern.compile("(?<![\\\\\\d])%.*");
    private static final Pattern LAYOUT = Pattern.compile(
            "\\\\(?:begin|end|caption|label|c(?:line|midrule)|noalign|rule|(?:row|cell)color|[vh]space|setlength|(?:provide|renew)command)"
                    + "(?![a-zA-Z])\\*?(?:\\[[^]]*]|\\([lr]+\\)|" + LatexReader.ARGUMENT + ")*+"
                    + "|\\\\(?:hline|(?:top|mid|bottom)rule|addlinespace|centering|small|footnotesize|(?:start|end)data)(?![a-zA-Z])"
                    + OPTION);
    private static final Pattern SPAN = Pattern.compile("\\\\multi(?:column\\{(\\d{1,2})}|row\\{[^{}]*})"
            + LatexReader.ARGUMENT + " *(" + LatexReader.ARGUMENT + ")");
    private static final Pattern BOLD = Pattern.compile("\\*\\*.+\\*\\*|\\{?\\\\(?:textbf|textit|emph|bf|it)\\b.*}");

    /** Returns the rows of one line: none for a rule or a comment, and perhaps several in LaTeX. */
    static List<PublishedRow> of(int line, String typed) {
        String text = typed.replaceAll("\\p{Zs}", " ");
        if (text.matches("\\s*%.*|[-+=\\s]*|[-:\\s]*\\|[-:|\\s]*")) {
            return List.of();
        }
        String code = COMMENT.matcher(text).replaceFirst("");
        String content = LAYOUT.matcher(code).replaceAll("");
        List<String> rows = split(content, "\\\\");
        if (rows.size() > 1 || !content.equals(code) || SPAN.matcher(code).find() || hasNumbers(split(content, "&"))) {
            return rows.stream()
                    .map(row ->
                            row.replaceFirst("^\\*?\\[[-\\d. ]+[a-z]{2}]", "").strip())
                    .filter(row -> !row.matches("[&\\s]*"))
                    .map(row -> latex(line, row))
                    .toList();
        }
        return List.of(plain(line, text));
    }

    private static PublishedRow latex(int line, String row) {
        List<String> cells = new ArrayList<>();
        for (String cell : split(row, "&")) {
            Matcher span = SPAN.matcher(cell);
            if (!span.matches()) {
                cells.add(cell);
                continue;
            }
            String inside =
                    span.group(2).substring(1, span.group(2).length() - 1).strip();
            if (span.group(1) != null && row.replaceFirst("[&\\s]+$", "").equals(cell)) {
                return heading(line, row, LatexReader.plain(inside));
            }
            // The name of several columns is repeated over each. Anything else stands in the first.
            int more = span.group(1) == null ? 0 : Math.max(0, Integer.parseInt(span.group(1)) - 1);
            cells.add(inside);
            cells.addAll(
                    Collections.nCopies(more, cells.size() == 1 || PublishedCells.isNumeric(inside) ? "" : inside));
        }
        return new PublishedRow(line, row, cells.size() == 1 ? Form.TEXT : Form.LATEX, cells).orHeading();
    }

    private static PublishedRow plain(int line, String text) {
        String bare = text.strip();
        if (bare.endsWith(":") || bare.matches("#+ .*")) {
            return heading(line, bare, plainText(bare.replaceFirst("^#+ ", "")));
        }
        if (text.stripTrailing().contains("\t") && !bare.startsWith("|")) {
            List<String> cells =
                    Stream.of(text.split("\t", -1)).map(String::strip).toList();
            if (cells.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
                return new PublishedRow(line, bare, Form.TABS, unquoted(cells));
            }
        }
        if (!PublishedText.endsInValueSetApart(bare)) {
            String inside = bare.replaceAll("^\\||\\|$", "");
            for (Form form : List.of(Form.BARS, Form.SEMICOLONS, Form.COMMAS)) {
                List<String> cells = unquoted(split(inside, form == Form.BARS ? "|" : form == Form.COMMAS ? "," : ";"));
                if (cells.size() > 1
                        && (bare.startsWith("|") || hasNumbers(cells) || PublishedColumns.areNames(cells))) {
                    return new PublishedRow(line, bare, form, cells).orHeading();
                }
            }
        }
        return new PublishedRow(line, bare, Form.TEXT, List.of(bare)).orHeading();
    }

    private static PublishedRow heading(int line, String typed, String text) {
        return new PublishedRow(line, typed, Form.HEADING, List.of(text.replaceFirst("\\s*:$", "")));
    }

    /** A row whose only cell is bold or italic, and has no value, is a heading. */
    private PublishedRow orHeading() {
        return hasOneCell() && BOLD.matcher(cells.get(0)).matches() && !PublishedText.hasErrors(typed)
                ? heading(line, typed, textOf(cells.get(0)))
                : this;
    }

    boolean hasOneCell() {
        return cells.stream().skip(1).allMatch(String::isEmpty);
    }

    /** Returns a cell as a label, with no markup but its maths. */
    String textOf(String cell) {
        return form == Form.LATEX ? LatexReader.plain(cell) : plainText(cell);
    }

    /** Outside a LaTeX table, only text that is surely LaTeX is converted, so z~1 stays. */
    private static String plainText(String cell) {
        String text = cell.replaceFirst("^\\*\\*(.+)\\*\\*$", "$1");
        return text.replaceAll("\\$[^$]*\\$", "").matches(".*(\\\\|[\\p{L}.]~\\p{L}).*")
                ? LatexReader.plain(text)
                : text;
    }

    private static boolean hasNumbers(List<String> cells) {
        return cells.stream().skip(1).anyMatch(cell -> PublishedCells.isNumber(cell) || PublishedCells.isValue(cell));
    }

    private static List<String> unquoted(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.matches("\".*\"")
                        ? cell.substring(1, cell.length() - 1)
                                .replace("\"\"", "\"")
                                .strip()
                        : cell)
                .toList();
    }

    /** Splits at a separator, unless it is escaped or stands in braces, maths or a quoted cell. */
    private static List<String> split(String text, String separator) {
        Matcher token = Pattern.compile("(" + Pattern.quote(separator)
                        + ")|\\\\.|\\$[^$&]*+\\$|(?<![^,;\\s])\"[^\"]*+\"|" + LatexReader.ARGUMENT)
                .matcher(text);
        List<String> cells = new ArrayList<>();
        int start = 0;
        while (token.find()) {
            if (token.group(1) != null) {
                cells.add(text.substring(start, token.start()).strip());
                start = token.end();
            }
        }
        cells.add(text.substring(start).strip());
        return cells;
    }
}
