package org.isopleth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.text.PDFTextStripper;

/** Runs the real pdflatex. */
public record Pdflatex(int status, String log) {
    /** Skips the test if the program is missing, except in CI. */
    public static void require() {
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> new File(folder, "pdflatex").canExecute());
        if ("true".equals(System.getenv("CI"))) {
            assertThat(installed).as("pdflatex is on the PATH").isTrue();
        }
        assumeTrue(installed, "pdflatex is not on the PATH");
    }

    /** Compiles a document to {@code document.pdf}, in a folder where reading {@code secret.tex} is an error. */
    public static Pdflatex run(Path folder, String document) throws IOException, InterruptedException {
        require();
        Files.writeString(folder.resolve("secret.tex"), "\\errmessage{A label read a file}");
        Files.writeString(folder.resolve("document.tex"), document);
        Path output = folder.resolve("output.txt");
        Process latex = new ProcessBuilder(
                        "pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "document.tex")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(latex.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            latex.destroyForcibly();
        }
        return new Pdflatex(latex.exitValue(), Files.readString(output, StandardCharsets.ISO_8859_1));
    }

    public Pdflatex succeeded() {
        assertThat(status).as(log.substring(Math.max(0, log.length() - 1500))).isZero();
        return this;
    }

    /** Returns the text of the document that was compiled in a folder, without its spaces. */
    public static String textIn(Path folder) throws IOException {
        try (var pdf = Loader.loadPDF(folder.resolve("document.pdf").toFile())) {
            return new PDFTextStripper().getText(pdf).replaceAll("\\s", "");
        }
    }
}
