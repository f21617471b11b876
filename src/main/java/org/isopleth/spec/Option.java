package org.isopleth.spec;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;

/**
 * The declaration of one option in a spec: its key in JSON, and how its text is read. The page, the command line and
 * the JSON all use this one reader.
 *
 * @param defaultText empty if there is none, or if it depends on the figure
 * @param expected what the reader takes, in words
 * @param choices all the texts allowed, if there are only a few
 * @param form its form in JSON, if that is not one text, number or flag
 */
public record Option<T>(
        String key,
        String defaultText,
        String expected,
        Function<String, Optional<T>> reader,
        List<String> choices,
        Optional<JsonForm> form) {
    static final String NUMBER = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,4})?";

    static final Pattern SEPARATOR = Pattern.compile("\\s*[;,]\\s+|\\s+|;");
    private static final int LONGEST_TEXT = 200;
    private static final Pattern LENGTH = Pattern.compile("(" + NUMBER + ")\\s*(mm|cm|in|pt)");
    private static final Map<String, Double> POINTS_PER_UNIT =
            Map.of("mm", 72 / 25.4, "cm", 72 / 2.54, "in", 72.0, "pt", 1.0);

    Option(
            String key,
            String defaultText,
            String expected,
            Function<String, Optional<T>> reader,
            List<String> choices) {
        this(key, defaultText, expected, reader, choices, Optional.empty());
    }

    /** Declares a list of numbers. A comma with no blank after it is refused, since it may be a decimal comma. */
    static Option<List<Double>> numbers(String key, String expected, Predicate<List<Double>> fits) {
        Function<String, Optional<List<Double>>> reader = text -> {
            List<Optional<Double>> numbers =
                    Stream.of(SEPARATOR.split(text, -1)).map(Option::finite).toList();
            return Optional.of(numbers.stream().flatMap(Optional::stream).toList())
                    .filter(values -> values.size() == numbers.size() && fits.test(values));
        };
        return new Option<>(key, "", expected, reader, List.of(), Optional.of(JsonForm.NUMBERS));
    }

    /** Declares a place as two fractions of a panel, from its lower left corner. It may lie outside the panel. */
    static Option<List<Double>> place(String key) {
        return numbers(
                key,
                "two fractions from -2 to 3, across and up, such as 0.05, 0.9",
                values -> values.size() == 2 && values.stream().allMatch(value -> value >= -2 && value <= 3));
    }

    static Option<Boolean> flag(String key) {
        return new Option<>(
                key,
                "false",
                "true or false",
                text -> matching(text, "true|false").map(Boolean::valueOf),
                List.of());
    }

    static Option<String> text(String key) {
        return new Option<>(
                key,
                "",
                "text of up to " + LONGEST_TEXT + " characters",
                text -> Optional.of(text).filter(all -> all.length() <= LONGEST_TEXT),
                List.of());
    }

    static Option<String> color(String key) {
        return new Option<>(
                key,
                "",
                "a colour as #rrggbb",
                text -> matching(text.toLowerCase(Locale.ROOT), "#\\p{XDigit}{6}"),
                List.of());
    }

    static Option<List<String>> colors(String key) {
        return new Option<>(
                key,
                "",
                "up to 30 colours as #rrggbb, with commas between them",
                text -> Optional.of(text.toLowerCase(Locale.ROOT))
                        .filter(all -> all.matches("#\\p{XDigit}{6}([\\s,]+#\\p{XDigit}{6}){0,29}"))
                        .map(all -> List.of(all.split("[\\s,]+"))),
                List.of(),
                Optional.of(JsonForm.COLORS));
    }

    static Option<Double> number(String key) {
        return new Option<>(key, "", "a number", Option::finite, List.of());
    }

    static Option<Double> number(String key, String expected, Predicate<Double> fits) {
        return new Option<>(key, "", expected, text -> finite(text).filter(fits), List.of());
    }

    static Option<Double> number(String key, String defaultText, double min, double max) {
        return new Option<>(
                key,
                defaultText,
                "a number from " + Numbers.exact(min) + " to " + Numbers.exact(max),
                text -> finite(text).filter(value -> value >= min && value <= max),
                List.of());
    }

    static Option<Integer> whole(String key, int min, int max) {
        return new Option<>(
                key,
                "",
                "a whole number from " + min + " to " + max,
                text -> matching(text, "\\d{1,9}").map(Integer::valueOf).filter(value -> value >= min && value <= max),
                List.of());
    }

    /** Declares a length, which is read as points, 72 to the inch. */
    static Option<Double> length(String key) {
        return new Option<>(
                key,
                "",
                "a length from 1in to 100in, such as 86mm, 8.6cm or 244pt",
                text -> Optional.of(LENGTH.matcher(text))
                        .filter(Matcher::matches)
                        .map(match ->
                                Double.parseDouble(match.group(1)) * POINTS_PER_UNIT.getOrDefault(match.group(2), 0.0))
                        .filter(points -> points >= 72 && points <= 7200),
                List.of());
    }

    static <E extends Enum<E>> Option<E> choice(String key, String defaultText, Class<E> type) {
        List<E> values = List.of(type.getEnumConstants());
        List<String> ids = values.stream().map(Option::idOf).toList();
        return new Option<>(
                key,
                defaultText,
                "one of " + String.join(", ", ids),
                text -> values.stream()
                        .filter(value -> idOf(value).equals(text))
                        .findFirst(),
                ids);
    }

    public static String idOf(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Parses a number. The subject names the text in any error message. */
    public static double numberIn(String text, String subject) {
        return number(subject).read(text);
    }

    private static Optional<String> matching(String text, String pattern) {
        return Optional.of(text).filter(all -> all.length() <= LONGEST_TEXT && all.matches(pattern));
    }

    private static Optional<Double> finite(String text) {
        return matching(text, NUMBER).map(Double::valueOf).filter(Double::isFinite);
    }

    T read(String text) {
        return reader.apply(text)
                .orElseThrow(() -> new BadInputException(key + " is \""
                        + (text.length() > 40 ? text.substring(0, 40) + "…" : text) + "\", but needs " + expected));
    }
}
