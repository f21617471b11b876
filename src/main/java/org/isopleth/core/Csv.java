package org.isopleth.core;

import java.util.List;
import java.util.stream.Collectors;

/** Formats the cells and lines of CSV (RFC 4180), so that a spreadsheet never takes a user's text for a formula. */
public final class Csv {
    private Csv() {}

    public static String text(String text) {
        String inert = text.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + text : text;
        return inert.matches("(?s).*[\",;\\t\\r\\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** Returns the cell for a number, which is empty unless the number is finite. */
    public static String number(double value) {
        return Double.isFinite(value) ? Numbers.exact(value) : "";
    }

    /** Joins cells that {@link #text} and {@link #number} made into one line. */
    public static String line(List<String> cells) {
        return cells.stream().collect(Collectors.joining(",", "", "\n"));
    }
}
