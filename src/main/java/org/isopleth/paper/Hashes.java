package org.isopleth.paper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Collectors;

/** The hashes by which a build knows what has changed. */
public final class Hashes {
    private static final int BYTES_KEPT = 16;

    /** The hash of this program's own code, since another release may give other results. Every copy of a jar has the same. */
    static final String OF_PROGRAM = ofProgram();

    private Hashes() {}

    public static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    public static String of(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest(), 0, BYTES_KEPT);
    }

    public static String of(byte[] content) {
        MessageDigest digest = newDigest();
        digest.update(content);
        return of(digest);
    }

    static String of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String ofProgram() {
        URL own = Hashes.class.getResource("Hashes.class");
        try {
            return own != null && own.openConnection() instanceof JarURLConnection jar
                    ? of(jar.getJarFile().stream()
                            .filter(entry -> entry.getName().startsWith("org/isopleth/"))
                            .map(entry -> Long.toHexString(entry.getCrc()))
                            .sorted()
                            .collect(Collectors.joining(" ")))
                    : "";
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
