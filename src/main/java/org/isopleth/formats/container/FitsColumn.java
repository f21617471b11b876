package org.isopleth.formats.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nom.tam.fits.Header;
import org.isopleth.formats.array.TextCodes;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.parsed.ParameterRules;

/**
 * One column of a FITS table, as sections 7.2 and 7.3 of the FITS Standard 4.0 define it. The physical value is
 * {@code zero + scale × stored}.
 *
 * @param type the letter of its TFORM in a binary table, or else {@link #WRITTEN}
 * @param count how many values are read from each row; 0 if it holds neither real numbers nor text
 * @param shape the axes of those values, with the last one fastest
 * @param decimals the decimal places of a number that is written without a point
 * @param missing the stored value that means no value, as text; empty if there is none
 */
record FitsColumn(
        String name,
        char type,
        int offset,
        int bytes,
        int count,
        int[] shape,
        int decimals,
        double scale,
        double zero,
        String missing) {
    /** The type of a number in an ASCII table. */
    private static final char WRITTEN = 'W';

    private static final Pattern BINARY_FORM = Pattern.compile("(\\d*)([LXBIJKAEDCMPQ]).*");
    private static final Pattern ASCII_FORM = Pattern.compile("([AIFED])(\\d+)(?:\\.(\\d+))?.*");
    private static final Pattern WITHOUT_POINT = Pattern.compile("[-+]?\\d+([EeDd][-+]?\\d+)?");

    static FitsColumn binary(Header header, int number, int offset) throws IOException {
        Matcher form = formOf(header, number, BINARY_FORM);
        int repeat = form.group(1).isEmpty() ? 1 : Integer.parseInt(form.group(1));
        char type = form.group(2).charAt(0);
        int bytes = type == 'X' ? (repeat + Byte.SIZE - 1) / Byte.SIZE : Math.multiplyExact(repeat, sizeOf(type));
        int count = type == 'A' ? Math.min(repeat, 1) : "LBIJKED".indexOf(type) >= 0 ? repeat : 0;
        String key = "TNULL" + number;
        return new FitsColumn(
                nameOf(header, number),
                type,
                offset,
                bytes,
                count,
                shapeOf(header.getStringValue("TDIM" + number, ""), count),
                0,
                header.getDoubleValue("TSCAL" + number, 1),
                header.getDoubleValue("TZERO" + number, 0),
                header.containsKey(key) ? String.valueOf(header.getLongValue(key)) : "");
    }

    static FitsColumn ascii(Header header, int number) throws IOException {
        Matcher form = formOf(header, number, ASCII_FORM);
        int offset = header.getIntValue("TBCOL" + number, 0) - 1;
        if (offset < 0) {
            throw new IOException("A column has no place");
        }
        return new FitsColumn(
                nameOf(header, number),
                form.group(1).equals("A") ? 'A' : WRITTEN,
                offset,
                Integer.parseInt(form.group(2)),
                1,
                new int[0],
                form.group(3) == null ? 0 : Integer.parseInt(form.group(3)),
                header.getDoubleValue("TSCAL" + number, 1),
                header.getDoubleValue("TZERO" + number, 0),
                header.getStringValue("TNULL" + number, "").strip());
    }

    private static Matcher formOf(Header header, int number, Pattern pattern) throws IOException {
        Matcher form =
                pattern.matcher(header.getStringValue("TFORM" + number, "").strip());
        if (!form.matches()) {
            throw new IOException("A column has no type");
        }
        return form;
    }

    private static String nameOf(Header header, int number) {
        String name = header.getStringValue("TTYPE" + number, "").strip();
        return name.isEmpty() ? ParameterRules.defaultName(number - 1) : name;
    }

    private static int sizeOf(char type) {
        return switch (type) {
            case 'I' -> 2;
            case 'J', 'E' -> 4;
            case 'K', 'D', 'C', 'P' -> 8;
            case 'M', 'Q' -> 16;
            default -> 1;
        };
    }

    /** Returns the axes in the order that NumPy shows them. TDIM lists the fastest first. */
    private static int[] shapeOf(String dimensions, int count) {
        int[] listed = Arrays.stream(dimensions.split("\\D+"))
                .filter(digits -> !digits.isEmpty())
                .mapToInt(Integer::parseInt)
                .toArray();
        if (count <= 1) {
            return new int[0];
        }
        return Arrays.stream(listed).reduce(1, Math::multiplyExact) == count
                ? IntStream.rangeClosed(1, listed.length)
                        .map(axis -> listed[listed.length - axis])
                        .toArray()
                : new int[] {count};
    }

    boolean isText() {
        return type == 'A';
    }

    /** Returns one of the column's values in a row. Text gives its number among the column's texts. */
    double valueIn(ByteBuffer row, int element, TextCodes texts) {
        int at = offset + element * sizeOf(type);
        return switch (type) {
            case 'A' -> texts.codeOf(textIn(row));
            case 'L' -> row.get(at) == 0 ? Double.NaN : row.get(at) == 'T' ? 1 : 0;
            case 'B' -> ofWhole(Byte.toUnsignedInt(row.get(at)));
            case 'I' -> ofWhole(row.getShort(at));
            case 'J' -> ofWhole(row.getInt(at));
            case 'K' -> ofWhole(row.getLong(at));
            case 'E' -> zero + scale * row.getFloat(at);
            case 'D' -> zero + scale * row.getDouble(at);
            default -> zero + scale * ofWritten(textIn(row));
        };
    }

    private String textIn(ByteBuffer row) {
        return new String(row.array(), offset, bytes, StandardCharsets.ISO_8859_1).trim();
    }

    private double ofWhole(long stored) {
        if (!missing.isEmpty() && Long.parseLong(missing) == stored) {
            return Double.NaN;
        }
        // An unsigned number of 64 bits is stored less 2⁶³, and adding that as a double would lose its low digits.
        boolean isUnsigned = scale == 1 && zero == -(double) Long.MIN_VALUE && stored < 0;
        return isUnsigned ? stored - Long.MIN_VALUE : zero + scale * stored;
    }

    private double ofWritten(String text) {
        if (text.isEmpty() || text.equals(missing) || text.matches("(?i)[-+]?nan|\\*+")) {
            return Double.NaN;
        }
        double value = NumberParser.valueOf(text);
        if (Double.isNaN(value)) {
            throw new NumberFormatException("No number");
        }
        return decimals > 0 && WITHOUT_POINT.matcher(text).matches() ? value / Math.pow(10, decimals) : value;
    }
}
