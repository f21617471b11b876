package org.isopleth.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The directives apply to a whole JVM, so they are tried in a new one. */
class JitDirectivesTest {
    @Test
    void javaTakesTheDirectives(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output.txt");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        DirectivesPrinter.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(java.waitFor(1, TimeUnit.MINUTES))
                    .as("ended within a minute")
                    .isTrue();
        } finally {
            java.destroyForcibly();
        }

        assertThat(Files.readString(output)).contains("Taken: true", "com/vaadin/*.*", "Exclude:true");
    }

    /** Adds the directives, then prints those that the JVM holds. */
    static final class DirectivesPrinter {
        private DirectivesPrinter() {}

        public static void main(String[] arguments) throws JMException {
            System.out.println("Taken: " + JitDirectives.apply());
            System.out.println(ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesPrint",
                            null,
                            null));
        }
    }
}
