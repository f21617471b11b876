package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.formats.export.ColumnFile;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ColumnFileTest {
    @TempDir
    Path folder;

    static Stream<Map<String, String>> runs() {
        return SamplerFiles.allAnd(List.of(
                Map.of("a.csv", "x,y\n1,nan\n-0.0,inf\n3,4\n"),
                Map.of(
                        "run_1.txt",
                        Fixtures.ROWS,
                        "run.paramnames",
                        "x \\xi\ny* y\n",
                        "run.ranges",
                        "x 0 1 periodic\ny 0 N\nz 3 3\n",
                        "run.minimum",
                        " -log(Like) = 9.5\n chi-sq = 19\n\n 1 0.15 x x\n 2 5.5 y y\n")));
    }

    private Run read(Map<String, String> files) throws IOException {
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = folder.resolve("run").resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.getValue());
        }
        return Runs.read(folder.resolve("run"));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void givesBackAllThatWasRead(Map<String, String> files) throws IOException {
        Run run = read(files);
        ColumnFile.write(run, folder.resolve("columns"));

        assertThat(ColumnFile.read(folder.resolve("columns")))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(run);
    }

    @Test
    void noticesAnyChangedOrMissingByte() throws IOException {
        Path file = folder.resolve("columns");
        ColumnFile.write(read(Map.of("a.csv", "x,y\n1,2\n3,4\n")), file);
        byte[] whole = Files.readAllBytes(file);
        for (int place = 0; place < whole.length; place++) {
            byte[] changed = whole.clone();
            changed[place] ^= 1;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, place))) {
                Files.delete(file); // Overwriting is much slower, since some file systems then flush the file.
                Files.write(file, damaged);
                assertThatThrownBy(() -> ColumnFile.read(file)).isInstanceOf(IOException.class);
            }
        }
    }
}
