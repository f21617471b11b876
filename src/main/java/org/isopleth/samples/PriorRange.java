package org.isopleth.samples;

import org.isopleth.core.Numbers;

/** A prior range as a user writes it: "0 N", or "0 360 periodic". */
public record PriorRange(Bounds bounds, boolean periodic) {
    /** Throws an IllegalArgumentException that says what it expects. */
    public static PriorRange parse(String text) {
        String[] words = text.split("[\\s,]+", -1);
        boolean periodic = words.length == 3 && words[2].equalsIgnoreCase("periodic");
        require(words.length == 2 || periodic, "two bounds, with N for none, and perhaps the word periodic");
        double lower = words[0].equalsIgnoreCase("N") ? Double.NEGATIVE_INFINITY : Numbers.parse(words[0]);
        double upper = words[1].equalsIgnoreCase("N") ? Double.POSITIVE_INFINITY : Numbers.parse(words[1]);
        require(lower < upper, "a lower bound below the upper one");
        Bounds bounds = new Bounds(lower, upper);
        require(!periodic || bounds.isClosed(), "both bounds, to be periodic");
        return new PriorRange(bounds, periodic);
    }

    private static void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException(expected);
        }
    }
}
