package org.isopleth.formats.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of a text file, up to its first line that is not a comment.
 *
 * @param comments each without its first {@code #}
 * @param firstLine empty if the file has none that is complete
 */
public record Preamble(List<String> comments, String firstLine, long firstLineNumber) {
    private static final Pattern SETTING = Pattern.compile("\\s*(\\w+)\\s*=(.*)", Pattern.DOTALL);

    public static Preamble of(InputFile file) {
        List<String> comments = new ArrayList<>();
        long kept = 0;
        try (var lines = new LineScanner(file)) {
            while (lines.next()) {
                String text = NumberParser.trim(lines.text());
                if (lines.isComment()) {
                    kept += text.length();
                    if (kept <= InputSizeLimits.COMPANION_BYTES) {
                        comments.add(text.substring(1));
                    }
                } else if (!text.isEmpty() && !text.startsWith("[")) { // MrBayes puts its comments in brackets.
                    return new Preamble(comments, lines.isTerminated() ? text : "", lines.number());
                }
            }
            return new Preamble(comments, "", lines.number() + 1);
        }
    }

    /** Returns the first value of each comment of the form {@code key = value}. */
    public Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>();
        for (String comment : comments) {
            Matcher setting = SETTING.matcher(comment);
            if (setting.matches()) {
                settings.putIfAbsent(
                        setting.group(1),
                        setting.group(2).replace("(Default)", "").strip());
            }
        }
        return settings;
    }
}
