package org.isopleth.web.manual;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Splits a text into words, and gives the same stem to the forms and spellings of a word. */
final class SearchWords {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}\\p{M}]+");
    private static final Pattern PLURAL = Pattern.compile("(?<=...)(?<![sui])s$");
    private static final Pattern ENDING = Pattern.compile("(?<=....)(ence|ation|ing|ed|ie|e|y)$");
    private static final Pattern BRITISH_OUR = Pattern.compile("(?<=...)our");
    private static final Pattern AMERICAN_Z = Pattern.compile("(?<=..[iy])z");

    /** A word's stem, and where the word lies in its text. */
    record Word(String stem, int start, int end) {}

    private SearchWords() {}

    /** Any sign parts words, so "burn-in" is found by "burn in", and "R−1" by "R-1". */
    static List<Word> of(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> new Word(stem(word.group()), word.start(), word.end()))
                .toList();
    }

    static List<String> stems(String text) {
        return of(text).stream().map(Word::stem).toList();
    }

    private static String stem(String word) {
        String stem = word.toLowerCase(Locale.ROOT)
                .replace("\u0302", "hat") // This is the accent of R̂.
                .replace("χ", "chi")
                .replace("σ", "sigma")
                .replace('²', '2')
                .replace("center", "centre")
                .replace("gray", "grey");
        stem = AMERICAN_Z.matcher(BRITISH_OUR.matcher(stem).replaceFirst("or")).replaceFirst("s");
        return ENDING.matcher(PLURAL.matcher(stem).replaceFirst("")).replaceFirst("");
    }
}
