package org.isopleth.web.ui;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.latex.Labels;
import org.isopleth.latex.LatexReader;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OptionValues;
import org.isopleth.summary.PublishedValue;
import org.isopleth.web.ui.PublishedColumns.Role;
import org.isopleth.web.ui.PublishedRow.Form;

/** Reads a pasted list row by row, and then tells which cells are labels and which are groups. */
final class PublishedListReader {
    private static final int LONGEST_LINE = 500;
    private static final int MAX_LINES = 1000;
    private static final int MAX_FAULTS_LISTED = 40;

    /**
     * What was understood.
     *
     * @param notes they say what was left out
     * @param faults one for each line that is refused, in their order
     */
    record Reading(List<PublishedList.Entry> entries, List<String> notes, List<String> faults) {}

    private record Fault(int line, String text) {}

    /** A row with a value, under its heading and its header. */
    private record Found(PublishedRow row, String heading, PublishedColumns columns, PublishedCells value) {
        String cell(int column) {
            return column < row.cells().size() ? row.cells().get(column) : "";
        }
    }

    private final PublishedColumns noHeader;
    private final Map<Form, PublishedColumns> headers = new EnumMap<>(Form.class);
    private final Map<Form, Found> firstOfTable = new EnumMap<>(Form.class);
    private final Set<Form> pastHeader = new HashSet<>();
    private final List<Found> found = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private String heading = "";
    private Optional<PublishedRow> unusedHeading = Optional.empty();

    private PublishedListReader(String parameter) {
        noHeader = new PublishedColumns(parameter, List.of());
    }

    static Reading read(String parameter, String text) {
        List<String> lines = text.lines().limit(MAX_LINES + 1).toList();
        if (lines.size() > MAX_LINES) {
            return new Reading(List.of(), List.of(), List.of("The list has over " + MAX_LINES + " lines."));
        }
        var reader = new PublishedListReader(parameter);
        for (int index = 0; index < lines.size() && reader.faults.size() <= MAX_FAULTS_LISTED; index++) {
            reader.addLine(index + 1, lines.get(index), index == 0 ? "" : lines.get(index - 1));
        }
        reader.startGroup("");
        List<PublishedList.Entry> entries = reader.entries();
        return new Reading(entries, reader.notes, reader.faultTexts());
    }

    private void addLine(int number, String line, String before) {
        if (line.length() > LONGEST_LINE && !line.startsWith("%")) {
            faults.add(new Fault(number, "Line " + number + " has over " + LONGEST_LINE + " characters."));
            return;
        }
        if (line.contains("\\begin{tabular")) {
            headers.remove(Form.LATEX);
            firstOfTable.remove(Form.LATEX);
            pastHeader.remove(Form.LATEX);
        }
        // This is how our own tables end a group.
        if (before.equals("\\hline") && line.equals("\\noalign{\\vskip 3pt}") && unusedHeading.isEmpty()) {
            heading = "";
        }
        for (PublishedRow row : PublishedRow.of(number, line)) {
            try {
                add(row);
            } catch (BadInputException refusal) {
                unusedHeading = Optional.empty();
                refuse(row, String.valueOf(refusal.getMessage()));
            }
        }
    }

    private void add(PublishedRow row) {
        String first = row.cells().get(0);
        if (row.form() == Form.HEADING || (row.hasOneCell() && !PublishedText.isLikeAValue(first))) {
            startGroup(row.form() == Form.HEADING ? first : row.textOf(first.replaceFirst("[,; ]+$", "")));
            unusedHeading = Optional.of(row).filter(unused -> !heading.isEmpty());
        } else if (row.hasOneCell()) {
            List<String> cells = PublishedText.labelAndValue(first);
            var split = new PublishedRow(row.line(), row.typed(), row.form(), cells);
            found.add(new Found(split, heading, noHeader, new PublishedCells(cells.get(1), 1, 1)));
            unusedHeading = Optional.empty();
        } else if (!pastHeader.contains(row.form())
                && row.cells().stream().allMatch(PublishedListReader::mayNameAColumn)) {
            headers.put(row.form(), headers.getOrDefault(row.form(), noHeader).and(row.cells()));
            notes.add("Line " + row.line() + " is taken as the names of the columns.");
            unusedHeading = Optional.empty();
        } else {
            addCells(row);
        }
    }

