package org.isopleth.e2e;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and starts a Chromium that is already installed. */
final class Chromium {
    private static final String VARIABLE = "ISOPLETH_TEST_BROWSER";

    /** In order of preference. The headless shell has no windows to build, so it needs far less processor time. */
    private static final List<String> NAMES =
            List.of("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

    private static final List<Path> MACOS_PLACES = List.of(
            Path.of("/Applications/Chromium.app/Contents/MacOS/Chromium"),
            Path.of("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"));

    private static final List<String> FLAGS = List.of(
            // No calls go to outside hosts.
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-quic",
            "--no-first-run",
            // No graphics card is emulated.
            "--disable-gpu",
            "--in-process-gpu",
            "--disable-software-rasterizer");

    private Chromium() {}

    static Browser launch(Playwright playwright) {
        BrowserType chromium = playwright.chromium();
        Path program = chosen().or(() -> installed(chromium))
                .orElseThrow(() -> new IllegalStateException("The browser tests need Chromium or Google Chrome:"
                        + " install one on the PATH, or set " + VARIABLE + " to its full path."));
        return chromium.launch(
                new BrowserType.LaunchOptions().setExecutablePath(program).setArgs(FLAGS));
    }

    private static Optional<Path> chosen() {
        Optional<Path> program = Optional.ofNullable(System.getenv(VARIABLE))
                .filter(value -> !value.isBlank())
                .map(Path::of);
        if (program.isPresent() && !isProgram(program.get())) {
            throw new IllegalStateException(VARIABLE + " is " + program.get() + ", which is not a program.");
        }
        return program;
    }

    private static Optional<Path> installed(BrowserType chromium) {
        List<String> folders = List.of(System.getenv("PATH").split(File.pathSeparator));
        Stream<Path> onPath = NAMES.stream().flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)));
        return Stream.concat(onPath, MACOS_PLACES.stream())
                .filter(Chromium::isProgram)
                .findFirst()
                .or(() -> Optional.of(Path.of(chromium.executablePath())).filter(Chromium::isProgram));
    }

    private static boolean isProgram(Path path) {
        return Files.isRegularFile(path) && Files.isExecutable(path);
    }
}
