package org.isopleth.analysis.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.isopleth.core.Numbers;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.summary.IntervalRule;

/** Reads the value of a setting. Each method throws an IllegalArgumentException that says what it expects. */
final class SettingParsers {
    private static final Pattern PERCENTAGE = Pattern.compile("\\d{1,2}(\\.\\d+)?%");
    private static final int MAX_LEVELS = 10;

    private SettingParsers() {}

    /** Parses a number. A percentage is read as a fraction. */
    static double number(String text) {
        if (PERCENTAGE.matcher(text).matches()) {
            return Double.parseDouble(text.replace("%", "e-2"));
        }
        return Numbers.parse(text);
    }

    static Consumer<String> number(double min, double max) {
        return text -> {
            double value = number(text);
            check(value >= min && value <= max, value, "a number from " + between(min, max));
        };
    }

    static Consumer<String> integer(int min, int max) {
        return text -> {
            double value = number(text);
            boolean fits = value >= min && value <= max && value == Math.rint(value);
            check(fits, value, "a whole number from " + between(min, max));
        };
    }

    static double burnIn(String text) {
        double value = number(text);
        boolean fits = value >= 0 && (value < 1 || value == Math.rint(value));
        return check(fits, value, "a fraction from 0 to below 1, or a whole number of rows");
    }

    static boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "t", "true", "1", "yes" -> true;
            case "f", "false", "0", "no" -> false;
            default -> throw new IllegalArgumentException("T or F");
        };
    }

    static List<Double> levels(String text) {
        List<Double> levels =
                Arrays.stream(words(text)).map(SettingParsers::number).toList();
        boolean fits = levels.size() <= MAX_LEVELS && levels.stream().allMatch(level -> level > 0 && level < 1);
        return check(fits, levels, "up to " + MAX_LEVELS + " probabilities between 0 and 1, such as 0.68 0.95");
    }

    static IntervalRule intervalRule(String text) {
        return IntervalRule.named(text)
                .orElseThrow(() -> new IllegalArgumentException("paper, equal-tails or shortest"));
    }

    static EstimatorChoice estimator(String text) {
        Optional<EstimatorChoice> found = Arrays.stream(EstimatorChoice.values())
                .filter(choice -> choice.id().equalsIgnoreCase(text))
                .findFirst();
        return check(found.isPresent(), found, "auto, standard or adaptive").orElseThrow();
    }

    static PosteriorConvention convention(String text) {
        return PosteriorConvention.named(text)
                .orElseThrow(() -> new IllegalArgumentException("auto, normalised, flat or unknown"));
    }

    private static String[] words(String text) {
        return text.split("[\\s,]+", -1);
    }

    private static String between(double min, double max) {
        return Numbers.exact(min) + " to " + Numbers.exact(max);
    }

    private static <T> T check(boolean fits, T value, String expected) {
        if (!fits) {
            throw new IllegalArgumentException(expected);
        }
        return value;
    }
}
