package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test an empty folder, and the means to fill it. */
public abstract class Fixtures {
    static final String ROWS = "1 10 0.1 5\n2 11 0.2 6\n";
    static final String NAMES = "x\ny\n";

    @TempDir
    Path folder;

    public Path write(String name, String content) {
        return write(name, bytes(content));
    }

    Path write(String name, byte[] content) {
        try {
            Path file = folder.resolve(name);
            Files.createDirectories(file.getParent());
            return Files.write(file, content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Run read(String root) {
        return Runs.read(folder.resolve(root));
    }

    Run read(String root, String... keysAndValues) {
        Map<String, String> given = new TreeMap<>();
        for (int index = 0; index < keysAndValues.length; index += 2) {
            given.put(keysAndValues[index], keysAndValues[index + 1]);
        }
        return Runs.read(folder.resolve(root), new ReadingCorrections(given));
    }

    /** Writes a new file in place of any old one. Overwriting is much slower, since some file systems then flush it. */
    Path replace(String name, byte[] content) {
        folder.resolve(name).toFile().delete();
        return write(name, content);
    }

    /** The first draws from small neighbouring seeds are nearly equal, so the seeds are spread out. */
    static Random seeded(RepetitionInfo repetition) {
        return new Random(repetition.getCurrentRepetition() * 0x9E3779B97F4A7C15L);
    }

    Optional<Run> readOrRefuse() {
        try {
            return Optional.of(Runs.read(folder));
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).isNotBlank().doesNotContain(folder.toString(), "Exception");
            return Optional.empty();
        }
    }

    static byte[] damage(byte[] content, Random random) {
        if (random.nextInt(4) == 0) {
            return Arrays.copyOf(content, random.nextInt(content.length));
        }
        byte[] damaged = content.clone();
        byte[] troublesome = bytes("\n\r\t \",;#-*:[{&!.e\0");
        for (int left = random.nextInt(1, 4); left > 0; left--) {
            damaged[random.nextInt(damaged.length)] =
                    random.nextBoolean() ? troublesome[random.nextInt(troublesome.length)] : (byte) random.nextInt();
        }
        return damaged;
    }

    void assertRefused(String root, String... words) {
        assertThatThrownBy(() -> read(root), "reading %s", root)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words)
                .hasMessageNotContaining(folder.toString());
    }

    public static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static List<String> names(Run run) {
        return run.samples().parameters().stream()
                .filter(each -> !each.equals(Parameter.LOG_PRIOR))
                .map(Parameter::name)
                .toList();
    }

    static double[] column(Run run, String name) {
        return run.samples().column(run.samples().indexOf(name));
    }

    static Parameter parameter(Run run, String name) {
        return run.samples().parameters().get(run.samples().indexOf(name));
    }

    static byte[] gzip(byte[] content) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    static byte[] zip(Map<String, String> files) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
                var entry = new ZipEntry(file.getKey());
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(bytes(file.getValue()));
            }
        }
        return packed.toByteArray();
    }

    static byte[] tarGz(Map<String, String> files) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new TarArchiveOutputStream(packed)) {
            for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
                var entry = new TarArchiveEntry(file.getKey());
                entry.setModTime(0);
                entry.setSize(bytes(file.getValue()).length);
                out.putArchiveEntry(entry);
                out.write(bytes(file.getValue()));
                out.closeArchiveEntry();
            }
        }
        return gzip(packed.toByteArray());
    }

    static Analysis analyse(Run run, String... keysAndValues) {
        Settings settings = Settings.DEFAULTS;
        for (int index = 0; index < keysAndValues.length; index += 2) {
            settings = settings.with(keysAndValues[index], keysAndValues[index + 1]);
        }
        return Analysis.of(run, settings);
    }

    /** Returns the names of the parameters that are listed, which bookkeeping is not. */
    static List<String> listed(Run run) {
        return analyse(run).parameters().stream().map(Parameter::name).toList();
    }

    static Verdict verdictOf(Run run) {
        return ConvergenceReport.of(analyse(run)).verdict();
    }
}
