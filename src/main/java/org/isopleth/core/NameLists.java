package org.isopleth.core;

import java.util.List;

/** Lists names in a sentence, which must stay short even if a grid has hundreds. */
public final class NameLists {
    private static final int MAX_NAMED = 8;

    private NameLists() {}

    /** Returns all the names, or the first few and how many more there are. */
    public static String brief(List<String> names) {
        if (names.size() > MAX_NAMED) {
            return String.join(", ", names.subList(0, MAX_NAMED - 2)) + " and " + (names.size() - MAX_NAMED + 2)
                    + " more";
        }
        return all(names);
    }

    /** Returns "a", "a and b" or "a, b and c", however many there are. */
    public static String all(List<String> names) {
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
