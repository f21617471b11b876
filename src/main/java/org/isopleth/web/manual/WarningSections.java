package org.isopleth.web.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.core.io.ClassPathResource;

/**
 * Finds the section of the manual that explains a warning.
 *
 * <p>A warning is plain text in results, in JSON and in stored papers, so it cannot carry a link. Instead it is traced to
 * the code that worded it, by the {@link CodePhrases} that it contains. The file {@code warning-sections.txt} gives the
 * section for each package, class or method. So a warning can be reworded, and keeps its link.
 */
final class WarningSections {
    /** A text that shares fewer letters with the code is not one of its warnings. */
    private static final int FEWEST_LETTERS = 14;

    private final Map<Rule, Set<String>> phrases = new LinkedHashMap<>();

    /**
     * A line of the file.
     *
     * @param code a package such as {@code density}, a class such as {@code density.RangeFinder}, or a method such as
     *     {@code density.RangeFinder.keepsBound}. The narrowest rule holds
     * @param section an address in the manual, with any anchor
     */
    record Rule(String code, String section) {}

    private WarningSections(String table) throws IOException {
        Map<String, Rule> rules = new LinkedHashMap<>();
        String section = "";
        for (String line : table.lines()
                .filter(each -> !each.isBlank() && !each.startsWith("#"))
                .toList()) {
            if (line.startsWith(" ")) {
                for (String code : line.strip().split(" +")) {
                    rules.put(code, new Rule(code, section));
                }
            } else {
                section = line;
            }
        }
        rules.values().forEach(rule -> phrases.put(rule, new HashSet<>()));
        CodePhrases.forEach((method, phrase) -> {
            String code = method;
            while (!rules.containsKey(code) && code.contains(".")) {
                code = code.substring(0, code.lastIndexOf('.'));
            }
            Optional.ofNullable(rules.get(code)).map(phrases::get).ifPresent(own -> own.add(phrase));
        });
    }

    static WarningSections load() {
        try {
            return new WarningSections(new ClassPathResource("warning-sections.txt", WarningSections.class)
                    .getContentAsString(StandardCharsets.UTF_8));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    Map<Rule, Set<String>> phrasesByRule() {
        return Map.copyOf(phrases);
    }

    /** Returns the section whose code has worded the most of a warning. Of equals, the first in the file wins. */
    Optional<String> sectionOf(String warning) {
        Map<String, BitSet> covered = new LinkedHashMap<>();
        phrases.forEach(
                (rule, own) -> cover(warning, own, covered.computeIfAbsent(rule.section(), unused -> new BitSet())));
        return covered.entrySet().stream()
                .filter(each -> each.getValue().cardinality() >= FEWEST_LETTERS)
                .max(Comparator.comparingInt(each -> each.getValue().cardinality()))
                .map(Map.Entry::getKey);
    }

    private static void cover(String warning, Collection<String> phrases, BitSet letters) {
        for (String phrase : phrases) {
            int start = warning.indexOf(phrase);
            if (start >= 0) {
                letters.set(start, start + phrase.length());
            }
        }
    }
}
