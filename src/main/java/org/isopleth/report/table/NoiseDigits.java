package org.isopleth.report.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.summary.LimitErrors;
import org.isopleth.summary.LimitNotation;

/** Marks the digits of a written limit that another run of the same length would not repeat. */
public final class NoiseDigits {
    /** About the sd of a digit that is drawn at random, in units of its place. */
    private static final double RANDOM_DIGIT = 3;

    /** A number, perhaps with a power of ten of its own. */
    private static final Pattern NUMBER = Pattern.compile("(\\d+(?:\\.\\d+)?)(\\\\cdot 10\\^\\{(-?\\d+)})?");
    /** The power of ten that all the numbers share. */
    private static final Pattern POWER = Pattern.compile("\\\\right\\)\\\\cdot 10\\^\\{(-?\\d+)}$");

    private NoiseDigits() {}

    /** Returns the limit's LaTeX with those digits underlined. */
    public static String underlined(LimitNotation limit, double centreError, LimitErrors.Ends ends) {
        double[] errors = switch (limit.form()) {
            case DASH, ONE_VALUE -> new double[] {0};
            case INEQUALITY, UNION -> new double[] {ends.largest()};
            case UNLIKE_DISTANCES, CLOSE_TO_NEXT_LEVEL, LATER_LEVEL ->
                new double[] {centreError, ends.upper(), ends.lower()};
            default -> new double[] {centreError, Math.hypot(ends.lower(), ends.upper()) / 2};
        };
        String latex = limit.latex();
        Matcher power = POWER.matcher(latex);
        boolean factored = power.find();
        double unit = factored ? Math.pow(10, Integer.parseInt(power.group(1))) : 1;
        int end = factored ? power.start() : latex.length();
        Matcher numbers = NUMBER.matcher(latex.substring(0, end));
        StringBuilder marked = new StringBuilder();
        for (int count = 0; numbers.find(); count++) {
            boolean hasPower = numbers.group(2) != null;
            double ownUnit = hasPower ? Math.pow(10, Integer.parseInt(numbers.group(3))) : unit;
            double error = errors[Math.min(count, errors.length - 1)] / ownUnit;
            String written = marked(numbers.group(1), error) + (hasPower ? numbers.group(2) : "");
            numbers.appendReplacement(marked, Matcher.quoteReplacement(written));
        }
        return numbers.appendTail(marked) + latex.substring(end);
    }

    private static String marked(String number, double error) {
        int point = number.contains(".") ? number.indexOf('.') : number.length();
        int leadingZeros =
                number.length() - number.replaceFirst("^[0.]*(?=\\d)", "").length();
        for (int place = leadingZeros; place < number.length(); place++) {
            double worth = Math.pow(10, place < point ? point - place - 1 : point - place);
            if (place != point && error >= RANDOM_DIGIT * worth) {
                return number.substring(0, place) + "\\underline{" + number.substring(place) + "}";
            }
        }
        return number;
    }
}
