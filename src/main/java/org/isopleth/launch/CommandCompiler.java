package org.isopleth.launch;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.JitSwitch;

/**
 * Chooses what the optimising compiler works on during a command. Code that waits for that compiler counts its own
 * calls, and is then slower than code that will never be optimised. So only the loops that gain most are optimised,
 * and they are optimised early. Like {@link Launcher}, this class has no lambdas.
 */
final class CommandCompiler {
    /** The system property that names the file of directives, which the second JVM deletes once it has started. */
    static final String DIRECTIVES = "isopleth.directives";

    /** Patterns of the methods that may be optimised. Any other keeps the code of the quick compiler. */
    static final List<String> OPTIMISED = List.of(
            "org/isopleth/formats/table/FastRowParser.*",
            "org/isopleth/formats/io/ByteSearch.*",
            "org/isopleth/formats/io/CellSplitter.*",
            "org/isopleth/formats/io/NumberParser.parseDecimal",
            "org/isopleth/numerics/VectorOps.*",
            "org/isopleth/numerics/NormalQuantiles.at",
            "org/isopleth/numerics/SkylineMatrix*.*",
            "org/isopleth/numerics/ValueBuckets.findBuckets",
            "org/isopleth/samples/ColumnSums.*",
            "org/isopleth/samples/CrossProducts.addTile",
            "org/isopleth/samples/Fingerprint.fold",
            "org/isopleth/samples/WeightedValues.standardise",
            "org/isopleth/diagnostics/KernelOverlap.toSeries",
            "org/isopleth/diagnostics/KernelOverlap.addOverlaps",
            "org/isopleth/diagnostics/RankBins.findBins",
            "org/isopleth/diagnostics/series/LaggedProducts.of",
            "org/isopleth/diagnostics/series/RowSeries*.*",
            "org/isopleth/density/GridAxis.findCells",
            // Only a long command spends much time in the rest.
            "org/isopleth/density/adaptive/*.*",
            "org/isopleth/formats/array/*.*",
            "org/isopleth/formats/container/*.*",
            "org/isopleth/formula/*.*",
            "org/isopleth/inference/*.*",
            "ch/randelshofer/*.*",
            "io/airlift/*.*",
            "org/apache/commons/compress/*.*",
            "sun/java2d/marlin/*.*");

    private static final List<String> QUICK_COMPILER = List.of(
            // Most methods run too seldom to be worth compiling, but a long loop is compiled at once.
            "-XX:Tier3InvocationThreshold=1000",
            "-XX:Tier3MinInvocationThreshold=2",
            "-XX:Tier3CompileThreshold=2000",
            "-XX:Tier3BackEdgeThreshold=2000",
            // Until a method is optimised, it runs without counting every branch and call.
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-C1ProfileBranches",
            "-XX:-C1ProfileCalls",
            "-XX:-C1ProfileVirtualCalls",
            "-XX:-C1ProfileInlinedCalls",
            "-XX:-C1ProfileCheckcasts",
            "-XX:FreqInlineSize=40",
            "-XX:InlineSmallCode=400");

    private CommandCompiler() {}

    /** Returns the compiler's options, with or without a file of directives. */
    static List<String> options(Optional<File> directives) {
        List<String> options = new ArrayList<>(QUICK_COMPILER);
        // Without directives, only what has run for about as long as optimising it would take is optimised.
        int loops = directives.isPresent() ? 50_000 : 3_000_000;
        options.add("-XX:Tier4InvocationThreshold=" + Math.min(loops, 500_000));
        options.add("-XX:Tier4MinInvocationThreshold=1");
        options.add("-XX:Tier4CompileThreshold=" + loops);
        options.add("-XX:Tier4BackEdgeThreshold=" + 2 * loops);
        if (directives.isPresent()) {
            options.add("-XX:CompilerDirectivesFile=" + directives.get());
            options.add("-D" + DIRECTIVES + "=" + directives.get());
            // Otherwise Java says on stdout that it has read the file.
            options.add("-XX:-DisplayVMOutput");
        }
        return options;
    }

    /** Writes the directives to a new temporary file. It returns empty if they are switched off, or cannot be written. */
    static Optional<File> writeDirectives() {
        String folder = System.getProperty("java.io.tmpdir");
        // A name beyond ASCII might not survive the command line.
        if ("off".equals(System.getenv(JitSwitch.VARIABLE))
                || !StandardCharsets.US_ASCII.newEncoder().canEncode(folder)) {
            return Optional.empty();
        }
        // A random name would first need a secure generator, which is slow to start.
        var file = new File(folder, "isopleth-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".json");
        try {
            if (!file.createNewFile()) {
                return Optional.empty();
            }
            try (OutputStream out = new FileOutputStream(file)) {
                out.write(directives().getBytes(StandardCharsets.US_ASCII));
            }
            return Optional.of(file);
        } catch (IOException cannotWrite) {
            file.delete();
            return Optional.empty();
        }
    }

    static String directives() {
        return "[{\"match\": [\"" + String.join("\", \"", OPTIMISED) + "\"], \"c2\": {\"Exclude\": false}},"
                + " {\"match\": \"*.*\", \"c2\": {\"Exclude\": true}}]";
    }
}
