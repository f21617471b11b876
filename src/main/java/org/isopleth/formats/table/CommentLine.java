package org.isopleth.formats.table;

import java.util.List;
import org.isopleth.formats.io.LineScanner;

/**
 * A comment among the rows of a file, without its first {@code #}.
 *
 * @param commas how many the whole line has, though only its start is kept
 */
public record CommentLine(int rowsAbove, String text, int commas) {
    private static final int MAX_LENGTH = 200;
    private static final int MAX_COUNT = 100_000;

    /** Keeps the start of the current line. Only a sampler's short remarks are ever looked for. */
    static void keep(LineScanner line, int rowsAbove, List<CommentLine> kept) {
        if (kept.size() < MAX_COUNT) {
            String text = line.text().strip();
            kept.add(new CommentLine(
                    rowsAbove,
                    text.substring(1, Math.min(text.length(), MAX_LENGTH)).strip(),
                    (int) text.chars().filter(character -> character == ',').count()));
        }
    }
}
