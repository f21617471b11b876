package org.isopleth.e2e;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds an installed JDK 25 or later. */
final class NewerJdk {
    static final String VARIABLE = "ISOPLETH_TEST_NEWER_JDK";
    static final int VERSION = 25;

    private static final Pattern RELEASE = Pattern.compile("JAVA_VERSION=\"(\\d+)");

    private NewerJdk() {}

    /** Returns the JDK that the variable names, or else one from the folders where installers put them. */
    static Optional<Path> find() {
        String given = System.getenv().getOrDefault(VARIABLE, "");
        if (!given.isBlank() && !isNewEnough(Path.of(given))) {
            throw new IllegalStateException(VARIABLE + " is " + given + ", which is no JDK " + VERSION + " or later.");
        }
        return given.isBlank() ? installed() : Optional.of(Path.of(given));
    }

    private static Optional<Path> installed() {
        Path user = Path.of(System.getProperty("user.home"));
        return Stream.of(
                        Path.of(System.getProperty("java.home")).getParent(),
                        Path.of("/usr/lib/jvm"),
                        Path.of("/Library/Java/JavaVirtualMachines"),
                        user.resolve(".sdkman/candidates/java"),
                        user.resolve(".jdks"))
                .flatMap(folder -> Stream.ofNullable(folder.toFile().listFiles()))
                .flatMap(Arrays::stream)
                .map(File::toPath)
                .sorted()
                .flatMap(jdk -> Stream.of(jdk, jdk.resolve("Contents/Home")))
                .filter(NewerJdk::isNewEnough)
                .findFirst();
    }

    private static boolean isNewEnough(Path jdk) {
        Path file = jdk.resolve("release");
        try {
            Matcher release = RELEASE.matcher(Files.isReadable(file) ? Files.readString(file) : "");
            return release.find() && Integer.parseInt(release.group(1)) >= VERSION;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
