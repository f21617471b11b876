package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;

/** A {@code .ranges} file: on each line a name, two bounds, and perhaps a mark that the parameter is periodic. */
record RangesFile(String file, Map<String, List<Range>> byName) {
    static final RangesFile NONE = new RangesFile("", Map.of());

    /** The bounds on one line. Equal bounds mean a fixed value. */
    record Range(int line, double lower, double upper, boolean periodic) {
        boolean isFixed() {
            return lower == upper;
        }

        boolean agreesWith(Range other) {
            return lower == other.lower && upper == other.upper && periodic == other.periodic;
        }
    }

    static RangesFile read(InputFile file) {
        Map<String, List<Range>> byName = new LinkedHashMap<>();
        int number = 0;
        for (String line : LineScanner.ofCompanion(file)) {
            number++;
            String[] fields = NamesFile.fields(line, 4);
            if (fields.length > 0) {
                byName.computeIfAbsent(NamesFile.withoutStar(fields[0]), name -> new ArrayList<>())
                        .add(parse(file.name(), number, fields));
            }
        }
        return new RangesFile(file.name(), byName);
    }

    private static Range parse(String file, int line, String[] fields) {
        String name = ReaderMessages.quote(fields[0]);
        if (fields.length < 3) {
            throw BadInputException.at(
                    file, line, name + " needs a lower and an upper bound. Write N where there is none.");
        }
        double lower = bound(file, line, fields[1], Double.NEGATIVE_INFINITY);
        double upper = bound(file, line, fields[2], Double.POSITIVE_INFINITY);
        if (lower > upper || (lower == upper && Double.isInfinite(lower))) {
            throw BadInputException.at(
                    file,
                    line,
                    "the lower bound of " + name + ", " + lower + ", is not below its upper bound, " + upper
                            + ". Write the lower one first.");
        }
        boolean periodic = fields.length > 3 && isPeriodic(file, line, fields[3]);
        if (periodic && !(Double.isFinite(lower) && Double.isFinite(upper))) {
            throw BadInputException.at(
                    file, line, name + " is periodic, so it needs both bounds. Give the ends of one period.");
        }
        return new Range(line, lower, upper, periodic);
    }

    private static double bound(String file, int line, String text, double none) {
        double bound = text.equalsIgnoreCase("N") || text.equalsIgnoreCase("None") ? none : NumberParser.valueOf(text);
        if (Double.isNaN(bound)) {
            throw BadInputException.at(
                    file,
                    line,
                    ReaderMessages.quote(text)
                            + " is not a bound. Write a number with a decimal point, or N for none.");
        }
        return bound;
    }

    private static boolean isPeriodic(String file, int line, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "periodic", "t", "true" -> true;
            case "f", "false" -> false;
            default ->
                throw BadInputException.at(
                        file,
                        line,
                        ReaderMessages.quote(text) + " follows the bounds. Only the word periodic is allowed there.");
        };
    }

    /**
     * Returns the parameters with their bounds. Columns that share a name take the lines of that name in order, or all
     * take its only line.
     */
    List<Parameter> applyTo(List<Parameter> parameters) {
        Map<String, Integer> uses = new HashMap<>();
        List<Parameter> bounded = new ArrayList<>();
        for (Parameter parameter : parameters) {
            int use = uses.merge(parameter.name(), 1, Integer::sum);
            List<Range> ranges = byName.getOrDefault(parameter.name(), List.of());
            Range range = ranges.isEmpty() ? null : ranges.get(Math.min(use, ranges.size()) - 1);
            bounded.add(
                    range == null || range.isFixed()
                            ? parameter
                            : parameter.withBounds(new Bounds(range.lower(), range.upper()), range.periodic()));
        }
        byName.forEach((name, ranges) -> requireAgreement(name, ranges, uses.getOrDefault(name, 1)));
        return bounded;
    }

    private void requireAgreement(String name, List<Range> ranges, int used) {
        for (int extra = used; extra < ranges.size(); extra++) {
            Range earlier = ranges.get(used - 1);
            if (!ranges.get(extra).agreesWith(earlier)) {
                throw BadInputException.at(
                        file,
                        ranges.get(extra).line(),
                        ReaderMessages.quote(name) + " has other bounds on line " + earlier.line()
                                + ". Remove one of the two lines.");
            }
        }
    }

    Map<String, Double> fixedApartFrom(List<Parameter> columns) {
        Map<String, Double> fixed = new LinkedHashMap<>();
        byName.forEach((name, ranges) -> {
            if (ranges.get(0).isFixed()) {
                fixed.put(name, ranges.get(0).lower());
            }
        });
        columns.forEach(column -> fixed.remove(column.name()));
        return fixed;
    }
}
