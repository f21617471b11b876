package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.latex.LatexText;

/** Writes a table of limits as LaTeX: one tabular to put in a paper, or a document with a tabular for each page. */
final class LatexTable {
    /**
     * Fallback definitions of the commands that a label may have but plain LaTeX lacks. A package's own take
     * precedence.
     */
    private static final List<String> FALLBACK_COMMANDS = List.of(
            "\\providecommand{\\text}[1]{\\textrm{#1}}",
            "\\providecommand{\\tfrac}[2]{{\\textstyle\\frac{#1}{#2}}}",
            "\\providecommand{\\mathbb}[1]{\\mathbf{#1}}",
            "\\providecommand{\\boldsymbol}[1]{\\mbox{\\boldmath$#1$}}",
            "\\providecommand{\\operatorname}[1]{\\mathop{\\mathrm{#1}}\\nolimits}");

    /** TeX measures the table and shrinks it to fit, so nothing is clipped even if our estimate of a width is wrong. */
    static final String PREAMBLE = """
            \\documentclass{article}
            \\usepackage[a4paper,PAPER,margin=2cm]{geometry}
            \\usepackage{amsmath,amssymb,graphicx}
            \\setlength{\\parindent}{0pt}
            \\newsavebox{\\measured}
            % \\fit{width}{content} shrinks what is wider than that.
            \\newcommand{\\fit}[2]{\\sbox{\\measured}{#2}%
              \\ifdim\\wd\\measured>#1\\resizebox{#1}{!}{\\usebox{\\measured}}\\else\\usebox{\\measured}\\fi}
            % \\sheet{tabular}{caption} keeps them together, within one page.
            \\newcommand{\\sheet}[2]{%
              \\sbox{\\measured}{\\parbox[b]{\\textwidth}{\\raggedright\\fit{\\textwidth}{#1}\\par\\medskip\\small #2}}%
              \\ifdim\\ht\\measured>0.98\\textheight\\resizebox{!}{0.98\\textheight}{\\usebox{\\measured}}%
              \\else\\usebox{\\measured}\\fi\\par\\vspace{1cm}}
            \\begin{document}
            """;

    /**
     * A page layout. Its width is in digits, and is a fifth more than the page holds, so a full block of runs is shrunk
     * a little.
     */
    private record Page(String orientation, int width, int rows) {
        static final Page UPRIGHT = new Page("portrait", 135, 40);
        static final Page SIDEWAYS = new Page("landscape", 204, 25);
    }

    /** The width in digits, about 5 cm, beyond which a label or title is shrunk in a document. */
    private static final int WIDEST_LABEL = 28;

    private static final int COLUMN_GAP = 3;
    /** A label is cut to this many characters, since TeX cannot measure a box of over five metres. */
    private static final int LONGEST_LABEL = 300;

    /** A longtable's caption stands inside it, where an author cannot put one without editing the file. */
    private static final String CAPTION_HOOK = """
            % For a caption, write before it: \\def\\limitscaption{\\caption{...}\\label{...}\\\\}
            \\providecommand{\\limitscaption}{}%
            """;

    private final PrintedTable printed;
    private final boolean paged;
    private final boolean booktabs;
    private final boolean longtable;

    private LatexTable(LimitTable table, boolean paged) {
        printed = PrintedTable.of(table);
        this.paged = paged;
        booktabs = table.extras().style().has(TableStyle.Part.BOOKTABS);
        longtable = table.extras().style().has(TableStyle.Part.LONGTABLE);
    }

    static String fragment(LimitTable table) {
        LatexTable writer = new LatexTable(table, false);
        List<Integer> rows =
                IntStream.range(0, writer.printed.labels().size()).boxed().toList();
        String tabular = writer.tabular(writer.printed.blocks(), rows, true);
        return "% " + LatexText.escape(table.caption()) + "\n"
                + (writer.packages().isEmpty() ? "" : "% The preamble needs " + writer.packages())
                + (writer.longtable ? CAPTION_HOOK : "")
                + fallbacksFor(tabular) + tabular + "\n";
    }

    /** Returns the line that loads the packages which were asked for, or nothing. */
    private String packages() {
        String names = (booktabs ? ",booktabs" : "") + (longtable ? ",longtable" : "");
        return names.isEmpty() ? "" : "\\usepackage{" + names.substring(1) + "}\n";
    }

