package org.isopleth.formats.array;

/** Decodes IEEE 754 binary16, which has a sign, 5 bits of exponent and 10 bits of fraction. */
public final class HalfFloats {
    private HalfFloats() {}

    public static double toDouble(short bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        double size = exponent == 31
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? fraction : 1024 + fraction), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }
}
