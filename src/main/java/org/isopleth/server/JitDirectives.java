package org.isopleth.server;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.JitSwitch;

/**
 * Keeps Java's optimising compiler for the arithmetic. It has one thread on a small machine, and would spend minutes on
 * the web framework while the estimators wait, several times slower. The quick compiler serves the framework well.
 * The first rule spares its few long loops: over passwords, over the text of a figure, and over numbers in a stream.
 * The last rule has the engine's loops compiled once, and not again inside each method that calls them.
 */
final class JitDirectives {
    private JitDirectives() {}

    /** Applies the directives on another thread, since reaching the compiler takes a fifth of a second. */
    static void applyUnlessSwitchedOff() {
        if (JitSwitch.isOn()) {
            BackgroundThreads.daemons("isopleth-start")
                    .newThread(JitDirectives::apply)
                    .start();
        }
    }

    /** Returns whether this JVM accepted the directives. One that does not is only slower. */
    static boolean apply() {
        try (InputStream directives =
                Objects.requireNonNull(JitDirectives.class.getResourceAsStream("jit-directives.json"))) {
            Path file = Files.createTempFile("isopleth", ".json");
            try {
                Files.write(file, directives.readAllBytes());
                Object answer = ManagementFactory.getPlatformMBeanServer()
                        .invoke(
                                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                                "compilerDirectivesAdd",
                                new Object[] {new String[] {"\"" + file + "\""}},
                                new String[] {String[].class.getName()});
                return String.valueOf(answer).contains("directives added");
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | JMRuntimeException refused) {
            return false;
        }
    }
}
