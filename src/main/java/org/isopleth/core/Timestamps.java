package org.isopleth.core;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Formats points in time for users. */
public final class Timestamps {
    private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern(
                    "d MMM yyyy, HH:mm:ss z", Locale.ENGLISH)
            .withZone(ZoneId.systemDefault());

    private Timestamps() {}

    /** Returns the date and time in the server's time zone, with the name of that zone. */
    public static String format(Instant time) {
        return FORMAT.format(time);
    }
}
