package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.isopleth.core.Numbers;

/** The lists and figures of which the sentences on convergence are made. */
public final class Phrases {
    static final int NAMES_IN_A_SENTENCE = 4;

    private Phrases() {}

    /** Returns an R-hat to three decimals, or a large one to three figures. */
    public static String rHat(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : "∞";
        }
        return value < 10 ? String.format(Locale.ROOT, "%.3f", value) : Numbers.brief(value, 3);
    }

    /** Returns words such as "a, b and c", or "a, b, c, d and 5 more". */
    static <T> String listed(List<T> all, Function<T, String> inWords) {
        List<String> words = new ArrayList<>(
                all.stream().limit(NAMES_IN_A_SENTENCE).map(inWords).toList());
        if (all.size() > words.size()) {
            words.add(String.format(Locale.ROOT, "%,d more", all.size() - words.size()));
        }
        String last = words.remove(words.size() - 1);
        return words.isEmpty() ? last : String.join(", ", words) + " and " + last;
    }

    /** Returns words such as "chain 3", "chains 1 and 2" or "12 chains". */
    static String chains(List<Integer> numbers) {
        return numbers.size() > NAMES_IN_A_SENTENCE
                ? Numbers.count(numbers.size(), "chain")
                : (numbers.size() == 1 ? "chain " : "chains ") + listed(numbers, String::valueOf);
    }

    /** Returns words such as "8 higher", for how far one ln P lies below another. */
    static String gap(double below) {
        return Numbers.brief(Math.abs(below), 2) + (below < 0 ? " higher" : " lower");
    }

    static String count(int count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String capitalised(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }
}
