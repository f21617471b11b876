package org.isopleth.formats.array;

import java.util.HashMap;
import java.util.Map;

/** Numbers the distinct texts of a column in the order in which they come, so that they can name chains. */
public final class TextCodes {
    /** A column with more distinct texts than this names no chains, and keeping them would fill the memory. */
    private static final int MAX_TEXTS = 20_000;

    private static final int MAX_LENGTH = 200;

    private final Map<String, Integer> codes = new HashMap<>();

    /** Returns the number of a text, or NaN once there are too many. */
    public double codeOf(String text) {
        String key = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + text.hashCode() : text;
        if (codes.size() < MAX_TEXTS) {
            codes.putIfAbsent(key, codes.size());
        }
        Integer code = codes.get(key);
        return code == null ? Double.NaN : code;
    }
}
