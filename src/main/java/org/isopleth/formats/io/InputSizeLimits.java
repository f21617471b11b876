package org.isopleth.formats.io;

import org.isopleth.core.BadInputException;

/** The limits on the size of input. They are well above real use, and anything larger is refused. */
public final class InputSizeLimits {
    public static final int FILES = 100_000;
    public static final int FOLDER_DEPTH = 64;
    public static final int LINE_BYTES = 4 << 20;
    static final int CELL_LINES = 100;
    public static final int COLUMNS = 20_000;
    public static final int ROWS = 2_000_000_000;
    public static final int COMPANION_BYTES = 4 << 20;
    static final int YAML_DEPTH = 50;
    static final int JSON_DEPTH = 200;
    static final int YAML_ALIASES = 10_000;

    private static final long UNPACKED_BYTES = 64L << 30;
    private static final long ALWAYS_UNPACKED_BYTES = 256L << 20;

    /** The maximum ratio of unpacked to packed size. Samples pack to between a half and a twentieth of their size. */
    private static final int EXPANSION = 200;

    private InputSizeLimits() {}

    public static void checkUnpacked(String file, long packedBytes, long unpackedBytes) {
        long allowed = Math.min(UNPACKED_BYTES, Math.max(ALWAYS_UNPACKED_BYTES, EXPANSION * packedBytes));
        if (unpackedBytes < 0 || unpackedBytes > allowed) {
            throw new BadInputException(file + " unpacks to more than " + (allowed >> 20)
                    + " MiB, the limit for a file of its size. Unpack it yourself and open the run you need.");
        }
    }

    public static void checkFileCount(String container, int count) {
        if (count > FILES) {
            throw new BadInputException(
                    container + " has more than " + FILES + " entries, which is the limit. Open a smaller part of it.");
        }
    }

    public static void checkColumns(String file, long count) {
        if (count > COLUMNS) {
            throw new BadInputException(file + " has more than " + COLUMNS
                    + " columns, which is the limit. Keep only the parameters you need.");
        }
    }
}
