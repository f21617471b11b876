package org.isopleth.formats.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Reads a number from bytes, correctly rounded, as C, Python, R and Fortran write it: also {@code 1.0D-03}, {@code
 * 0.69-309}, {@code nan} and {@code inf}, but not Java's {@code 1d} or hexadecimal. One thread may use an instance.
 */
public final class NumberParser {
    /** The kinds of content that a cell can have. */
    public enum Kind {
        NUMBER,
        /** An empty cell, {@code NA} or the like. Its value is NaN. */
        MISSING,
        /** Any other text. Its value is NaN. */
        TEXT
    }

    private static final Set<String> MISSING_WORDS = Set.of("", "na", "n/a", "<na>", "null", "none", "missing");
    private static final List<String> SPREADSHEET_ERRORS =
            List.of("#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?");

    /**
     * Up to this many digits, the digits and the powers of ten are exact doubles, so one product or quotient rounds
     * correctly (Clinger's fast path).
     */
    private static final int EXACT_DIGITS = 15;

    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final int HUGE_EXPONENT = 100_000_000;
    private static final int NO_EXPONENT = Integer.MIN_VALUE;

    private final boolean allowsDecimalComma;
    private double value;
    private byte decimalMark;
    private boolean mayBeThousands;

    public NumberParser(boolean allowsDecimalComma) {
        this.allowsDecimalComma = allowsDecimalComma;
    }

    /** Returns the number in a text that uses a decimal point, or NaN if it is not a number. */
    public static double valueOf(String text) {
        var parser = new NumberParser(false);
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        parser.parse(bytes, 0, bytes.length);
        return parser.value;
    }

    static boolean startsWithSpreadsheetError(String text) {
        return SPREADSHEET_ERRORS.stream().anyMatch(text::startsWith);
    }

    /** Strips the no-break and zero-width spaces of pasted text too. */
    public static String trim(String text) {
        return text.replace('\u00a0', ' ')
                .replace("\u200b", "")
                .replace("\ufeff", "")
                .strip();
    }

    public double value() {
        return value;
    }

    /** Returns the decimal mark of the last number: a point, a comma, or 0 for neither. */
    public byte decimalMark() {
        return decimalMark;
    }

    /** Returns whether the last number has the shape of {@code 12,345}. */
    public boolean mayBeThousands() {
        return mayBeThousands;
    }

    Kind parse(byte[] bytes, int start, int end) {
        return parseDecimal(bytes, start, end) ? Kind.NUMBER : parseWord(bytes, start, end);
    }

    private boolean parseDecimal(byte[] bytes, int start, int end) {
        boolean negative = start < end && bytes[start] == '-';
        int first = negative || (start < end && bytes[start] == '+') ? start + 1 : start;
        int mark = -1;
        long significand = 0;
        int at = first;
        for (; at < end; at++) {
            byte b = bytes[at];
            if (b >= '0' && b <= '9') {
                significand = 10 * significand + (b - '0');
            } else if (mark < 0 && (b == '.' || (b == ',' && allowsDecimalComma))) {
                mark = at;
            } else {
                break;
            }
        }
        int digits = at - first - (mark < 0 ? 0 : 1);
        int exponent = at == end ? 0 : exponent(bytes, at, end, mark >= 0);
        decimalMark = mark < 0 ? 0 : bytes[mark];
        if (digits == 0 || exponent == NO_EXPONENT || (decimalMark == ',' && mark == at - 1)) {
            return false;
        }
        mayBeThousands = decimalMark == ',' && at == end && end - mark == 4 && mark - first <= 3 && bytes[first] > '0';
        int power = mark < 0 ? exponent : exponent - (at - mark - 1);
        double magnitude;
        if (isExact(digits, power)) {
            magnitude = exactly(significand, power);
        } else if (decimalMark != ',' && (at == end || bytes[at] == 'e' || bytes[at] == 'E')) {
            magnitude = JavaDoubleParser.parseDouble(bytes, first, end - first);
        } else {
            magnitude = parseRespelled(bytes, first, at, mark, end);
        }
        value = negative ? -magnitude : magnitude;
        return true;
    }

    public static boolean isExact(int digits, int power) {
        return digits <= EXACT_DIGITS && Math.abs(power) < EXACT_POWERS.length;
    }

    public static double exactly(long significand, int power) {
        return power < 0 ? significand / EXACT_POWERS[-power] : significand * EXACT_POWERS[power];
    }

    private static int exponent(byte[] bytes, int from, int end, boolean afterFraction) {
        int at = from;
        int letter = bytes[at] | 0x20;
        if (letter == 'e' || letter == 'd') {
            at++;
        } else if (!afterFraction || end - at != "-309".length()) { // Fortran drops the letter only from these.
            return NO_EXPONENT;
        }
        boolean negative = at < end && bytes[at] == '-';
        if (negative || (at < end && bytes[at] == '+')) {
            at++;
        }
        if (at == end) {
            return NO_EXPONENT;
        }
        int exponent = 0;
        for (; at < end; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return NO_EXPONENT;
            }
            exponent = Math.min(10 * exponent + digit, HUGE_EXPONENT);
        }
        return negative ? -exponent : exponent;
    }

    /** Parses a copy that has a decimal point and the letter e. */
    private static double parseRespelled(byte[] bytes, int first, int digitsEnd, int mark, int end) {
        byte[] copy = Arrays.copyOfRange(bytes, first, end + 1);
        int length = digitsEnd - first;
        if (mark >= 0) {
            copy[mark - first] = '.';
        }
        if (digitsEnd < end) {
            int exponentStart = bytes[digitsEnd] > '9' ? digitsEnd + 1 : digitsEnd;
            copy[length++] = 'e';
            System.arraycopy(bytes, exponentStart, copy, length, end - exponentStart);
            length += end - exponentStart;
        }
        return JavaDoubleParser.parseDouble(copy, 0, length);
    }

    private Kind parseWord(byte[] bytes, int start, int end) {
        value = Double.NaN;
        decimalMark = 0;
        if (start == end) {
            return Kind.MISSING;
        }
        String written = Encodings.decode(bytes, start, end);
        String text = trim(written).replace('\u2212', '-');
        if (!text.equals(written)) {
            byte[] tidied = text.getBytes(StandardCharsets.UTF_8);
            return parse(tidied, 0, tidied.length);
        }
        String word = text.toLowerCase(Locale.ROOT);
        boolean negative = word.startsWith("-");
        String unsigned = negative || word.startsWith("+") ? word.substring(1) : word;
        if (unsigned.equals("inf") || unsigned.equals("infinity")) {
            value = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return Kind.NUMBER;
        }
        boolean fortranOverflow =
                word.startsWith("***") && word.replace("*", "").isEmpty();
        if (unsigned.equals("nan") || unsigned.equals("nan(ind)") || fortranOverflow) {
            return Kind.NUMBER;
        }
        return MISSING_WORDS.contains(word) || SPREADSHEET_ERRORS.contains(text) ? Kind.MISSING : Kind.TEXT;
    }
}
