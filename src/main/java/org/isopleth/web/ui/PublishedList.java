package org.isopleth.web.ui;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.latex.Labels;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OptionValues;
import org.isopleth.summary.PublishedValue;

/**
 * The published values of one parameter as a list that a user pastes: a label and a value on each line, with heading
 * lines or a column of groups. Tabs, commas, bars, ampersands or spaces may separate them.
 */
public record PublishedList(String parameter, List<Entry> entries) {
    private static final int LONGEST_LINE = 500;

    /** A comma between digits may be a decimal comma, so it separates only after a year or a word such as DR2. */
    private static final String SEPARATOR =
            "\\t|(?<!\\\\)[|;]|(?<= )&(?= )|(?<![\\d\\\\]),|(?<!\\\\),(?!\\d)|(?<=\\b(?:19|20)\\d\\d|\\p{L}\\d{1,4}),";

    private static final Pattern CELLS = Pattern.compile("[ \\p{Zs}]*+(?:" + SEPARATOR + ")[ \\p{Zs}]*+");
    private static final Pattern GAP = Pattern.compile(SEPARATOR + "|[ \\p{Zs}:=]");
    private static final Pattern LIKE_A_VALUE =
            Pattern.compile("[±<>≤≥\\t]|\\+ ?/?[-−]|\\\\pm|\\d[.,]\\d|\\s[-+]?\\d+$");

    /** A label that has errors, or ends in a number other than a year or a count, holds part of its value. */
    private static final Pattern PART_OF_A_VALUE = Pattern.compile(
            "±|\\+/?-|\\\\pm|\\^\\{\\+|(?:[\\s,][-+−]?\\d*\\.\\d+|\\s[-+−]\\d+|[\\t,;|] *\\d{1,3} *[\\t,;|])[ ,;|\\t]*$");

    private static final String NUMBER = "[-+−]?[\\d.]+(?:[eE][-+]?\\d+)?";

    public record Entry(String label, String group, String value) {}

    /**
     * A line with a value.
     *
     * @param before the text that comes before the value, as it was typed
     * @param after the cell that follows it, or an empty text
     */
    private record Line(int number, String heading, String before, String value, String after) {
        String label() {
            return before.replaceFirst("(?:[\\s\\p{Zs},;|:=–-]| &)+$", "").replaceFirst("^[|\\s]+", "");
        }

        /** Returns the label's two cells, if it has just two and a separator sets the value apart. */
        Optional<List<String>> twoCells() {
            List<String> cells = List.of(CELLS.split(before.replaceFirst("^ *\\|? *", ""), -1));
            return Optional.of(cells)
                    .filter(all -> all.size() == 3 && all.get(2).isEmpty());
        }
    }

    /** Reads a list. An error names its line. */
    public static PublishedList parse(String parameter, String text) {
        List<Line> lines = linesOf(text);
        if (lines.size() > FigureSpec.MAX_PUBLISHED) {
            throw new BadInputException(
                    "The list has " + lines.size() + " values, and the most is " + FigureSpec.MAX_PUBLISHED + ".");
        }
        int column = groupColumn(lines);
        List<Entry> entries = new ArrayList<>();
        for (Line line : lines) {
            List<String> cells = line.twoCells().orElse(List.of());
            String label = column < 0 ? line.label().replaceAll("\\t+", " ") : cells.get(1 - column);
            String group = column >= 0 ? cells.get(column) : line.after.isEmpty() ? line.heading : line.after;
            if (column == 0
                    && group.isEmpty()
                    && !entries.isEmpty()) { // A spreadsheet names a group on its first row only.
                group = entries.get(entries.size() - 1).group;
            }
            try {
                OptionValues.NONE.with(DatasetOptions.LABEL, label).with(DatasetOptions.GROUP, group);
            } catch (BadInputException tooLong) {
                throw new BadInputException("Line " + line.number + ": " + tooLong.getMessage(), tooLong);
            }
            entries.add(new Entry(unquoted(label), unquoted(group), line.value));
        }
        return new PublishedList(parameter, List.copyOf(entries));
    }

