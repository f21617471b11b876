package org.isopleth.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Users' names and texts as they are stored, and sizes and times as they are shown. */
public final class Words {
    private static final int LONGEST_NAME = 120;
    private static final List<String> UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d{1,9})?)\\s*([KMGT])(?:i?B)?");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm:ss z", Locale.ENGLISH)
            .withZone(ZoneId.systemDefault());

    private Words() {}

    /** On one line, and not empty. */
    public static String name(String typed) {
        String name = line(typed);
        if (name.isEmpty()) {
            throw new BadInputException("Give a name.");
        }
        return name;
    }

    public static String line(String typed) {
        return limited(typed.replaceAll("[\\p{Cc}\\s]+", " "), LONGEST_NAME, "A name or a note");
    }

    public static String limited(String typed, int longest, String what) {
        if (typed.strip().length() > longest) {
            throw new BadInputException(what + " has at most " + longest + " characters.");
        }
        return typed.strip();
    }

    public static String size(long bytes) {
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

    /** Of a size such as {@code 20G} or {@code 1.5 TiB}. */
    public static long bytes(String typed) {
        Matcher size = SIZE.matcher(typed.strip());
        if (!size.matches()) {
            throw new BadInputException("Give a size with its unit, such as 500M or 20G, not " + typed);
        }
        int unit = "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT)) + 1;
        return (long) (Double.parseDouble(size.group(1)) * Math.pow(1024, unit));
    }

    /** In the server's zone, which it names. */
    public static String time(Instant time) {
        return TIME.format(time);
    }
}
