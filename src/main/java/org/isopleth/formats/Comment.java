package org.isopleth.formats;

import java.util.List;

/** A comment among the rows of a file, without its first {@code #}. */
record Comment(int rowsAbove, String text) {
    private static final int LONGEST = 200;
    private static final int MOST = 100_000;

    /** Keeps the start of the present line. Only a sampler's short remarks are ever looked for. */
    static void keep(Lines line, int rowsAbove, List<Comment> kept) {
        if (kept.size() < MOST) {
            String text = line.text().strip();
            kept.add(new Comment(
                    rowsAbove,
                    text.substring(1, Math.min(text.length(), LONGEST)).strip()));
        }
    }
}
