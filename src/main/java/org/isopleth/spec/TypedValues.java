package org.isopleth.spec;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;

/**
 * Named values parsed from text such as {@code omegam = 0.3, H0 = 73 ± 1}.
 *
 * @param sigmas for those that have one
 */
public record TypedValues(Map<String, Double> values, Map<String, Double> sigmas) {
    private static final Pattern ONE = Pattern.compile("([^=]+)=\\s*(" + Option.NUMBER
            + ")(?:\\s*(?:±|\\+/?-|\\\\pm)\\s*(" + Option.NUMBER + "))?(?:[\\s;]+|,(?![\\d.])\\s*|$)");

    public static TypedValues parse(String typed) {
        String text = typed.strip().replace('−', '-');
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, Double> sigmas = new LinkedHashMap<>();
        Matcher match = ONE.matcher(text);
        for (int start = 0; start < text.length() || values.isEmpty(); start = match.end()) {
            if (!match.region(start, text.length()).lookingAt()) {
                throw new BadInputException("Write each value as name = number, with commas between them.");
            }
            String name = match.group(1).replaceFirst("^[\\s,;]+", "").strip();
            if (values.put(name, Option.numberIn(match.group(2), name)) != null) {
                throw new BadInputException(name + " is given twice.");
            }
            if (match.group(3) != null) {
                sigmas.put(name, Option.numberIn(match.group(3), name));
            }
        }
        return new TypedValues(values, sigmas);
    }

    public String text() {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Numbers.exact(entry.getValue())
                        + Optional.ofNullable(sigmas.get(entry.getKey()))
                                .map(sigma -> " ± " + Numbers.exact(sigma))
                                .orElse(""))
                .collect(Collectors.joining(", "));
    }
}
