package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isopleth.samples.Fingerprint;
import org.isopleth.samples.Trials;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.XZInputStream;

class DamagedFilesTest extends Fixtures {
    private static final int TRIALS = Trials.count(40, 150);

    static Stream<Map<String, String>> textRuns() {
        return SamplerFiles.allAnd(List.of(Map.of(
                "n_dead-birth.txt", "3 -4.5 -1e30\n2 -2 -1e30\n1 -0.5 -4.5\n", "n_phys_live-birth.txt", "0 0 -2\n")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("textRuns")
    void damagedTextGivesDataOrAMessage(Map<String, String> files) {
        Map<String, byte[]> contents = new TreeMap<>();
        files.forEach((name, text) -> contents.put(name, bytes(text)));
        assertDataOrMessage(contents);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.npy", "fields.npy", "a.npz", "emcee.h5", "arviz.nc"})
    void damagedArraysGiveDataOrAMessage(String name) throws IOException {
        byte[] array = SamplerFiles.npy("'<f8'", true, "(3, 2, 1)", 1, 2, 3, 4, 5, 6);
        switch (name) {
            case "a.npy" -> write(name, array);
            case "fields.npy" ->
                write(name, SamplerFiles.npy("[('x', '<f8'), ('y', '<f8', (2,))]", false, "(2,)", 1, 2, 3, 4, 5, 6));
            case "a.npz" -> write(name, SamplerFiles.npz(Map.of("chain", array)));
            case "emcee.h5" -> SamplerFiles.emcee(folder.resolve(name));
            default -> SamplerFiles.arviz(folder.resolve(name));
        }
        assertDataOrMessage(Map.of(name, Files.readAllBytes(folder.resolve(name))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pyarrow-plain.parquet",
                "pyarrow-snappy.parquet",
                "pyarrow-gzip-v2.parquet",
                "polars-zstd.parquet",
                "polars-lists.parquet",
                "astropy-binary.fits",
                "astropy-ascii.fits",
                "polars-draws.jsonl",
                "pandas-table.h5",
                "dynesty.npz",
                "pesummary.h5.xz",
                "lalinference-nested.h5.xz",
                "nautilus.h5.xz",
                "xarray-smc.nc.xz"
            })
    void damagedContainersGiveDataOrAMessage(String name) throws IOException {
        try (InputStream stored = Files.newInputStream(Path.of("src/test/resources/reference/files", name));
                InputStream in = name.endsWith(".xz") ? new XZInputStream(stored) : stored) {
            assertDataOrMessage(Map.of(name.replace(".xz", ""), in.readAllBytes()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bz2", "xz", "zst"})
    void damagedPackedFilesGiveDataOrAMessage(String kind) throws IOException {
        assertDataOrMessage(Map.of("t.csv." + kind, PackedFilesTest.pack(kind, bytes("a b c d\n" + ROWS.repeat(50)))));
    }

    private void assertDataOrMessage(Map<String, byte[]> files) {
        files.forEach(this::write);
        assertThat(readOrRefuse()).isPresent();
        var random = new Random(11);
        int refusals = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            files.forEach((name, content) -> replace(name, random.nextInt(3) > 0 ? damage(content, random) : content));
            refusals += readOrRefuse().isEmpty() ? 1 : 0;
        }
        assertThat(refusals).isBetween(1, TRIALS - 1);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("textRuns")
    void howAFileWasSavedChangesNothing(Map<String, String> files) throws IOException {
        files.forEach((name, text) -> write("clean/" + name, text));
        files.forEach((name, text) ->
                write("saved/" + name, ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE)));
        write("run.zip", zip(files));
        write("run.tar.gz", tarGz(files));
        for (String other : List.of("saved", "run.zip", "run.tar.gz")) {
            assertThat(Fingerprint.of(read(other).samples()))
                    .as(other)
                    .isEqualTo(Fingerprint.of(read("clean").samples()));
            assertThat(read(other).samples().parameters())
                    .as(other)
                    .isEqualTo(read("clean").samples().parameters());
            assertThat(read(other).provenance().evidence())
                    .as(other)
                    .isEqualTo(read("clean").provenance().evidence());
        }
    }
}
