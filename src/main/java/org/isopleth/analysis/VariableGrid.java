package org.isopleth.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formula.Formula;

/** The values of the variable at which a function is computed: evenly spaced between two ends, or so in the logarithm. */
public record VariableGrid(String name, double from, double to, int points, boolean logarithmic) {
    public static final int DEFAULT_POINTS = 200;
    public static final int MAX_POINTS = 2000;
    public static final String EXPECTED = "a variable and a rising range, such as z=0:3";

    private static final Pattern RANGE = Pattern.compile("([^=\\s]++)\\s*+=\\s*+([^:\\s]++)\\s*+:\\s*+(\\S++)");

    public VariableGrid {
        if (points < 2 || points > MAX_POINTS) {
            throw new BadInputException("A function has from 2 to " + Numbers.count(MAX_POINTS, "point"));
        }
        if (logarithmic && !(from > 0)) {
            throw new BadInputException("On a log scale, the range of " + name + " must start above 0");
        }
    }

    /** Reads a range such as {@code z=0:3}. It is empty if the text is not one. */
    public static Optional<VariableGrid> parse(String text) {
        Matcher parts = RANGE.matcher(text.strip());
        if (!parts.matches() || !Formula.quoted(parts.group(1)).equals(parts.group(1))) {
            return Optional.empty();
        }
        try {
            double from = Numbers.parse(parts.group(2));
            double to = Numbers.parse(parts.group(3));
            return from < to && Double.isFinite(to - from)
                    ? Optional.of(new VariableGrid(parts.group(1), from, to, DEFAULT_POINTS, false))
                    : Optional.empty();
        } catch (IllegalArgumentException notANumber) {
            return Optional.empty();
        }
    }

    public VariableGrid with(int newPoints, boolean inLog) {
        return new VariableGrid(name, from, to, newPoints, inLog);
    }

    /** Returns the values, with both ends exact. */
    public double[] values() {
        double[] values = new double[points];
        double span = logarithmic ? StrictMath.log(to) - StrictMath.log(from) : to - from;
        Arrays.setAll(values, k -> {
            double step = span * k / (points - 1);
            return logarithmic ? StrictMath.exp(StrictMath.log(from) + step) : from + step;
        });
        values[0] = from;
        values[points - 1] = to;
        return values;
    }
}
