package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tests of the Python package read whole files. These are about damaged ones. */
class PythonArraysTest {
    private static final String DESCRIPTION = """
            {"version": 1, "chains": [2, 1], "columns": [{"name": "a", "role": "parameter"}, {"name": "k", "role": "weight"}],
             "parameters": [{"name": "a", "lower": 0, "upper": null}]}""";

    @TempDir
    Path folder;

    private Path write(String description, int values) throws IOException {
        Path file = folder.resolve("fit.npz");
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }\n";
        ByteBuffer array =
                ByteBuffer.allocate(10 + header.length() + 8 * values).order(ByteOrder.LITTLE_ENDIAN);
        array.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        array.put(header.getBytes(StandardCharsets.ISO_8859_1));
        IntStream.rangeClosed(1, values).forEach(array::putDouble);
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("isopleth.json"));
            zip.write(description.getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("columns.npy"));
            zip.write(array.array());
        }
        return file;
    }

    @Test
    void readsColumnsAsTheyAreDescribed() throws IOException {
        Samples samples = Runs.read(write(DESCRIPTION, 6)).samples();

        assertThat(samples.chains()).isEqualTo(2);
        assertThat(samples.column(0)).containsExactly(1, 2, 3);
        assertThat(samples.weights()).containsExactly(4, 5, 6);
        assertThat(samples.parameters().get(0).bounds().lower()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 1 | "version": 2 | 6 | later version
            [2, 1] | [2, 2] | 6 | shape [2, 4]
            [2, 1] | [4, -1] | 6 | must have a row
            [2, 1] | [2000000000, 2000000000] | 6 | at most
            weight | wait | 6 | role
            a | a | 5 | fit.npz
            a | a | 7 | goes on after its array
            """)
    void refusesAFileThatDoesNotFitItsDescription(String old, String changed, int values, String words)
            throws IOException {
        Path file = write(DESCRIPTION.replace(old, changed), values);

        assertThatThrownBy(() -> Runs.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
