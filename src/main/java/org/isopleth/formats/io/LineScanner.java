package org.isopleth.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.core.BadInputException;

/** Steps through the lines of a text file as ranges of one buffer. A line ends in LF, CRLF or CR. */
public final class LineScanner implements AutoCloseable {
    /** The buffer starts small, since most files are opened only for their first lines. */
    private static final int INITIAL_BUFFER_BYTES = 1 << 12;

    private static final int FULL_BUFFER_BYTES = 1 << 16;

    private final String file;
    private final InputStream in;
    private byte[] buffer = new byte[INITIAL_BUFFER_BYTES];
    private long dropped;
    private int filled;
    private int start;
    private int end;
    private int following;
    private long number;
    private long linesAbove;
    private boolean terminated;

    /** The start of a line. */
    public record Place(long offset, long linesAbove) {
        public static final Place START = new Place(0, 0);
    }

    public LineScanner(InputFile file) {
        this(file, Place.START);
    }

    private LineScanner(InputFile file, Place from) {
        this.file = file.name();
        dropped = from.offset();
        number = from.linesAbove();
        try {
            in = dropped == 0 ? Encodings.openText(file) : Encodings.openPlainText(file, dropped);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }

    /** Resumes scanning plain text at the start of a line. */
    public static LineScanner from(Place place, InputFile file) {
        if (place.offset() == 0) {
            return new LineScanner(file);
        }
        // The line end above is read again, since a CR there may have got its LF meanwhile.
        var lines = new LineScanner(file, new Place(place.offset() - 1, place.linesAbove() - 1));
        try {
            lines.next();
            return lines;
        } catch (BadInputException failure) {
            lines.close();
            throw failure;
        }
    }

    /** Returns all the lines of a small file that accompanies the samples. */
    public static List<String> ofCompanion(InputFile file) {
        List<String> all = new ArrayList<>();
        long bytes = 0;
        try (var lines = new LineScanner(file)) {
            while (lines.next()) {
                bytes += lines.end - lines.start + 1;
                if (bytes > InputSizeLimits.COMPANION_BYTES) {
                    throw new BadInputException(
                            file.name() + " is larger than " + (InputSizeLimits.COMPANION_BYTES >> 20)
                                    + " MiB, the limit for a file that describes a run. Check that it is the right file.");
                }
                all.add(lines.text());
            }
        }
        return all;
    }

    public boolean next() {
        start = following;
        linesAbove = number;
        return extend();
    }

    /** Adds the next line to this one, as a quoted cell may require. Returns false if there is none. */
    boolean extend() {
        if (following == filled && !fill()) {
            return false;
        }
        number++;
        end = following;
        do {
            end = lineEnd(buffer, end, filled);
            if (end - start > InputSizeLimits.LINE_BYTES) {
                throw error(
                        "the line is longer than " + (InputSizeLimits.LINE_BYTES >> 20)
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

    /** Reads more bytes, keeping the current line. Returns false at the end of the file. */
    private boolean fill() {
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, filled - start);
            dropped += start;
            filled -= start;
            end -= start;
            following -= start;
            start = 0;
        }
        if (filled == buffer.length || buffer.length < Math.min(FULL_BUFFER_BYTES, dropped)) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        try {
            int count = in.read(buffer, filled, buffer.length - filled);
            filled += Math.max(count, 0);
            return count > 0;
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file, failure);
        }
    }

    public String file() {
        return file;
    }

    public byte[] bytes() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** Returns where the current line starts, or the end of the file after the last line. */
    public Place place() {
        return new Place(dropped + start, linesAbove);
    }

    /** Returns the number of the current line, counted from 1. */
    public long number() {
        return number;
    }

    /** Returns false only for a last line that lacks its line end. */
    public boolean isTerminated() {
        return terminated;
    }

    /** Returns whether the line starts with {@code #}, other than as a spreadsheet's {@code #N/A} and its like. */
    public boolean isComment() {
        int first = start;
        while (first < end && CellSplitter.isSpace(buffer[first])) {
            first++;
        }
        return first < end && buffer[first] == '#' && !NumberParser.startsWithSpreadsheetError(text().strip());
    }

    public String text() {
        return Encodings.decode(buffer, start, end);
    }

    public BadInputException error(String cause) {
        return BadInputException.at(file, number, cause);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file, failure);
        }
    }
}
