package org.isopleth.samples;

/** How much the long tests try. The Maven profile {@code thorough} makes them try everything. */
public final class Trials {
    public static final boolean THOROUGH = Boolean.getBoolean("isopleth.thorough");

    private Trials() {}

    public static int count(int usual, int thorough) {
        return THOROUGH ? thorough : usual;
    }
}
