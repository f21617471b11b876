package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formula.Formula;
import org.isopleth.samples.DefaultLabels;
import org.isopleth.samples.Parameter;

/** The parameters in MontePython's {@code log.param}. It is Python, but is only matched as text.
 *
 * @param columns the parameters that have columns, in the order of a Markov chain's: sampled ones, then derived ones
 * @param inFileOrder the same in the order of the file, which a converted nested run has
 */
record LogParam(List<Entry> columns, List<Entry> inFileOrder, Map<String, Double> fixed) {
    static final String FILE = "log.param";

    private static final Pattern ASSIGNMENT =
            Pattern.compile("data\\.parameters\\s*\\[\\s*['\"](.+?)['\"]\\s*]\\s*=\\s*\\[([^]]*).*");
    private static final int FIELDS = 6;

    /**
     * One parameter's entry. {@code lower} and {@code upper} are in the units of the column, and are NaN for no bound.
     */
    record Entry(String name, double start, double lower, double upper, double step, double scale, String role) {
        /**
         * Returns the parameter. A bound of -1 means none, but only some versions tell that from -1.0, so the samples
         * decide whether it is a real bound.
         */
        Parameter describe(String suppliedLabel, double[] values) {
            Parameter parameter = ParameterRules.bounded(
                            Parameter.named(name),
                            lower == -1 && Arrays.stream(values).anyMatch(value -> value < -1) ? Double.NaN : lower,
                            upper == -1 && Arrays.stream(values).anyMatch(value -> value > -1) ? Double.NaN : upper,
                            false)
                    .withRenames(List.of(name.replace("*", "")))
                    .withScale(scale)
                    .withLabel(label(suppliedLabel));
            return role.startsWith("derived") ? parameter.asDerived() : parameter;
        }

        /**
         * Returns the label. A supplied label starts with the scale, but the column is the physical value divided by
         * that scale.
         */
        private String label(String supplied) {
            String bare = scale == 1 ? supplied : supplied.replaceFirst("^(10\\^\\{[+-]?\\d+}|\\d+\\s*~)", "");
            // MontePython makes its labels from the names, and ours for a name are set better.
            boolean isMadeFromName = bare.replaceAll("[^A-Za-z0-9]", "").equals(name.replaceAll("[^A-Za-z0-9]", ""));
            String symbol =
                    bare.isEmpty() || isMadeFromName ? DefaultLabels.of(name).orElse(bare) : bare;
            if (scale == 1) {
                return symbol;
            }
            double power = -Math.log10(scale);
            String unscaled = symbol.isEmpty() ? DefaultLabels.upright(name) : symbol;
            return Math.abs(power - Math.rint(power)) < 1e-9
                    ? "10^{" + Math.round(power) + "}\\," + unscaled
                    : unscaled + "/" + DefaultLabels.upright(Numbers.brief(scale, 6));
        }
    }

    static LogParam read(InputFile file) {
        Map<String, Entry> byName = new LinkedHashMap<>();
        List<String> lines = LineScanner.ofCompanion(file);
        for (int line = 0; line < lines.size(); line++) {
            Matcher assignment = ASSIGNMENT.matcher(NamesFile.withoutComment(lines.get(line)));
            if (assignment.matches()) {
                byName.put(assignment.group(1), entry(assignment.group(1), assignment.group(2), file, line + 1));
            }
        }
        Map<String, Double> fixed = new LinkedHashMap<>();
        List<Entry> columns = new ArrayList<>();
        for (Entry entry : byName.values()) {
            if (!entry.role().startsWith("derived") && entry.step() != 0) {
                columns.add(entry);
            } else if (!entry.role().startsWith("derived") && Double.isFinite(entry.start())) {
                fixed.put(entry.name(), entry.start() * entry.scale());
            }
        }
        for (String role : List.of("derived", "derived_lkl")) {
            byName.values().stream().filter(entry -> entry.role().equals(role)).forEach(columns::add);
        }
        return new LogParam(
                columns, byName.values().stream().filter(columns::contains).toList(), fixed);
    }

    /** Returns the parameters with what their entries say, matched by name. The values are those of each parameter's column. */
    List<Parameter> describe(List<Parameter> listed, double[][] values) {
        return IntStream.range(0, listed.size())
                .mapToObj(index -> columns.stream()
                        .filter(entry -> entry.name()
                                .replace("*", "")
                                .equals(listed.get(index).name().replace("*", "")))
                        .findFirst()
                        .map(entry -> entry.describe(listed.get(index).label(), values[index]))
                        .orElse(listed.get(index)))
                .toList();
    }

    /** Adds a note on the columns that are stored with a scale, if there are any. */
    ParsedRun noteScales(ParsedRun parsed) {
        List<String> scaled = columns.stream()
                .filter(entry -> entry.scale() != 1)
                .map(entry -> entry.name() + " × " + Numbers.brief(entry.scale(), 6))
                .toList();
        return scaled.isEmpty()
                ? parsed
                : parsed.note("Values are as stored, and the labels show the factor. The physical values are "
                        + String.join(", ", scaled) + ".");
    }

    private static Entry entry(String name, String list, InputFile file, int line) {
        String[] fields = list.split(",");
        try {
            if (fields.length < FIELDS) {
                throw new BadInputException("it has " + Numbers.count(fields.length, "field"));
            }
            return new Entry(
                    name,
                    number(fields[0]),
                    bound(fields[1]),
                    bound(fields[2]),
                    number(fields[3]),
                    number(fields[4]),
                    fields[5].replaceAll("['\"\\s]", ""));
        } catch (BadInputException failure) {
            throw BadInputException.at(
                    file.name(),
                    line,
                    "the entry of " + ReaderMessages.quote(name) + " cannot be read (" + failure.getMessage()
                            + "). Write it as [start, lower, upper, step, scale, 'role'], with plain numbers.");
        }
    }

    private static double bound(String field) {
        return field.strip().equals("-1") ? Double.NaN : number(field);
    }

    private static double number(String field) {
        String text = field.strip().replaceAll("\\b(np|numpy|math)\\.", "");
        double plain = NumberParser.valueOf(text);
        if (text.equals("None") || !Double.isNaN(plain)) {
            return plain;
        }
        return Formula.parse(text).evaluate(unknown -> {
            throw new BadInputException(ReaderMessages.quote(unknown) + " is not a number");
        });
    }
}
