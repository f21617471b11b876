package org.isopleth.web.manual;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.web.manual.ManualPage.Section;
import org.isopleth.web.manual.SearchWords.Word;

/**
 * Finds the sections of the manual that have the words of a query.
 *
 * <p>A word counts most in a heading, then as the term that a table's row explains, then in the page's title, and then by how dense it is in the text, as in the BM25
 * ranking. Rare words count more than common ones, and the whole query as a phrase counts like two more words.
 */
final class ManualSearch {
    private static final int MAX_HITS = 30;
    private static final int MAX_WORDS = 12;
    private static final int SHORTEST_PREFIX = 3;
    private static final double PREFIX_WEIGHT = 0.5;
    private static final double TYPICAL_SECTION_WORDS = 200;
    private static final int WORDS_BEFORE_MATCH = 8;
    private static final int SNIPPET_WORDS = 36;
    private static final Set<String> FILLERS =
            Set.copyOf(SearchWords.stems("a an and are can do does for how i in is it my of on the to what why with"));

    /** What counts in a group of pages, where that is not 1. Most readers want to know how to use something. */
    private static final Map<String, Double> GROUP_WEIGHTS = Map.of("Start", 1.2, "Evidence", 0.85, "Develop", 0.5);

    private final List<Indexed> sections = new ArrayList<>();

    /**
     * A section that was found.
     *
     * @param snippet a part of its text, in pieces. Every second piece is a word of the query
     */
    record Hit(ManualPage page, Section section, List<String> snippet) {}

    private record Indexed(
            ManualPage page,
            Section section,
            double weight,
            List<Word> title,
            List<Word> heading,
            List<Word> text,
            Set<List<String>> terms) {
        double score(List<String> term) {
            double count = count(term, text);
            double inHeading = Math.min(1, count(term, heading));
            return inHeading * (1.5 + (double) term.size() / Math.max(1, heading.size()))
                    + (terms.contains(term) ? 0.7 : 0)
                    + 0.6 * Math.min(1, count(term, title))
                    + 2 * count / (count + 1 + text.size() / TYPICAL_SECTION_WORDS);
        }
    }

    ManualSearch(Manual manual) {
        for (Manual.Entry entry : manual.contents()) {
            ManualPage page = manual.page(entry.path());
            for (Section section : page.sections()) {
                sections.add(new Indexed(
                        page,
                        section,
                        GROUP_WEIGHTS.getOrDefault(entry.group(), 1.0),
                        SearchWords.of(page.title()),
                        SearchWords.of(section.heading()),
                        SearchWords.of(section.text()),
                        section.terms().stream().map(SearchWords::stems).collect(Collectors.toSet())));
            }
        }
    }

    /** Returns the best sections first. Only those that have the most words of the query are given. */
    List<Hit> find(String query) {
        List<String> phrase = SearchWords.stems(query).stream().limit(MAX_WORDS).toList();
        List<String> telling =
                phrase.stream().filter(word -> !FILLERS.contains(word)).toList();
        List<String> words =
                (telling.isEmpty() ? phrase : telling).stream().distinct().toList();
        double[] scores = new double[sections.size()];
        int[] wordsFound = new int[sections.size()];
        for (String word : words) {
            addScores(List.of(word), 1, scores).forEach(section -> wordsFound[section]++);
        }
        if (phrase.size() > 1) {
            addScores(phrase, 2, scores);
        }
        int needed =
                Math.max(words.size() / 2 + 1, IntStream.of(wordsFound).max().orElse(0));
        return IntStream.range(0, scores.length)
                .filter(k -> wordsFound[k] >= needed)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -scores[k]))
                .limit(MAX_HITS)
                .map(sections::get)
                .map(found -> new Hit(found.page(), found.section(), snippet(found, phrase, words)))
                .toList();
    }

    /** Adds what a word or a phrase gives to each section, and returns the sections that have it. */
    private List<Integer> addScores(List<String> term, double weight, double[] scores) {
        double[] own =
                sections.stream().mapToDouble(section -> section.score(term)).toArray();
        List<Integer> having =
                IntStream.range(0, own.length).filter(k -> own[k] > 0).boxed().toList();
        double rarity = Math.log(1 + (double) own.length / Math.max(1, having.size()));
        having.forEach(
                k -> scores[k] += weight * rarity * own[k] * sections.get(k).weight());
        return having;
    }

    private static double count(List<String> term, List<Word> text) {
        return IntStream.range(0, text.size())
                .mapToDouble(at -> match(term, text, at))
                .sum();
    }

    /** Returns 1 if the term starts at that word, less if its last word is only the start of one, and else 0. */
    private static double match(List<String> term, List<Word> text, int at) {
        if (at + term.size() > text.size()) {
            return 0;
        }
        int last = term.size() - 1;
        for (int k = 0; k < last; k++) {
            if (!text.get(at + k).stem().equals(term.get(k))) {
                return 0;
            }
        }
        String wanted = term.get(last);
        String found = text.get(at + last).stem();
        if (found.equals(wanted)
                || (at + last + 1 < text.size()
                        && isJoined(wanted, found, text.get(at + last + 1).stem()))) {
            return 1;
        }
        return wanted.length() >= SHORTEST_PREFIX && found.startsWith(wanted) ? PREFIX_WEIGHT : 0;
    }

    /** Lets "burnin" find "burn-in". */
    private static boolean isJoined(String wanted, String first, String second) {
        return wanted.length() == first.length() + second.length()
                && wanted.startsWith(first)
                && wanted.endsWith(second);
    }

    /** Cuts the text round the phrase, or else round the first word that was found. */
    private static List<String> snippet(Indexed found, List<String> phrase, List<String> words) {
        List<Word> text = found.text();
        if (text.isEmpty()) {
            return List.of("");
        }
        boolean hasPhrase = count(phrase, text) > 0;
        List<List<String>> terms =
                hasPhrase ? List.of(phrase) : words.stream().map(List::of).toList();
        List<Integer> starts = IntStream.range(0, text.size())
                .filter(at -> terms.stream().anyMatch(term -> match(term, text, at) > 0))
                .boxed()
                .toList();
        int first = starts.isEmpty() ? 0 : Math.max(0, starts.get(0) - WORDS_BEFORE_MATCH);
        int end = Math.min(text.size(), first + SNIPPET_WORDS);
        int length = terms.get(0).size();
        String whole = found.section().text();
        List<String> pieces = new ArrayList<>();
        int position = first == 0 ? 0 : text.get(first).start();
        for (int at : starts) {
            if (at + length <= end && text.get(at).start() >= position) {
                pieces.add(whole.substring(position, text.get(at).start()));
                position = text.get(at + length - 1).end();
                pieces.add(whole.substring(text.get(at).start(), position));
            }
        }
        pieces.add(
                end == text.size()
                        ? whole.substring(position)
                        : whole.substring(position, text.get(end - 1).end()) + " …");
        pieces.set(0, (first == 0 ? "" : "… ") + pieces.get(0));
        return pieces;
    }
}
