package org.isopleth.launch;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides whether a command runs in a second JVM, and builds its command line. docs/evidence/speed.md explains the options. */
final class CommandJvm {
    /** These gain nothing from a second JVM: they run for long, open a database, or only print text. */
    private static final Set<String> STAY_IN_FIRST_JVM =
            Set.of("serve", "paper-figures", "backup", "restore", "verify", "help");

    /**
     * The options that the second JVM inherits. Any other may be a debugger's or clash with ours, so the command then
     * stays in the first.
     */
    private static final List<String> INHERITED_OPTIONS = List.of("-Xmx", "-Xms", "-Xss", "-D", "-XX:MaxRAM");

    /** After encoding, a longer command line might exceed the limit on Windows. */
    private static final int MAX_CHARACTERS = 6000;

    private static final List<String> OPTIONS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-Xlog:disable",
            "-XX:-UsePerfData",
            // Java 24 and later would warn the user of how the library that unpacks Zstandard and Snappy reads memory.
            "-Dsun.misc.unsafe.memory.access=allow",
            "-XX:+UseSerialGC",
            "-XX:+UseTransparentHugePages");

    private static final int HEADER_BYTES = 4096;

    private CommandJvm() {}

    static boolean shouldRun(List<String> words) {
        int characters = 0;
        for (String word : words) {
            // A file that the shell holds open for this process would be closed in another.
            if (word.contains("/dev/fd/") || word.contains("/proc/self/")) {
                return false;
            }
            characters += word.length() + 1;
        }
        return !words.isEmpty()
                && !words.get(0).startsWith("-")
                && (!STAY_IN_FIRST_JVM.contains(words.get(0)) || isPrivateServer(words))
                && characters <= MAX_CHARACTERS;
    }

    /** A program waits for its private server to start, as a user waits for a command. */
    static boolean isPrivateServer(List<String> words) {
        return words.indexOf("serve") == 0 && words.contains("--private");
    }

    static boolean canInherit(List<String> options) {
        for (String option : options) {
            boolean known = false;
            for (String start : INHERITED_OPTIONS) {
                known |= option.startsWith(start);
            }
            if (!known || option.startsWith("-Dcom.sun.management")) {
                return false;
            }
        }
        return true;
    }

    static List<String> command(
            String java, List<String> options, Optional<File> directives, String classPath, List<String> words) {
        List<String> command = new ArrayList<>(List.of(java));
        command.addAll(OPTIONS);
        command.addAll(CommandCompiler.options(directives));
        if (isPrivateServer(words)) {
            // A server loads three times as many classes as a command, and all are from the one trusted jar.
            command.add("-XX:-BytecodeVerificationRemote");
        } else if (classPath.endsWith(".jar")) {
            // Java checks that the class archive was made from this jar, and otherwise ignores it.
            var archive = new File(classPath.substring(0, classPath.length() - "jar".length()) + "jsa");
            if (isMadeByThisJava(archive)) {
                command.add("-XX:SharedArchiveFile=" + archive);
            }
        }
        command.addAll(options);
        command.add(
                "-D" + CommandProcess.LAUNCHER + "=" + ProcessHandle.current().pid());
        command.addAll(List.of("-cp", classPath, CommandProcess.class.getName()));
        for (String word : words) {
            command.add(CommandProcess.encoded(word));
        }
        return command;
    }

    /** The archive of another Java would switch off the JDK's own archive too. Its header names the Java that made it. */
    static boolean isMadeByThisJava(File archive) {
        try (InputStream in = new FileInputStream(archive)) {
            return new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1)
                    .contains("(" + System.getProperty("java.vm.version") + ")");
        } catch (IOException absent) {
            return false;
        }
    }
}
