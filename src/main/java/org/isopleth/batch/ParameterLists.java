package org.isopleth.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.isopleth.analysis.Analysis;
import org.isopleth.formats.IniFile;
import org.isopleth.samples.Parameter;

/**
 * Reads the lists of parameters in an .ini file. One file often serves many runs, so a name that this run does not vary
 * is left out with a warning.
 */
record ParameterLists(Analysis analysis, Consumer<String> warn) {

    List<String> all() {
        return analysis.parameters().stream().map(Parameter::name).toList();
    }

    /** Returns the parameters that the entry lists, each once. */
    List<String> in(IniFile.Entry entry) {
        return byWord(entry).stream().flatMap(List::stream).distinct().toList();
    }

    /** Returns the parameters that each word of the entry stands for. */
    List<List<String>> byWord(IniFile.Entry entry) {
        List<List<String>> found = new ArrayList<>();
        List<String> absent = new ArrayList<>();
        for (String word : IniKeys.words(entry)) {
            List<String> names = meantBy(word);
            found.add(names);
            if (names.isEmpty()) {
                absent.add(word);
            }
        }
        if (!absent.isEmpty()) {
            warn.accept(entry.warning(entry.key() + " has names that " + analysis.name()
                    + " does not vary, and they are left out: " + String.join(", ", absent) + "."));
        }
        return found;
    }

    /** A word is a name, one of a parameter's other names, or a pattern. An exact name wins, as theta[1] must. */
    private List<String> meantBy(String word) {
        if (analysis.varies(word)) {
            return List.of(word);
        }
        List<String> renamed = analysis.parameters().stream()
                .filter(parameter -> parameter.renames().contains(word))
                .map(Parameter::name)
                .toList();
        if (renamed.size() == 1) {
            return renamed;
        }
        try {
            return all().stream().filter(patternOf(word).asMatchPredicate()).toList();
        } catch (PatternSyntaxException noPattern) {
            return List.of();
        }
    }

    /** Translates the wildcards of a shell: *, ?, [abc] and [!abc]. */
    private static Pattern patternOf(String word) {
        return Pattern.compile(Pattern.compile("\\*+|\\[!?[\\w-]+]|.")
                .matcher(word)
                .results()
                .map(piece -> regexOf(piece.group()))
                .reduce("", String::concat));
    }

    private static String regexOf(String piece) {
        if (piece.startsWith("*")) {
            return ".*";
        }
        if (piece.equals("?")) {
            return ".";
        }
        return piece.startsWith("[") && piece.length() > 1 ? piece.replace('!', '^') : Pattern.quote(piece);
    }
}
