package org.isopleth.samples;

import java.util.List;

/** Lists of names, as users type them. */
public final class ParameterNames {
    private ParameterNames() {}

    /** Of {@code a,b,c}. A comma between brackets is part of a name, as in theta[1,2]. */
    public static List<String> split(String list) {
        return list.isBlank() ? List.of() : List.of(list.strip().split("\\s*,\\s*(?![^\\[]*])"));
    }
}