    private static boolean mayNameAColumn(String cell) {
        String text = PublishedValue.plain(cell);
        return text.matches("\\+/?-|±|(\\d\\d(\\.\\d+)? ?%|[123] ?(σ|\\\\sigma))\\D*|10\\^-?\\d+ ?[\\\\\\p{L}].*")
                || (!PublishedCells.isNumeric(cell) && !text.matches(".*(\\d\\.\\d|\\d ?±).*"));
    }

    private void addCells(PublishedRow row) {
        pastHeader.add(row.form());
        unusedHeading = Optional.empty();
        PublishedColumns columns = headers.getOrDefault(row.form(), noHeader);
        Optional<PublishedCells> value = PublishedCells.in(row, columns);
        if (value.isEmpty()) {
            notes.add("Line " + row.line() + " has no " + columns.parameter() + ", and is left out.");
            return;
        }
        var own = new Found(row, heading, columns, value.get());
        Found top = firstOfTable.computeIfAbsent(row.form(), form -> own);
        int column = own.value.first();
        int usual = top.value.first();
        // A row that leaves the usual column empty may have its value in the column of another quantity.
        boolean hasMoved = columns.names().isEmpty()
                ? column != usual
                        && (own.cell(usual).isEmpty() || top.cell(column).isEmpty())
                        && row.cells().size() == top.row.cells().size()
                : !columns.quantity(column).equals(columns.quantity(usual));
        if (hasMoved) {
            throw new BadInputException("Its value is not in the same column as that of line " + top.row.line() + ".");
        }
        checkHeader(columns, column);
        found.add(own);
    }

    /** Refuses a column that is plainly another parameter's, and notes any other name that is not the parameter's. */
    private void checkHeader(PublishedColumns columns, int column) {
        String quantity = columns.quantity(column);
        if (quantity.isEmpty() || columns.role(column) == Role.PARAMETER) {
            return;
        }
        String name = Labels.shortened(Labels.plain(columns.names().get(column)), 24);
        if (quantity.matches("[a-z]{1,6}\\d")
                && !quantity.startsWith(columns.parameter().toLowerCase(Locale.ROOT))) {
            throw new BadInputException("Its column is headed " + name + ", but the parameter is " + columns.parameter()
                    + ". Change one of them.");
        }
        String note = "The column " + name + " is taken as " + columns.parameter() + ".";
        if (!quantity.matches("values?|mean|median|cent(re|er)") && !notes.contains(note)) {
            notes.add(note);
        }
    }

    private void startGroup(String name) {
        unusedHeading.ifPresent(row -> refuse(row, "It has no value. If it is a heading, put values under it."));
        unusedHeading = Optional.empty();
        heading = name;
    }

    private void refuse(PublishedRow row, String cause) {
        faults.add(new Fault(
                row.line(),
                "Line " + row.line() + ", \"" + Labels.shortened(row.typed().replace('\t', ' '), 40) + "\": " + cause));
    }

