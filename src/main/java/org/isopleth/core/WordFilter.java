package org.isopleth.core;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A search by words in any order, without regard to case. A word that starts with a minus sign must be absent. */
public record WordFilter(List<String> words) {
    public static WordFilter of(String typed) {
        return new WordFilter(Stream.of(typed.toLowerCase(Locale.ROOT).split("\\s+"))
                .filter(word -> !word.isEmpty() && !word.equals("-"))
                .toList());
    }

    public boolean matches(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return words.stream()
                .allMatch(word -> word.startsWith("-") ? !lower.contains(word.substring(1)) : lower.contains(word));
    }
}
