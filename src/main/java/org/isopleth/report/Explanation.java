package org.isopleth.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The answer to "Why?" for one figure: how it was found, what that assumes, and what would make it wrong.
 *
 * @param facts the numbers of this run that went into it
 */
public record Explanation(String title, String method, String assumption, String failures, List<NamedValue> facts) {

    /** Returns the three parts, each under its heading. */
    public List<NamedValue> parts() {
        return List.of(
                new NamedValue("The method", method),
                new NamedValue("What it assumes", assumption),
                new NamedValue("What would break it", failures));
    }

    public String text() {
        return title + "\n"
                + Stream.concat(parts().stream(), facts.stream())
                        .map(part -> "  " + part.name() + ": " + part.value() + "\n")
                        .collect(Collectors.joining());
    }
}
