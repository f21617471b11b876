package org.isopleth.launch;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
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
            "-XX:+UseTransparentHugePages",
            "-XX:FreqInlineSize=40",
            "-XX:InlineSmallCode=400",
            // Only what has run for about as long as optimising it would take is optimised.
            "-XX:Tier4InvocationThreshold=500000",
            "-XX:Tier4MinInvocationThreshold=2",
            "-XX:Tier4CompileThreshold=3000000",
            "-XX:Tier4BackEdgeThreshold=6000000",
            // Until then it runs without counting every branch and call.
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-C1ProfileBranches",
            "-XX:-C1ProfileCalls",
            "-XX:-C1ProfileVirtualCalls",
            "-XX:-C1ProfileInlinedCalls",
            "-XX:-C1ProfileCheckcasts");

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
    private static boolean isPrivateServer(List<String> words) {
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

    static List<String> command(String java, List<String> options, String classPath, List<String> words) {
        List<String> command = new ArrayList<>(List.of(java));
        command.addAll(OPTIONS);
        if (isPrivateServer(words)) {
            // A server loads three times as many classes as a command, and all are from the one trusted jar.
            command.add("-XX:-BytecodeVerificationRemote");
        } else if (classPath.endsWith(".jar")) {
            // Java checks that the class archive was made from this jar, and otherwise ignores it.
            var archive = new File(classPath.substring(0, classPath.length() - "jar".length()) + "jsa");
            if (archive.isFile()) {
                command.add("-XX:SharedArchiveFile=" + archive);
            }
        }
        if (!String.join(" ", options).contains("-Xm")) {
            // With room for a typical run from the start, no collection copies its rows while they are read.
            command.add("-XX:InitialRAMPercentage=3");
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
}
