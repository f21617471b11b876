package org.isopleth.drawing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Our fonts are bundled, yet on a Linux machine with none of its own the JDK refuses to load any. */
final class SystemFonts {
    private static final String CONFIGURATION = "sun.awt.fontconfig";

    private SystemFonts() {}

    /** Must come before any use of a font. Returns whether there are system fonts to fall back on. */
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
