package org.isopleth.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isopleth.reference.Json.number;
import static org.isopleth.reference.Json.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reads files that NumPy, h5py, emcee, pandas, xarray, pyarrow, polars, fastparquet and astropy wrote. The script {@code src/test/python/sample_files.py}
 * makes them, together with tables of the values that it wrote.
 */
class PythonFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/reference/files");

    /** The files that Isopleth cannot read, each with words from its error message. */
    private static final Map<String, String> REFUSED = Map.of(
            // jHDF does not know the layout that HDF5 2.0 gives compressed data under libver="latest".
            "h5py-v200-gzip.h5", "layout of HDF5 2.0");

    static Stream<Arguments> readableFiles() {
        return Json.list(Json.read(FOLDER.resolve("index.json")), "files").stream()
                .filter(entry -> !REFUSED.containsKey(text(entry, "file")))
                .map(entry -> Arguments.of(text(entry, "file"), text(entry, "format"), text(entry, "expected")));
    }

    static Stream<String> refusedFiles() {
        return REFUSED.keySet().stream().sorted();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("readableFiles")
    void namesChainsWeightsAndValuesAreExactlyThoseWritten(
            String file, String format, String table, @TempDir Path folder) throws IOException {
        Path exported = folder.resolve("exported.csv");

        Commands.output(List.of("export", pathOf(file), "-o", exported.toString()));

        List<String> actual = Files.readAllLines(exported);
        List<String> expected = Files.readAllLines(FOLDER.resolve(table));
        assertThat(actual.get(0)).as("header").isEqualTo(expected.get(0));
        assertThat(rowsOf(actual)).isNotEmpty().containsExactlyElementsOf(rowsOf(expected));
        assertThat(text(Commands.json(List.of("info", pathOf(file))), "format")).isEqualTo(format);
    }

    @ParameterizedTest
    @MethodSource("refusedFiles")
    void aLayoutThatIsNotSupportedIsRefusedAndNotMisread(String file) {
        Commands.Result result = Commands.run(List.of("info", pathOf(file)));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(file, REFUSED.get(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xarray-h5netcdf.nc", "xarray-netcdf4.nc"})
    void arvizGroupsGiveTheWarmUpTheDivergencesAndTheLabels(String file) {
        JsonNode info = Commands.json(List.of("info", pathOf(file)));
        JsonNode stats = Commands.json(List.of("stats", pathOf(file), "theta[1]"));

        assertThat(number(info, "warmUpRows"))
                .as("four draws in each of three chains")
                .isEqualTo(12);
        assertThat(number(info, "divergences")).isEqualTo(2);
        assertThat(text(Json.parameter(stats, "theta[1]"), "label")).contains("Choate");
        JsonNode accented = Commands.json(List.of("stats", pathOf(file), "theta[2]"));
        assertThat(text(Json.parameter(accented, "theta[2]"), "label")).isEqualTo("theta[Zürich]");
    }

    @Test
    void emceeBlobsAreDerivedParameters() {
        JsonNode stats = Commands.json(List.of("stats", pathOf("emcee.h5.gz")));

        assertThat(Json.list(stats, "parameters"))
                .filteredOn(parameter -> parameter.required("derived").asBoolean())
                .map(parameter -> text(parameter, "name"))
                .containsExactly("total", "radius");
    }

    private static String pathOf(String file) {
        return FOLDER.resolve(file).toString();
    }

    /** Parses the lines below the header. Boxed doubles are equal only if they are the same number, or both NaN. */
    private static List<List<Double>> rowsOf(List<String> lines) {
        return lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",")).map(Double::valueOf).toList())
                .toList();
    }
}
