package org.isopleth.formats.io;

import java.util.Arrays;

/** Splits a line into cells, as ranges of its bytes without the quotes and the space around them. */
public final class CellSplitter {
    /** The delimiter that stands for any run of spaces and tabs. */
    public static final char WHITE_SPACE = ' ';

    private final char delimiter;
    private byte[] bytes = {};
    private int[] starts = new int[64];
    private int[] ends = new int[64];
    private int count;

    public CellSplitter(char delimiter) {
        this.delimiter = delimiter;
    }

    /** Returns whether the byte is white space. The end-of-file mark of DOS counts as space. */
    static boolean isSpace(byte b) {
        return b <= ' ' && (b == ' ' || b == '\t' || b == '\f' || b == 0x1a);
    }

    /** Splits the current line, and takes in more lines while a quote is open. */
    public void split(LineScanner lines) {
        long first = lines.number();
        while (!split(lines.bytes(), lines.start(), lines.end())) {
            if (lines.number() - first >= InputSizeLimits.CELL_LINES || !lines.extend()) {
                throw lines.error("a quote opened on line " + first + " is still not closed. Close or remove it.");
            }
        }
        if (count > InputSizeLimits.COLUMNS) {
            throw lines.error("there are more than " + InputSizeLimits.COLUMNS
                    + " columns, which is the limit. Give each sample a row, and keep only the parameters you need.");
        }
    }

    /** Splits a range of bytes. Returns false if the range ends inside quotes. */
    public boolean split(byte[] line, int from, int to) {
        bytes = line;
        count = 0;
        boolean spaced = delimiter == WHITE_SPACE;
        int at = from;
        while (at <= to) {
            while (at < to && isSpace(line[at]) && (spaced || line[at] != delimiter)) {
                at++;
            }
            if (spaced && (at == to || (line[at] == '#' && count > 0 && (at + 1 == to || isSpace(line[at + 1]))))) {
                break;
            }
            at = at < to && line[at] == '"' ? addQuoted(at, to) : addPlain(at, at, to);
            if (at < 0) {
                return false;
            }
            at++;
        }
        return true;
    }

    /**
     * Adds the cell that runs to the first delimiter from {@code searchFrom}, and returns the index of that delimiter.
     */
    private int addPlain(int start, int searchFrom, int to) {
        byte[] line = bytes;
        int stop;
        if (delimiter == WHITE_SPACE) {
            stop = ByteSearch.firstUpTo(line, searchFrom, to, ' ');
            while (stop < to && !isSpace(line[stop])) {
                stop = ByteSearch.firstUpTo(line, stop + 1, to, ' ');
            }
        } else {
            stop = ByteSearch.firstEqual(line, searchFrom, to, delimiter);
        }
        add(start, stop);
        return stop;
    }

    private int addQuoted(int opening, int to) {
        int closing = opening + 1;
        while (closing < to && (bytes[closing] != '"' || (closing + 1 < to && bytes[closing + 1] == '"'))) {
            closing += bytes[closing] == '"' ? 2 : 1;
        }
        if (closing >= to) {
            return -1;
        }
        int stop = addPlain(opening, closing + 1, to);
        if (ends[count - 1] == closing + 1) { // Otherwise text follows the quotes, and they are part of it.
            count--;
            add(opening + 1, closing);
        }
        return stop;
    }

    private void add(int from, int to) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        int start = from;
        int end = to;
        while (start < end && isSpace(bytes[start])) {
            start++;
        }
        while (end > start && isSpace(bytes[end - 1])) {
            end--;
        }
        starts[count] = start;
        ends[count++] = end;
    }

    public int count() {
        return count;
    }

    /** Returns the number of cells up to the last that is not empty. */
    public int filledCount() {
        int filled = count;
        while (filled > 0 && starts[filled - 1] == ends[filled - 1]) {
            filled--;
        }
        return filled;
    }

    public NumberParser.Kind parse(int cell, NumberParser parser) {
        return parser.parse(bytes, starts[cell], ends[cell]);
    }

    public String text(int cell) {
        return NumberParser.trim(
                Encodings.decode(bytes, starts[cell], ends[cell]).replace("\"\"", "\""));
    }
}