    private static String unquoted(String cell) {
        return cell.replaceFirst("^\"(.*)\"$", "$1").strip();
    }

    private static List<Line> linesOf(String text) {
        List<Line> lines = new ArrayList<>();
        String heading = "";
        int unusedHeading = 0;
        List<String> all = text.lines().toList();
        for (int number = 1; number <= all.size(); number++) {
            if (all.get(number - 1).length() > LONGEST_LINE) {
                throw new BadInputException("Line " + number + " has over " + LONGEST_LINE + " characters.");
            }
            String line = all.get(number - 1).stripTrailing().replaceFirst("\\s*(\\\\\\\\(\\[\\w+])?|\\|)$", "");
            boolean isMarked = line.endsWith(":") || line.strip().startsWith("#");
            Optional<Line> withValue = isMarked ? Optional.empty() : withValue(number, heading, line);
            boolean isColumnNames = number == 1
                    && !line.matches(".*\\d\\.\\d.*")
                    && line.matches("(?i).*[\\t,|;] *(value|.*error.*)\\b.*");
            if (withValue.isPresent()) {
                lines.add(withValue.get());
                unusedHeading = 0;
            } else if (!line.matches("[-|\\s]*|\\s*\\\\hline") && !isColumnNames) {
                if (!isMarked && LIKE_A_VALUE.matcher(line.strip()).find()) {
                    throw notUnderstood(number, line);
                }
                requireUsed(unusedHeading, heading);
                heading = line.replaceAll("^[#\\s]+|[:,;\\s]+$", "");
                unusedHeading = number;
            }
        }
        requireUsed(unusedHeading, heading);
        return lines;
    }

    private static void requireUsed(int line, String heading) {
        if (line > 0 && !heading.isEmpty()) {
            throw new BadInputException("Line " + line + ", \"" + Labels.shortened(heading, 40)
                    + "\", has no value. If it is a heading, put values under it.");
        }
    }

    private static BadInputException notUnderstood(int number, String line) {
        return new BadInputException("Line " + number + ", \"" + Labels.shortened(line.strip(), 60)
                + "\", is not understood. "
                + (line.matches(".*(±|\\+-|\\\\pm).*(±|\\+-|\\\\pm).*")
                        ? "Combine its errors into one."
                        : "Give a label and a value with no unit, as in " + PublishedValue.FORMS
                                + ". End a heading with a colon."));
    }

    /** Finds the longest value that ends the line, or that only a cell for its group follows. */
    private static Optional<Line> withValue(int number, String heading, String line) {
        List<MatchResult> separators = CELLS.matcher(line).results().toList();
        Optional<MatchResult> beforeGroup = separators.stream()
                .skip(Math.max(0, separators.size() - 1))
                .filter(last -> line.substring(last.end()).matches("[^%]*\\p{L}[^%]*"))
                .findFirst();
        Function<Integer, Optional<Line>> endingAt = end -> GAP.matcher(line.substring(0, end))
                .results()
                .flatMap(gap -> valueOf(line.substring(gap.end(), end)).stream()
                        .map(value -> new Line(
                                number,
                                heading,
                                line.substring(0, gap.end()),
                                value,
                                end < line.length()
                                        ? line.substring(
                                                beforeGroup.orElseThrow().end())
                                        : "")))
                .findFirst();

        return endingAt.apply(line.length())
                .or(() -> beforeGroup.flatMap(last -> endingAt.apply(last.start())))
                .filter(found -> !found.label().isEmpty()
                        && !PART_OF_A_VALUE.matcher(found.before).find());
    }

