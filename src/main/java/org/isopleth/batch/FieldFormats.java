package org.isopleth.batch;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.formats.export.GetDistWriter;
import org.isopleth.samples.Parameter;

/**
 * Formats the fields that GetDist's output files share. Scripts split their lines at white space, or cut them by width.
 */
record FieldFormats(int nameWidth) {
    private static final int DECIMALS = 7;

    static FieldFormats of(Analysis analysis) {
        return new FieldFormats(1
                + analysis.parameters().stream()
                        .mapToInt(parameter -> parameter.name().length())
                        .reduce("parameter".length(), Math::max));
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values).replace("NaN", "nan");
    }

    String name(String name) {
        return padded(GetDistWriter.fieldName(name));
    }

    String starredName(Parameter parameter) {
        return padded(GetDistWriter.fieldName(parameter.name()) + (parameter.derived() ? "*" : ""));
    }

    private String padded(String name) {
        return name + " ".repeat(Math.max(0, nameWidth - name.length()));
    }

    static String label(Parameter parameter) {
        String label = GetDistWriter.fieldLabel(parameter);
        return label.isEmpty() ? GetDistWriter.fieldName(parameter.name()) : label;
    }

    static String number(double value) {
        return number(value, Math.abs(value));
    }

    /**
     * Formats a number as %15.7E, with more decimals where seven would not resolve a hundredth of the scale, as for a
     * GPS time.
     */
    static String number(double value, double scale) {
        double needed = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(scale)) + 2;
        int decimals = needed > DECIMALS ? (int) Math.min(16, needed) : DECIMALS;
        return Double.isFinite(value) ? format(" %14." + decimals + "E", value) : format("%15s", "nan");
    }

    static String matrix(double[][] rows) {
        return Arrays.stream(rows)
                .map(row ->
                        Arrays.stream(row).mapToObj(FieldFormats::number).collect(Collectors.joining(" ", "", "\n")))
                .collect(Collectors.joining());
    }
}
