package org.isopleth.core;

import java.util.List;
import java.util.stream.Collectors;

/** Cells and lines of RFC 4180 text, in which no user's text can be taken for a spreadsheet formula. */
public final class Csv {
    private Csv() {}

    public static String text(String text) {
        String inert = text.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + text : text;
        return inert.matches("(?s).*[\",;\\t\\r\\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** Empty unless it is finite. */
    public static String number(double value) {
        return Double.isFinite(value) ? Numbers.exact(value) : "";
    }

    /** Of cells that {@link #text} and {@link #number} made. */
    public static String line(List<String> cells) {
        return cells.stream().collect(Collectors.joining(",", "", "\n"));
    }
}
