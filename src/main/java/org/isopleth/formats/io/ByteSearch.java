package org.isopleth.formats.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Searches bytes eight at a time, by SWAR (SIMD within a register). A subtraction borrows first in the lowest byte that
 * is too small.
 */
final class ByteSearch {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private ByteSearch() {}

    /**
     * Returns the first index whose byte, XOR {@code flip}, is below {@code limit} (at most 128), or {@code to} if
     * there is none.
     */
    private static int first(byte[] bytes, int from, int to, int flip, int limit) {
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at) ^ (ONES * flip);
            long hits = (word - ONES * limit) & ~word & HIGH_BITS;
            if (hits != 0) {
                return at + Long.numberOfTrailingZeros(hits) / Byte.SIZE;
            }
        }
        while (at < to && ((bytes[at] & 0xff) ^ flip) >= limit) {
            at++;
        }
        return at;
    }

    static int firstEqual(byte[] bytes, int from, int to, char ascii) {
        return first(bytes, from, to, ascii, 1);
    }

    static int firstUpTo(byte[] bytes, int from, int to, char ascii) {
        return first(bytes, from, to, 0, ascii + 1);
    }
}