    /** Returns the fallback definitions that this LaTeX needs. */
    static String fallbacksFor(String tabular) {
        return FALLBACK_COMMANDS.stream()
                .filter(line -> tabular.matches("(?s).*\\" + line.split("[{}]", -1)[1] + "(?![a-zA-Z]).*"))
                .map(line -> line + "%\n")
                .collect(Collectors.joining());
    }

    static String document(LimitTable table) {
        LatexTable writer = new LatexTable(table, true);
        Page layout = writer.blocks(Page.UPRIGHT).size()
                        > writer.blocks(Page.SIDEWAYS).size()
                ? Page.SIDEWAYS
                : Page.UPRIGHT;
        StringBuilder document = new StringBuilder(PREAMBLE.replace("PAPER", layout.orientation())
                .replace("\\setlength{\\parindent}", writer.packages() + "\\setlength{\\parindent}"));
        String caption = LatexText.escape(table.caption());
        for (List<RunColumns> block : writer.blocks(layout)) {
            List<Integer> rows = IntStream.range(0, writer.printed.labels().size())
                    .filter(row -> block.stream().anyMatch(run -> run.hasAnyIn(row)))
                    .boxed()
                    .toList();
            if (writer.longtable) { // It cannot be shrunk to fit, so it has a smaller type.
                document.append("\n{\\footnotesize\\setlength{\\tabcolsep}{4pt}\n" + writer.tabular(block, rows, true))
                        .append("}\n{\\small " + caption + "\\par}\n");
                continue;
            }
            for (int from = 0; from < Math.max(1, rows.size()); from += layout.rows()) {
                int to = Math.min(rows.size(), from + layout.rows());
                document.append("\n\\sheet{%\n" + writer.tabular(block, rows.subList(from, to), to == rows.size()))
                        .append("}{" + caption + "}\n");
            }
        }
        return document + "\n\\end{document}\n";
    }

    /** Splits the runs into blocks that each fit across a page. */
    private List<List<RunColumns>> blocks(Page layout) {
        int labels = printed.labels().stream()
                .mapToInt(LatexTable::width)
                .reduce(printed.corner().length(), Math::max);
        int room = (longtable ? layout.width() * 9 / 10 : layout.width()) - Math.min(labels, WIDEST_LABEL) - COLUMN_GAP;
        List<List<RunColumns>> blocks = new ArrayList<>();
        int used = room;
        for (RunColumns run : printed.blocks()) {
            int columns = run.columns().stream().mapToInt(LatexTable::width).sum();
            int width = Math.max(columns, Math.min(width(run.title()), WIDEST_LABEL) + COLUMN_GAP);
            if (used + width > room) {
                blocks.add(new ArrayList<>());
                used = 0;
            }
            blocks.get(blocks.size() - 1).add(run);
            used += width;
        }
        return blocks;
    }

    private static int width(RunColumns.Column column) {
        return COLUMN_GAP
                + column.cells().stream()
                        .mapToInt(cell -> width(List.of(cell)))
                        .reduce(column.heading().length(), Math::max);
    }

    /** Estimates a width in digits. A command counts as one, and a subscript shares the room of its superscript. */
    private static int width(List<Label> pieces) {
        return pieces.stream()
                .map(piece -> piece.math()
                        ? piece.text()
                                .replaceAll("}_\\{[^{}]*}|\\\\(left|right|mathrm|rm|,)", "")
                                .replaceAll("\\\\[a-zA-Z]+", "x")
                                .replaceAll("[{}^_]", "")
                        : piece.text())
                .mapToInt(String::length)
                .sum();
    }

