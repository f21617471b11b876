package org.isopleth.formats.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;

/**
 * The fast path for a line that holds only the right number of ordinary decimals, as nearly all lines do. It declines
 * any other line, which {@link CellSplitter} and {@link NumberParser} then read or refuse.
 */
final class FastRowParser {
    private static final int MAX_EXPONENT_DIGITS = 4;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ZEROS = 0x3030303030303030L;
    private static final long[] POWERS = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000};

    private FastRowParser() {}

    /**
     * Parses a line into the row, or returns false. It declines a line with no line end, because that end is what stops
     * every loop here.
     */
    static boolean read(LineScanner line, char delimiter, double[] row) {
        if (!line.isTerminated() || row.length == 0) {
            return false;
        }
        byte[] bytes = line.bytes();
        int at = line.start();
        for (int cell = 0; cell < row.length; cell++) {
            if (cell > 0
                    && bytes[at++] != delimiter
                    && (delimiter != CellSplitter.WHITE_SPACE || bytes[at - 1] != '\t')) {
                return false;
            }
            at = number(bytes, afterSpaces(bytes, at), row, cell);
            if (at < 0) {
                return false;
            }
        }
        return afterSpaces(bytes, at) == line.end();
    }

    private static int afterSpaces(byte[] bytes, int from) {
        int at = from;
        while (bytes[at] == ' ') {
            at++;
        }
        return at;
    }

    /**
     * Parses a number and returns the index after it, or -1. Signs are handled by arithmetic, since branches on them
     * are unpredictable.
     */
    private static int number(byte[] bytes, int start, double[] row, int cell) {
        int minus = is(bytes[start], '-');
        int first = start + minus;
        int at = first;
        long significand = 0;
        for (int digit = bytes[at] - '0'; (char) digit < 10; digit = bytes[++at] - '0') {
            significand = 10 * significand + digit;
        }
        int digits = at - first;
        int power = 0;
        if (bytes[at] == '.') {
            int point = at++;
            if (at <= bytes.length - Long.BYTES) {
                long word = (long) WORDS.get(bytes, at) ^ ZEROS;
                int count = leadingDigits(word);
                significand = significand * POWERS[count] + valueOfDigits(word, count);
                at += count;
            }
            for (int digit = bytes[at] - '0'; (char) digit < 10; digit = bytes[++at] - '0') {
                significand = 10 * significand + digit;
            }
            power = point + 1 - at;
            digits -= power;
        }
        if ((bytes[at] | 0x20) == 'e') {
            int below = is(bytes[++at], '-');
            at += below + is(bytes[at], '+');
            int exponentStart = at;
            int exponent = 0;
            for (int digit = bytes[at] - '0'; (char) digit < 10; digit = bytes[++at] - '0') {
                exponent = 10 * exponent + digit;
            }
            if (at == exponentStart || at - exponentStart > MAX_EXPONENT_DIGITS) {
                return -1;
            }
            power += (1 - 2 * below) * exponent;
        }
        if (digits == 0) {
            return -1;
        }
        row[cell] = (1 - 2 * minus)
                * (NumberParser.isExact(digits, power)
                        ? NumberParser.exactly(significand, power)
                        : JavaDoubleParser.parseDouble(bytes, first, at - first));
        return at;
    }

    /** Returns how many of eight bytes, from the lowest, are below 10. Adding 118 carries any other into its top bit. */
    private static int leadingDigits(long word) {
        return Long.numberOfTrailingZeros((word | (word + 0x7676767676767676L)) & 0x8080808080808080L) >>> 3;
    }

    /** Returns the number whose digits are the lowest bytes of a word. Neighbours are joined in pairs, three times. */
    private static long valueOfDigits(long word, int count) {
        long digits = count == 0 ? 0 : word << (Long.SIZE - Byte.SIZE * count);
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
        return (fours * 10_000 + (fours >>> 32)) & 0xffffffffL;
    }

    /** Returns 1 if the byte is that character and otherwise 0, without a branch. */
    private static int is(byte b, char ascii) {
        return (((b & 0xff) ^ ascii) - 1) >>> 31;
    }
}
