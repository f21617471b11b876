package org.isopleth.web.ui;

import java.util.List;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.summary.PublishedValue;

/** Finds the label and the value in a line that has no cells, and tells why a text is no value. */
final class PublishedText {
    private static final Pattern GAP = Pattern.compile("[\\s:=]+");
    private static final Pattern ERRORS = Pattern.compile(
            "±|\\\\pm(?![a-z])|\\+ ?/? ?[-−]|\\+ ?[\\d.]+[\\s}_{/\\\\]*[-−] ?\\.?\\d|[-−] ?[\\d.]+[\\s}^{/]*\\+ ?\\.?\\d");
    private static final Pattern LIKE_A_VALUE =
            Pattern.compile("[<>≤≥]|\\\\[lg]eq?\\b|\\d[.,]\\d|\\s\\$?[-+−]?\\d+\\$?$");

    /** A label that ends in a number other than a year or a count, or that has a bound, holds part of its value. */
    private static final Pattern PART_OF_A_VALUE =
            Pattern.compile("(?:^|[\\s,])(?:[-+−]?\\d*[.,]\\d+|[-+−]\\d+)$|\\d ?[<≤]");

    private static final Pattern MATHS_OF_A_NAME = Pattern.compile("\\$[^$]*(?<![\\\\a-zA-Z])[a-zA-Z][^$]*\\$");

    private static final Pattern BEFORE_A_WORD = Pattern.compile("[\\d})](?=[\\s$\\\\,;~(\\[]*+\\p{L})");
    private static final int MAX_WORDS_TRIED = 8;

    private PublishedText() {}

    static boolean hasErrors(String text) {
        return ERRORS.matcher(text).find();
    }

    /** Returns whether a line was meant to have a value, and is no heading. Maths such as $z<1$ may be in a heading. */
    static boolean isLikeAValue(String text) {
        return hasErrors(text)
                || LIKE_A_VALUE
                        .matcher(MATHS_OF_A_NAME.matcher(text).replaceAll("x"))
                        .find();
    }

    /** Returns whether two or more blanks, and no other separator, stand before a value that ends the line. */
    static boolean endsInValueSetApart(String text) {
        return Pattern.compile("(?<=[^,;| ])  +")
                .matcher(text)
                .results()
                .anyMatch(gap -> PublishedCells.isValue(text.substring(gap.end())));
    }

    /** Returns the label, and the longest value that ends the line. */
    static List<String> labelAndValue(String text) {
        if (PublishedCells.isValue(text)) {
            throw new BadInputException("It has no label.");
        }
        var gap = GAP.matcher(text)
                .results()
                .filter(each -> PublishedCells.isValue(text.substring(each.end())))
                .findFirst()
                .orElseThrow(() -> refusal(text));
        String label = text.substring(0, gap.start());
        String value = text.substring(gap.end());
        if (hasErrors(label) || label.chars().filter(each -> each == '$').count() % 2 == 1) {
            throw refusal(text);
        }
        if (PART_OF_A_VALUE
                .matcher(MATHS_OF_A_NAME.matcher(label).replaceAll("x"))
                .find()) {
            throw new BadInputException(
                    "A number before the value may be part of it. If it is part of the label, put a | after it.");
        }
        if (label.matches(".*\\s[-−–]")) {
            throw new BadInputException("The dash may be a minus sign. Join it to the number, or remove it.");
        }
        // A year, or a whole number whose errors have decimals, may be the end of a label whose centre was forgotten.
        if (gap.group().equals(" ") && value.matches("(19|20)\\d\\d[^\\d.].*|[1-9]\\d*[^\\d.eE][^(%]*\\.[^%]*")) {
            throw new BadInputException(value.split("\\D", 2)[0]
                    + " may be part of the label. If it is the centre, put a colon before it.");
        }
        return List.of(label, value);
    }

    /** Returns the refusal of a text that is no value, or does not end in one, with its likeliest cause. */
    static BadInputException refusal(String text) {
        String cause;
        if (text.matches(".*\\d\\{?,}?\\d.*")) {
            cause = "A comma between digits is unclear. Write a decimal point, and no comma between thousands.";
        } else if (ERRORS.matcher(text).results().count() > 1) {
            cause = "It has two errors or two values. Combine statistical and systematic errors into one.";
        } else if (text.matches(".*10\\^.*")) {
            cause = "Its power of ten is unclear. Write it as in (2.10 +- 0.03)e-9.";
        } else if (BEFORE_A_WORD
                .matcher(text)
                .results()
                .limit(MAX_WORDS_TRIED)
                .anyMatch(end -> endsInValue(text.substring(0, end.end())))) {
            cause = "It has a unit or other text after the value. Remove that.";
        } else if (hasErrors(text) || text.matches(".*[<>≤≥].*")) {
            cause = "It is not understood. Write a value as in " + PublishedValue.FORMS
                    + ", or end a heading with a colon.";
        } else if (text.matches(".*\\d\\.\\d+\\s+[\\d.]+")) {
            cause = "It has no ± to tell which number is the error.";
        } else {
            cause = "It has no error. Write a value as in 73.04 +- 1.04, or end a heading with a colon.";
        }
        return new BadInputException(cause);
    }

    private static boolean endsInValue(String text) {
        return PublishedCells.isValue(text)
                || GAP.matcher(text).results().anyMatch(gap -> PublishedCells.isValue(text.substring(gap.end())));
    }
}
