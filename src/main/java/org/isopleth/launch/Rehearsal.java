package org.isopleth.launch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.cli.Main;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.formats.export.CsvWriter;

/** Runs the usual commands on an example, so that Java can archive the classes that they load. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        System.setProperty("java.awt.headless", "true");
        Path folder = Files.createTempDirectory("isopleth-rehearsal");
        String run = folder.resolve("run").toString();
        try {
            rehearse("export", "example:cmb", "-o", run);
            rehearse("info", run);
            // A lone table takes the steps that judge rows and columns.
            rehearse("export", "example:cmb", "-o", run + "-table.csv");
            Files.delete(Path.of(run + "-table" + CsvWriter.COMPANION_ENDING));
            rehearse("info", run + "-table.csv", "--set", "chains=1");
            rehearse("stats", run, "--json");
            rehearse("converge", run, "--json");
            rehearse("table", run);
            for (ImageFormat format : ImageFormat.values()) {
                rehearse("plot", run, "-o", run + "." + format.extension());
            }
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                files.forEach(file -> file.toFile().delete());
            }
            Files.delete(folder);
        }
    }

    private static void rehearse(String... words) {
        var messages = new ByteArrayOutputStream();
        var quiet = new PrintStream(messages, true, StandardCharsets.UTF_8);
        if (Main.run(
                        List.of(words),
                        new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8),
                        quiet)
                != 0) {
            throw new IllegalStateException(words[0] + " failed: " + messages.toString(StandardCharsets.UTF_8));
        }
    }
}
