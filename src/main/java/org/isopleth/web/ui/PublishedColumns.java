package org.isopleth.web.ui;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.latex.Labels;

/**
 * What the header of a pasted table says about its columns.
 *
 * @param names the text over each column; none if the table has no header
 */
record PublishedColumns(String parameter, List<String> names) {
    enum Role {
        PARAMETER,
        ERROR,
        ERROR_ABOVE,
        ERROR_BELOW,
        GROUP,
        UNIT,
        REFERENCE,
        OTHER
    }

    private static final String ERROR =
            "(?:\\b(?:err\\w*|unc\\w*|sd|std\\w*|stat|syst?)\\b|(?:sigma|σ)(?! ?\\d)|±|\\bpm\\b)";
    private static final Pattern LEVEL = Pattern.compile("(\\d\\d(?:\\.\\d+)?) ?%|(?<![\\d.])([123]) ?(?:σ|sigma)");
    private static final Map<String, String> PERCENT_OF_SIGMAS = Map.of("1", "68", "2", "95", "3", "99.7");

    /** Returns whether cells between commas are a header, and not a heading that has a comma. */
    static boolean areNames(List<String> cells) {
        var columns = new PublishedColumns("", cells);
        return IntStream.range(1, cells.size())
                .anyMatch(column -> columns.role(column) != Role.OTHER
                        || cells.get(column).matches("(?i)value|mean|median|limits?|cent(re|er)"));
    }

    /** Returns these names with a further line of the header under them. */
    PublishedColumns and(List<String> cells) {
        return new PublishedColumns(
                parameter,
                IntStream.range(0, Math.max(names.size(), cells.size()))
                        .mapToObj(column ->
                                (name(column) + " " + (column < cells.size() ? cells.get(column) : "")).strip())
                        .toList());
    }

    private String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    private String words(int column) {
        return Labels.plain(name(column))
                .toLowerCase(Locale.ROOT)
                .replace('_', ' ')
                .replace('−', '-');
    }

    /** Returns the letters and digits that name a column's quantity, without its unit and level. */
    String quantity(int column) {
        return LEVEL.matcher(words(column)).replaceAll("").replaceAll("[\\[(].*|limits?|as published|[^\\p{L}\\d]", "");
    }

    Role role(int column) {
        String words = words(column);
        String own = parameter.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
        if (!own.isEmpty() && own.equals(quantity(column)) && !words.matches(".*[+±].*|.*-")) {
            return Role.PARAMETER;
        }
        // "Upper" and "lower" alone may be the ends of the interval, and a relative error is no error of the value.
        boolean isError =
                words.matches(".*" + ERROR + ".*") && !words.matches(".*(\\brel|\\bfrac|percent|(?<![\\d ]) *%).*");
        if (words.matches("\\+|plus|up")
                || (isError && words.matches(".*(\\+(?!/?-)|\\b(plus|up|upper|above|hi|high)\\b).*"))) {
            return Role.ERROR_ABOVE;
        }
        if (words.matches("-|minus|down")
                || (isError && words.matches("-.*|.*[^+/]-\\)?|.*\\b(minus|down|lower|below|lo|low)\\b.*"))) {
            return Role.ERROR_BELOW;
        }
        if (isError || words.matches("\\+/?-")) {
            return Role.ERROR;
        }
        if (words.matches("group|category|class|heading")) {
            return Role.GROUP;
        }
        return words.matches("units?")
                ? Role.UNIT
                : words.matches("refs?\\.?|references?|citation|arxiv.*|doi|notes?|comments?")
                        ? Role.REFERENCE
                        : Role.OTHER;
    }

    boolean isError(int column) {
        return Set.of(Role.ERROR, Role.ERROR_ABOVE, Role.ERROR_BELOW).contains(role(column));
    }

    boolean namesTheParameter() {
        return IntStream.range(1, names.size()).anyMatch(column -> role(column) == Role.PARAMETER);
    }

    /** Returns the level, in percent, that a column's name states. */
    Optional<String> percent(int column) {
        return LEVEL.matcher(words(column))
                .results()
                .findFirst()
                .map(level -> level.group(1) != null ? level.group(1) : PERCENT_OF_SIGMAS.get(level.group(2)));
    }
}
