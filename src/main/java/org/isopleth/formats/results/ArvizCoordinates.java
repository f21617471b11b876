package org.isopleth.formats.results;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.LatexText;
import org.isopleth.samples.DefaultLabels;
import org.isopleth.samples.Parameter;

/**
 * The coordinates along one axis of an ArviZ variable, as text.
 *
 * @param values empty if the axis has none, or if they only count its elements
 * @param areWords whether they are text in the file, and not numbers or dates
 */
record ArvizCoordinates(String axis, List<String> values, boolean areWords) {
    static final ArvizCoordinates NONE = new ArvizCoordinates("", List.of(), false);

    private static final Pattern SINCE = Pattern.compile(
            "(day|hour|minute|second|millisecond|microsecond|nanosecond)s since (\\d{4}-\\d\\d-\\d\\d)(?:[ T]([\\d:.]+))?.*");
    private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z0-9.+_ -]*");
    private static final Map<String, Double> SECONDS = Map.of(
            "day",
            86_400.0,
            "hour",
            3600.0,
            "minute",
            60.0,
            "second",
            1.0,
            "millisecond",
            1e-3,
            "microsecond",
            1e-6,
            "nanosecond",
            1e-9);

    /** Returns coordinates that are numbers, or dates if the units are such as "days since 2020-01-01". */
    static ArvizCoordinates ofNumbers(String axis, double[] numbers, String units) {
        Matcher since = SINCE.matcher(units);
        boolean areDates = since.matches();
        boolean counts = numbers.length > 0
                && (numbers[0] == 0 || numbers[0] == 1)
                && IntStream.range(0, numbers.length).allMatch(index -> numbers[index] == numbers[0] + index);
        List<String> values = (counts && !areDates) || Arrays.stream(numbers).anyMatch(Double::isNaN)
                ? List.of()
                : Arrays.stream(numbers)
                        .mapToObj(number -> areDates ? dateOf(number, since) : textOf(number))
                        .toList();
        return new ArvizCoordinates(axis, values, false);
    }

    private static String textOf(double number) {
        return Math.abs(number) < 1e15 && number == Math.rint(number)
                ? String.valueOf((long) number)
                : Numbers.brief(number, 10);
    }

    private static String dateOf(double count, Matcher since) {
        try {
            LocalDateTime time = LocalDate.parse(since.group(2))
                    .atTime(since.group(3) == null ? LocalTime.MIDNIGHT : LocalTime.parse(since.group(3)))
                    .plus(Math.round(1000 * count * SECONDS.getOrDefault(since.group(1), 1.0)), ChronoUnit.MILLIS);
            return time.toString().replaceFirst("T00:00$", "");
        } catch (DateTimeException | ArithmeticException noDate) {
            return textOf(count);
        }
    }

    /**
     * Gives an element its label, and second names such as {@code theta[Choate]}. A number is named with its axis, as in
     * {@code y[year=2]}, since {@code y[2]} is the second element.
     */
    static Parameter describe(Parameter element, String variable, List<ArvizCoordinates> axes, int[] at) {
        if (axes.stream().allMatch(axis -> axis.values.isEmpty())) {
            return element;
        }
        List<String> labels = new ArrayList<>();
        List<String> names = new ArrayList<>();
        List<String> words = new ArrayList<>();
        for (int index = 0; index < at.length; index++) {
            ArvizCoordinates axis = axes.get(index);
            boolean isKnown = at[index] < axis.values.size();
            String position = String.valueOf(at[index] + 1);
            String value = isKnown ? axis.values.get(at[index]) : position;
            boolean isNumber = isKnown && !axis.areWords;
            labels.add((isNumber ? upright(axis.axis) + "=" : "") + upright(value));
            names.add((isNumber ? axis.axis + "=" : "") + value);
            words.add(isNumber ? position : value);
        }
        // Maths has no letters beyond ASCII, so such a label is plain text.
        String text = variable + "[" + String.join(",", names) + "]";
        String maths = DefaultLabels.of(variable).orElse(upright(variable)) + "[" + String.join(",", labels) + "]";
        return element.withLabel(text.matches("\\p{ASCII}*") ? maths : text)
                .withRenames(Stream.of(words, names)
                        .map(subscripts -> variable + "[" + String.join(",", subscripts) + "]")
                        .toList());
    }

    /** Returns upright LaTeX, which keeps any signs and the hyphens of a date if a label may have them. */
    private static String upright(String text) {
        String boxed = "\\mbox{" + LatexText.escape(text) + "}";
        boolean isPlain = PLAIN_WORD.matcher(text).matches() && !text.matches("\\d{4}-\\d\\d-.*");
        return isPlain || !Label.ofTex(boxed).math() ? DefaultLabels.upright(text) : boxed;
    }

    /** Returns whether these coordinates give labels that plain words would not. */
    boolean goBeyondPlainWords() {
        return !values.isEmpty() && !(areWords && values.stream().allMatch(PLAIN_WORD.asMatchPredicate()));
    }
}
