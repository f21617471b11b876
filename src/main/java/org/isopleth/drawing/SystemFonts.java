package org.isopleth.drawing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Lets the JDK load our bundled fonts on a Linux machine that has no fonts, where it would otherwise refuse. */
final class SystemFonts {
    private static final String CONFIGURATION = "sun.awt.fontconfig";

    private SystemFonts() {}

    /** Call this before any use of a font. Returns whether there are system fonts to fall back on. */
    static boolean prepare() {
        if (!System.getProperty("os.name", "").equals("Linux")
                || System.getProperty(CONFIGURATION) != null
                || exist()) {
            return true;
        }
        try {
            Path empty = Files.createTempFile("isopleth-fonts", ".properties");
            empty.toFile().deleteOnExit();
            Files.writeString(empty, "version=1\nsequence.allfonts=default\n");
            System.setProperty(CONFIGURATION, empty.toString());
            return false;
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static boolean exist() {
        try (Stream<Path> files = Files.walk(Path.of("/usr/share/fonts"))) {
            return Files.isDirectory(Path.of("/etc/fonts"))
                    && files.anyMatch(file -> file.toString().matches("(?i).*\\.(ttf|ttc|otf)"));
        } catch (IOException | UncheckedIOException unreadable) {
            return false;
        }
    }
}