    /** Returns the text of a value. A spreadsheet may have its centre and its errors in cells of their own. */
    private static Optional<String> valueOf(String text) {
        List<String> cells = Arrays.stream(text.strip().split(" *[\\t;|] *|, +|,(?=[-+]|\\d+\\.)", -1))
                .toList();
        boolean isTwoNumbers = cells.size() == 2 && cells.stream().allMatch(cell -> cell.matches(NUMBER));
        return Optional.of(isTwoNumbers ? String.join(" +- ", cells) : String.join(" ", cells))
                .filter(value -> PublishedValue.read(value).isPresent());
    }

    /**
     * Returns which of two cells before each value is its group: the one that repeats, or else with tabs the first. It is
     * −1 if the list has no such column, as when the second cell is a year.
     */
    private static int groupColumn(List<Line> lines) {
        if (lines.isEmpty()
                || !lines.stream()
                        .allMatch(line -> line.heading.isEmpty()
                                && line.after.isEmpty()
                                && line.twoCells().isPresent())) {
            return -1;
        }
        long[] distinct = IntStream.range(0, 2)
                .mapToLong(column -> lines.stream()
                        .map(line -> line.twoCells().orElseThrow().get(column))
                        .distinct()
                        .count())
                .toArray();
        if (lines.stream().allMatch(line -> line.twoCells().orElseThrow().get(1).matches("\\d{4}\\w?"))) {
            return -1;
        }
        boolean tabbed = lines.get(0).before.contains("\t");
        return distinct[1] < distinct[0] ? 1 : distinct[0] < distinct[1] || tabbed ? 0 : -1;
    }

    /** Returns the values that some datasets have for a parameter. */
    public static PublishedList of(String parameter, List<DatasetSpec> datasets) {
        return new PublishedList(
                parameter,
                datasets.stream()
                        .filter(dataset -> dataset.values().containsKey(parameter))
                        .map(dataset -> new Entry(
                                dataset.titleOr("Published"),
                                dataset.group(),
                                dataset.values().getOrDefault(parameter, "")))
                        .toList());
    }

    /** Returns the list as text that reads back as it is. A colon alone ends a group. */
    public String text() {
        StringBuilder text = new StringBuilder();
        String group = "";
        for (Entry entry : entries) {
            if (!entry.group.equals(group)) {
                text.append(text.isEmpty() ? "" : "\n").append(entry.group).append(":\n");
                group = entry.group;
            }
            text.append(entry.label).append("   ").append(entry.value).append('\n');
        }
        return text.toString();
    }

    /**
     * Returns the datasets with these values in place of all that they had for the parameter. One whose label is in the
     * list keeps its style and its other values. The list stands where the first that it replaces stood.
     */
    public List<DatasetSpec> appliedTo(List<DatasetSpec> datasets) {
        List<DatasetSpec> rest = new ArrayList<>(datasets);
        List<DatasetSpec> listed = new ArrayList<>();
        for (Entry entry : entries) {
            Optional<DatasetSpec> old = rest.stream()
                    .filter(dataset -> dataset.isPublished()
                            && dataset.titleOr("Published").equals(entry.label))
                    .findFirst();
            old.ifPresent(rest::remove);
            DatasetSpec dataset = old.orElse(DatasetSpec.of("").with(DatasetOptions.LABEL, entry.label));
            boolean keepsGroup = entry.group.isEmpty() && !dataset.values().containsKey(parameter);
            Map<String, String> values = new LinkedHashMap<>(dataset.values());
            values.put(parameter, entry.value);
            listed.add(
                    dataset.withValues(values).with(DatasetOptions.GROUP, keepsGroup ? dataset.group() : entry.group));
        }
        int place = (int) datasets.stream()
                .takeWhile(
                        dataset -> rest.contains(dataset) && !dataset.values().containsKey(parameter))
                .count();
        rest.removeIf(dataset -> dataset.values().keySet().equals(Set.of(parameter)));
        rest.replaceAll(dataset -> {
            Map<String, String> values = new LinkedHashMap<>(dataset.values());
            values.remove(parameter);
            return dataset.withValues(values);
        });
        rest.addAll(Math.min(place, rest.size()), listed);
        return rest;
    }
}
