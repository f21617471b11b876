package org.isopleth.formats.table;

import java.util.List;
import org.isopleth.formats.io.LineScanner;

/** A comment among the rows of a file, without its first {@code #}. */
public record CommentLine(int rowsAbove, String text) {
    private static final int LONGEST = 200;
    private static final int MOST = 100_000;

    /** Keeps the start of the present line. Only a sampler's short remarks are ever looked for. */
    static void keep(LineScanner line, int rowsAbove, List<CommentLine> kept) {
        if (kept.size() < MOST) {
            String text = line.text().strip();
            kept.add(new CommentLine(
                    rowsAbove,
                    text.substring(1, Math.min(text.length(), LONGEST)).strip()));
        }
    }
}
