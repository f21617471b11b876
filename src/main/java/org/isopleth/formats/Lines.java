package org.isopleth.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.samples.BadInputException;

/** Steps through the lines of a text file as ranges of one buffer. A line ends in LF, CRLF or CR. */
final class Lines implements AutoCloseable {
    private final String file;
    private final InputStream in;
    private byte[] buffer = new byte[1 << 16];
    private int filled;
    private int start;
    private int end;
    private int following;
    private long number;
    private boolean terminated;

    Lines(InputFile file) {
        this.file = file.name();
        try {
            in = Encodings.openText(file);
        } catch (IOException fault) {
            throw Messages.unreadable(file.name(), fault);
        }
    }

    /** All the lines of a small file that accompanies the samples. */
    static List<String> ofCompanion(InputFile file) {
        List<String> all = new ArrayList<>();
        long bytes = 0;
        try (var lines = new Lines(file)) {
            while (lines.next()) {
                bytes += lines.end - lines.start + 1;
                if (bytes > Limits.COMPANION_BYTES) {
                    throw new BadInputException(file.name() + " is larger than " + (Limits.COMPANION_BYTES >> 20)
                            + " MiB, the limit for a file that describes a run. Check that it is the right file.");
                }
                all.add(lines.text());
            }
        }
        return all;
    }

    boolean next() {
        start = following;
        return extend();
    }

    /** Adds the next line to this one, as a quoted cell may require. False if there is none. */
    boolean extend() {
        if (following == filled && !fill()) {
            return false;
        }
        number++;
        end = following;
        do {
            end = lineEnd(buffer, end, filled);
            if (end - start > Limits.LINE_BYTES) {
                throw fault(
                        "the line is longer than " + (Limits.LINE_BYTES >> 20)
                                + " MiB, which is the limit. Check that each sample has its own line and that quotes are closed.");
            }
        } while (end == filled && fill());
        terminated = end < filled;
        boolean crlf = terminated && buffer[end] == '\r' && (end + 1 < filled || fill()) && buffer[end + 1] == '\n';
        following = end + (crlf ? 2 : terminated ? 1 : 0);
        return true;
    }

    private static int lineEnd(byte[] bytes, int from, int to) {
        int at = ByteSearch.firstUpTo(bytes, from, to, '\r');
        while (at < to && bytes[at] != '\n' && bytes[at] != '\r') {
            at = ByteSearch.firstUpTo(bytes, at + 1, to, '\r');
        }
        return at;
    }

    /** Reads more, keeping the present line. False at the end of the file. */
    private boolean fill() {
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, filled - start);
            filled -= start;
            end -= start;
            following -= start;
            start = 0;
        } else if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        try {
            int count = in.read(buffer, filled, buffer.length - filled);
            filled += Math.max(count, 0);
            return count > 0;
        } catch (IOException fault) {
            throw Messages.unreadable(file, fault);
        }
    }

    String file() {
        return file;
    }

    byte[] bytes() {
        return buffer;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** Counted from 1. */
    long number() {
        return number;
    }

    /** False only for a last line that lacks its line end. */
    boolean isTerminated() {
        return terminated;
    }

    /** Whether the line starts with {@code #}, other than as a spreadsheet's {@code #N/A} and its like. */
    boolean isComment() {
        int first = start;
        while (first < end && Cells.isSpace(buffer[first])) {
            first++;
        }
        return first < end && buffer[first] == '#' && !NumberParser.startsWithSpreadsheetError(text().strip());
    }

    String text() {
        return Encodings.decode(buffer, start, end);
    }

    BadInputException fault(String cause) {
        return BadInputException.at(file, number, cause);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException fault) {
            throw Messages.unreadable(file, fault);
        }
    }
}
