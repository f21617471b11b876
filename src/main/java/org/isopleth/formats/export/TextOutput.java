package org.isopleth.formats.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A text file that is generated while it is written, since a run can be gigabytes of text.
 *
 * @param name its name, without any folder
 */
public record TextOutput(String name, Content content) {
    private static final double MAX_WHOLE_NUMBER = 1e15;

    /** Writes the text of a file. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    public static TextOutput of(String name, String text) {
        return new TextOutput(name, out -> out.write(text));
    }

    /** Writes the text in UTF-8. The stream stays open. */
    public void writeTo(OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        content.writeTo(out);
        out.flush();
    }

    /** Writes the files as a zip. The stream stays open. */
    public static void zip(List<TextOutput> files, OutputStream stream) throws IOException {
        var zip = new ZipOutputStream(stream);
        zip.setLevel(Deflater.BEST_SPEED);
        for (TextOutput file : files) {
            zip.putNextEntry(new ZipEntry(file.name()));
            file.writeTo(zip);
        }
        zip.finish();
    }

    /** Returns a name that every file system takes, and that is not hidden. */
    public static String safeName(String name) {
        String safe = name.replaceAll("[^A-Za-z0-9_.+-]+", "_").replaceAll("^[._-]+|[._-]+$", "");
        return safe.isEmpty() ? "run" : safe.substring(0, Math.min(safe.length(), 120));
    }

    /** Writes rows so that each value reads back as the same number, in NumPy and R too. */
    static void writeRows(Writer out, List<double[]> columns, int from, int to, String start, char delimiter)
            throws IOException {
        for (int row = from; row < to; row++) {
            out.write(start);
            for (int column = 0; column < columns.size(); column++) {
                out.write(number(columns.get(column)[row]));
                out.write(column + 1 < columns.size() ? delimiter : '\n');
            }
        }
    }

    static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "Inf" : "-Inf";
        }
        return value == Math.rint(value) && Math.abs(value) < MAX_WHOLE_NUMBER
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