    private List<PublishedList.Entry> entries() {
        int groups = groupColumn();
        List<PublishedList.Entry> entries = new ArrayList<>();
        Map<Integer, String> ignored = new TreeMap<>();
        String group = "";
        for (Found each : found) {
            // A spreadsheet names a group in its first column on its first row only.
            group = groups < 0 || each.row.form() == Form.TEXT
                    ? each.heading
                    : groups == 0 && each.cell(0).isEmpty() ? group : each.row.textOf(each.cell(groups));
            List<String> parts = new ArrayList<>();
            for (int column = 0; column < each.row.cells().size(); column++) {
                String cell = each.cell(column);
                if (cell.isEmpty()
                        || (column == groups && each.row.form() != Form.TEXT)
                        || (column >= each.value.first() && column <= each.value.last())) {
                    continue;
                }
                if (column < each.value.first() && (parts.isEmpty() || continuesLabel(each, column))) {
                    parts.add(each.row.textOf(cell));
                } else {
                    ignored.putIfAbsent(column, cell);
                }
            }
            String label = String.join(each.row.form() == Form.COMMAS ? ", " : " ", parts);
            try {
                if (label.isEmpty() || PublishedText.hasErrors(label)) {
                    throw new BadInputException(
                            label.isEmpty() ? "It has no label." : "It has a second value in its label.");
                }
                OptionValues.NONE.with(DatasetOptions.LABEL, label).with(DatasetOptions.GROUP, group);
                entries.add(new PublishedList.Entry(label, group, each.value.value()));
            } catch (BadInputException refusal) {
                refuse(each.row, String.valueOf(refusal.getMessage()));
            }
        }
        ignored.forEach((column, cell) ->
                notes.add("Column " + (column + 1) + " (" + Labels.shortened(cell, 24) + ") is ignored."));
        return entries;
    }

    private static boolean continuesLabel(Found each, int column) {
        String cell = each.cell(column);
        return each.columns.role(column) != Role.REFERENCE
                && !LatexReader.CITATION.matcher(cell).matches()
                && (cell.matches("\\d+\\w?") || !PublishedCells.isNumeric(cell));
    }

    /** Returns the column that the header calls the groups, or else the first of words that repeat, or −1. */
    private int groupColumn() {
        List<Found> rows =
                found.stream().filter(each -> each.row.form() != Form.TEXT).toList();
        if (rows.isEmpty() || rows.stream().anyMatch(each -> !each.heading.isEmpty())) {
            return -1;
        }
        Found top = rows.get(0);
        List<Integer> columns = IntStream.range(0, top.row.cells().size())
                .filter(column -> rows.stream()
                        .allMatch(each -> column > each.value.last()
                                || (column < each.value.first() && hasOtherLabel(each, column))))
                .boxed()
                .toList();
        return columns.stream()
                .filter(column -> top.columns.role(column) == Role.GROUP)
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> holdsGroups(rows, column))
                        .findFirst())
                .orElse(-1);
    }

    private static boolean hasOtherLabel(Found each, int column) {
        return IntStream.range(0, each.value.first())
                .anyMatch(other -> other != column
                        && !each.cell(other).isEmpty()
                        && !PublishedCells.isNumeric(each.cell(other))
                        && !LatexReader.CITATION.matcher(each.cell(other)).matches());
    }

    private static boolean holdsGroups(List<Found> rows, int column) {
        List<String> cells = rows.stream().map(each -> each.cell(column)).toList();
        long distinct =
                cells.stream().filter(cell -> !cell.isEmpty()).distinct().count();
        boolean isAfterValue = column > rows.get(0).value.last();
        return rows.get(0).columns.role(column) == Role.OTHER
                && !cells.get(0).isEmpty()
                && (column == 0 || !cells.contains(""))
                && distinct < cells.size()
                && (distinct > 1 || !isAfterValue)
                && cells.stream().noneMatch(cell -> PublishedCells.isReference(cell) || PublishedCells.isNumeric(cell));
    }

    private List<String> faultTexts() {
        List<String> texts = new ArrayList<>(faults.stream()
                .sorted(Comparator.comparingInt(Fault::line))
                .limit(MAX_FAULTS_LISTED)
                .map(Fault::text)
                .toList());
        if (faults.size() > MAX_FAULTS_LISTED) {
            texts.add("More lines are refused after these.");
        }
        if (found.size() > FigureSpec.MAX_PUBLISHED) {
            texts.add("The list has " + found.size() + " values, and the limit is " + FigureSpec.MAX_PUBLISHED + ".");
        }
        return texts;
    }
}
