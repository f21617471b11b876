package org.isopleth.samples;

import java.util.List;

/** Parses lists of parameter names, as users type them. */
public final class ParameterNames {
    private ParameterNames() {}

    /** Splits a list such as {@code a,b,c}. A comma between brackets is part of a name, as in theta[1,2]. */
    public static List<String> split(String list) {
        return list.isBlank() ? List.of() : List.of(list.strip().split("\\s*,\\s*(?![^\\[]*])"));
    }

    /** Returns whether a name only gives the place of a column, so that it may be another parameter in another run. */
    public static boolean isNumbered(String name) {
        return name.matches("param\\d+");
    }
}
