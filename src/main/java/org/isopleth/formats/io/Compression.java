package org.isopleth.formats.io;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The ways in which a whole file can be packed. The first bytes show which one is used, whatever the name. */
enum Compression {
    GZIP(".gz", "\\x1f\\x8b"),
    BZIP2(".bz2", "BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
    XZ(".xz", "\\xfd7zXZ\\x00"),
    /** A file that was packed in parallel starts with a frame that holds no data. */
    ZSTD(".zst", "\\x28\\xb5/\\xfd|[\\x50-\\x5f]\\*M\\x18");

    /** The number of first bytes that is enough for every signature. */
    static final int SIGNATURE_BYTES = 10;

    private static final List<Compression> ALL = List.of(values());

    private final String suffix;
    private final Pattern signature;

    Compression(String suffix, String signature) {
        this.suffix = suffix;
        this.signature = Pattern.compile(signature);
    }

    static Optional<Compression> ofStart(byte[] start) {
        String head = new String(start, 0, Math.min(start.length, SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
        for (Compression kind : ALL) {
            if (kind.signature.matcher(head).lookingAt()) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    static Optional<Compression> ofName(String name) {
        for (Compression kind : ALL) {
            if (name.regionMatches(true, name.length() - kind.suffix.length(), kind.suffix, 0, kind.suffix.length())) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    String suffix() {
        return suffix;
    }
}