    private String tabular(List<RunColumns> runs, List<Integer> rows, boolean withTotals) {
        List<RunColumns.Column> columns =
                runs.stream().flatMap(run -> run.columns().stream()).toList();
        String environment = longtable ? "longtable" : "tabular";
        String head = head(runs);
        String foot = booktabs ? "\\bottomrule\n" : "\\hline\n";
        StringBuilder text = new StringBuilder("\\begin{" + environment + "}{l" + "c".repeat(columns.size()) + "}\n");
        text.append(
                longtable
                        ? (paged ? "" : "\\limitscaption\n" + head + "\\endfirsthead\n") + head + "\\endhead\n" + foot
                                + "\\endfoot\n"
                        : head);
        int before = -1;
        for (int row : rows) {
            text.append(before >= 0 && printed.startsSection(row, before) ? rule() : "");
            String heading = printed.headingAbove(row, before);
            if (!heading.isEmpty()) {
                text.append("\\multicolumn{" + (columns.size() + 1) + "}{l}{\\textbf{"
                        + label(Labels.pieces(heading), 10) + "}} \\\\" + (longtable ? "*" : "") + "[2pt]\n");
            }
            before = row;
            text.append(label(printed.labels().get(row), 5));
            for (RunColumns.Column column : columns) {
                text.append(" & " + column.cells().get(row).latex());
            }
            text.append(" \\\\[3pt]\n");
        }
        for (int total = 0; withTotals && total < printed.totals().size(); total++) {
            text.append((total == 0 ? rule() : "") + printed.totals().get(total).latex());
            for (RunColumns run : runs) {
                text.append(
                        spanning(run.columns().size(), run.totals().get(total).latex()));
            }
            text.append(" \\\\[3pt]\n");
        }
        return text + (longtable ? "" : foot) + "\\end{" + environment + "}";
    }

    /** The skip also keeps a label that starts with a bracket from being read as the rule's width. */
    private String rule() {
        return booktabs ? "\\midrule\n\\noalign{\\vskip 1pt}\n" : "\\hline\n\\noalign{\\vskip 3pt}\n";
    }

    private String head(List<RunColumns> runs) {
        StringBuilder text = new StringBuilder(booktabs ? "\\toprule\n" : "\\hline\n");
        text.append(groupsAbove(runs));
        if (printed.titled()) {
            StringBuilder rules = new StringBuilder();
            int column = 2;
            for (RunColumns run : runs) {
                int span = run.columns().size();
                text.append(spanning(span, label(run.title(), Math.max(5, 2 * span))));
                rules.append(span > 1 ? ruleUnder(column, span) : "");
                column += span;
            }
            text.append(" \\\\\n" + rules);
        }
        text.append(printed.corner());
        runs.forEach(run -> run.columns().forEach(column -> text.append(" & " + LatexText.escape(column.heading()))));
        return text + " \\\\\n" + rule();
    }

    /** Returns the line of headings over the blocks of each group, which is empty if there are no groups. */
    private String groupsAbove(List<RunColumns> runs) {
        StringBuilder line = new StringBuilder();
        StringBuilder rules = new StringBuilder();
        int column = 2;
        int span = 0;
        for (int k = 0; k < runs.size(); k++) {
            String group = runs.get(k).group();
            span += runs.get(k).columns().size();
            if (k + 1 == runs.size() || !runs.get(k + 1).group().equals(group)) {
                line.append(spanning(span, "\\textbf{" + label(Labels.pieces(group), Math.max(5, 2 * span)) + "}"));
                rules.append(group.isEmpty() ? "" : ruleUnder(column, span));
                column += span;
                span = 0;
            }
        }
        return runs.stream().allMatch(run -> run.group().isEmpty()) ? "" : line + " \\\\\n" + rules;
    }

    private String ruleUnder(int column, int span) {
        String columns = "{" + column + "-" + (column + span - 1) + "}\n";
        return booktabs ? "\\cmidrule(lr)" + columns : "";
    }

    private static String spanning(int columns, String cell) {
        return " & \\multicolumn{" + columns + "}{c}{" + cell + "}";
    }

    /** Returns the pieces as LaTeX, cut short if they are very long. */
    static String latexOf(List<Label> pieces) {
        StringBuilder latex = new StringBuilder();
        for (Label piece : pieces) {
            int room = LONGEST_LABEL - latex.length();
            if (room <= 0) {
                latex.append("...");
                break;
            }
            String written = piece.latex();
            for (int kept = room; !piece.math() && written.length() > room && kept > 0; kept /= 2) {
                written = LatexText.escape(Labels.shortened(piece.text(), kept));
            }
            latex.append(written);
        }
        return latex.toString();
    }

    private String label(List<Label> pieces, int centimetres) {
        String latex = latexOf(pieces);
        boolean mayBeWide = width(pieces) > WIDEST_LABEL / 2 || latex.length() > 2 * WIDEST_LABEL;
        return paged && mayBeWide ? "\\fit{" + centimetres + "cm}{" + latex + "}" : latex;
    }
}
