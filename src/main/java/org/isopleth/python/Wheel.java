package org.isopleth.python;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * The Python package as a wheel (PEP 427). The build makes one with the jar inside, and a server offers one without.
 * Neither needs Python.
 *
 * @param jar holds the package's source under {@code python/}
 */
public record Wheel(Path jar, String version) {
    private static final String SOURCE = "python/";
    private static final String PACKAGE = "isopleth/";

    /** A fixed time gives the same wheel for the same files. */
    private static final LocalDateTime MODIFIED = LocalDateTime.of(2020, 1, 1, 0, 0);

    /** Returns the wheel of the jar that is running, or nothing if Isopleth runs from loose classes. */
    public static Optional<Wheel> ofThisJar() {
        try {
            Path jar = Path.of(Wheel.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Optional.ofNullable(Wheel.class.getPackage().getImplementationVersion())
                    .filter(version -> Files.isRegularFile(jar))
                    .map(version -> new Wheel(jar, version.replace("-SNAPSHOT", ".dev0")));
        } catch (URISyntaxException notAFile) {
            return Optional.empty();
        }
    }

    /** Writes the wheel with the jar inside, beside that jar. The build calls this. */
    public static void main(String[] args) throws IOException {
        Wheel wheel = ofThisJar().orElseThrow(() -> new IllegalStateException("Run this from isopleth.jar"));
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(wheel.jar.resolveSibling(wheel.fileName())))) {
            wheel.write(out, true);
        }
    }

    public String fileName() {
        return "isopleth-" + version + "-py3-none-any.whl";
    }

    public void write(OutputStream out, boolean withJar) throws IOException {
        String info = "isopleth-" + version + ".dist-info/";
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (var source = new ZipFile(jar.toFile())) {
            List<String> names = source.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith(SOURCE + PACKAGE))
                    .sorted()
                    .toList();
            for (String name : names) {
                files.put(name.substring(SOURCE.length()), read(source, name));
            }
            if (withJar) {
                files.put(PACKAGE + "isopleth.jar", Files.readAllBytes(jar));
            }
            files.put(info + "LICENSE", read(source, SOURCE + "LICENSE"));
        }
        files.put(info + "METADATA", bytesOf(metadata()));
        files.put(
                info + "WHEEL",
                bytesOf("Wheel-Version: 1.0\nGenerator: isopleth\nRoot-Is-Purelib: true\nTag: py3-none-any\n"));
        if (withJar) {
            files.put(info + "entry_points.txt", bytesOf("[console_scripts]\nisopleth = isopleth.__main__:main\n"));
        }
        files.put(info + "RECORD", bytesOf(recordOf(files) + info + "RECORD,,\n"));
        zip(files, out);
    }

    private String metadata() {
        return """
                Metadata-Version: 2.1
                Name: isopleth
                Version: %s
                Summary: Figures, limits and convergence tests from Monte Carlo samples
                License: MIT
                Requires-Python: >=3.10
                Requires-Dist: numpy>=1.22
                """.formatted(version);
    }

    private static String recordOf(Map<String, byte[]> files) {
        var lines = new StringBuilder();
        files.forEach((name, content) -> lines.append(name)
                .append(",sha256=")
                .append(Base64.getUrlEncoder().withoutPadding().encodeToString(sha256(content)))
                .append(',')
                .append(content.length)
                .append('\n'));
        return lines.toString();
    }

    private static byte[] sha256(byte[] content) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(content);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static void zip(Map<String, byte[]> files, OutputStream out) throws IOException {
        var zip = new ZipOutputStream(out);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            var entry = new ZipEntry(file.getKey());
            entry.setTimeLocal(MODIFIED);
            // A jar is compressed already.
            zip.setLevel(file.getKey().endsWith(".jar") ? Deflater.NO_COMPRESSION : Deflater.DEFAULT_COMPRESSION);
            zip.putNextEntry(entry);
            zip.write(file.getValue());
            zip.closeEntry();
        }
        zip.finish();
    }

    private static byte[] read(ZipFile source, String name) throws IOException {
        try (InputStream in = source.getInputStream(source.getEntry(name))) {
            return in.readAllBytes();
        }
    }

    private static byte[] bytesOf(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
