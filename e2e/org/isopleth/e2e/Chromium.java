package org.isopleth.e2e;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds a Chromium: the one on the PATH, else one from apt, else Playwright's own download. */
final class Chromium {
    private static final List<String> NO_OUTSIDE_HOSTS = List.of(
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-quic",
            "--no-first-run",
            "--disable-gpu");

    private Chromium() {}

    static Browser launch(Playwright playwright) throws IOException, InterruptedException {
        var options = new BrowserType.LaunchOptions().setArgs(NO_OUTSIDE_HOSTS);
        if (installed().isEmpty()) {
            installFromApt();
        }
        if (installed().isPresent()) {
            options.setExecutablePath(installed().get());
        } else if (!run(
                Jar.JAVA,
                "-cp",
                System.getProperty("java.class.path"),
                "com.microsoft.playwright.CLI",
                "install",
                "chromium")) {
            throw new IllegalStateException("No Chromium could be installed. Put one on the PATH as `chromium`.");
        }
        return playwright.chromium().launch(options);
    }

    private static Optional<Path> installed() {
        return onPath("chromium").or(() -> onPath("chromium-browser"));
    }

    private static void installFromApt() throws IOException, InterruptedException {
        boolean root = System.getProperty("user.name").equals("root");
        if (onPath("apt-get").isEmpty() || (!root && onPath("sudo").isEmpty())) {
            return;
        }
        List<String> command = new ArrayList<>(root ? List.of() : List.of("sudo", "--non-interactive"));
        command.addAll(List.of(
                "sh", "-c", "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium"));
        run(command.toArray(String[]::new));
    }

    private static Optional<Path> onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static boolean run(String... command) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD");
        Process process = builder.start();
        process.getOutputStream().close();
        process.getInputStream().transferTo(System.out);
        return process.waitFor() == 0;
    }
}
