package org.isopleth.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.samples.BadInputException;

/** Steps through the lines of a text file as ranges of one buffer. A line ends in LF, CRLF or CR. */
final class Lines implements AutoCloseable {
    /** The buffer starts small, since most files are opened only for their first lines. */
    private static final int FIRST_BYTES = 1 << 12;

    private static final int USUAL_BYTES = 1 << 16;

    private final String file;
    private final InputStream in;
    private byte[] buffer = new byte[FIRST_BYTES];
    private long dropped;
    private int filled;
    private int start;
    private int end;
    private int following;
    private long number;
    private long linesAbove;
    private boolean terminated;

    /** The start of a line. */
    record Place(long offset, long linesAbove) {
        static final Place START = new Place(0, 0);
    }

    Lines(InputFile file) {
        this(file, Place.START);
    }

    private Lines(InputFile file, Place from) {
        this.file = file.name();
        dropped = from.offset();
        number = from.linesAbove();
        try {
            in = dropped == 0 ? Encodings.openText(file) : Encodings.openPlainText(file, dropped);
        } catch (IOException fault) {
            throw Messages.unreadable(file.name(), fault);
        }
    }

    /** Goes on at a place in plain text. */
    static Lines from(Place place, InputFile file) {
        if (place.offset() == 0) {
            return new Lines(file);
        }
        // The line end above is read again, since a CR there may have got its LF meanwhile.
        var lines = new Lines(file, new Place(place.offset() - 1, place.linesAbove() - 1));
        try {
            lines.next();
            return lines;
        } catch (BadInputException fault) {
            lines.close();
            throw fault;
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
        linesAbove = number;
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
            dropped += start;
            filled -= start;
            end -= start;
            following -= start;
            start = 0;
        }
        if (filled == buffer.length || buffer.length < Math.min(USUAL_BYTES, dropped)) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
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

    /** Where the present line starts, or the end once there is none. */
    Place place() {
        return new Place(dropped + start, linesAbove);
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
