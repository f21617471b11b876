package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formula.Formula;
import org.isopleth.samples.DefaultLabels;
import org.isopleth.samples.Parameter;

/** The parameters in MontePython's {@code log.param}. It is Python, but is only matched as text. */
record LogParam(List<Entry> columns, Map<String, Double> fixed) {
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
        return new LogParam(columns, fixed);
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
