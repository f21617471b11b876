package org.isopleth.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formats and parses sizes in bytes, with binary units such as MiB. */
public final class ByteSizes {
    private static final List<String> UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d{1,9})?)\\s*([KMGT])(?:i?B)?");

    private ByteSizes() {}

    /** Returns the size to three significant figures, as in "1.5 GiB". */
    public static String format(long bytes) {
        int unit = 0;
        while (unit < UNITS.size() - 1 && bytes >= 1000L << (10 * unit)) {
            unit++;
        }
        return BigDecimal.valueOf(bytes / Math.pow(1024, unit))
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                + " " + UNITS.get(unit);
    }

    /** Returns the number of bytes in a size such as {@code 20G} or {@code 1.5 TiB}. */
    public static long parse(String typed) {
        Matcher size = SIZE.matcher(typed.strip());
        if (!size.matches()) {
            throw new BadInputException("Give a size with its unit, such as 500M or 20G, not " + typed);
        }
        int unit = "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT)) + 1;
        return (long) (Double.parseDouble(size.group(1)) * Math.pow(1024, unit));
    }

    /** Returns Java's option for a heap of at least this size, such as {@code -Xmx2g}. */
    public static String heapOption(double bytes) {
        long mebibytes = 64 * (long) Math.ceil(bytes / (64 << 20));
        return "-Xmx" + (mebibytes < 1024 ? mebibytes + "m" : (mebibytes + 1023) / 1024 + "g");
    }
}
