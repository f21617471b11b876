package org.isopleth.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.isopleth.formats.io.Folders;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.samples.Draws;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastRowParserTest {
    @TempDir
    Path folder;

    private boolean read(String line, char delimiter, double[] row) throws IOException {
        Path file = Files.writeString(folder.resolve("rows.txt"), line);
        try (var lines = new LineScanner(Folders.fileAt(file, "rows.txt"))) {
            return lines.next() && FastRowParser.read(lines, delimiter, row);
        }
    }

    @RepeatedTest(5)
    void roundsExactlyAsJavaDoes(RepetitionInfo repetition) throws IOException {
        Random random = Draws.random(repetition.getCurrentRepetition());
        List<String> cells = Stream.generate(() -> String.format(
                        Locale.ROOT,
                        "%." + random.nextInt(20) + "eEf".charAt(random.nextInt(3)),
                        random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30))))
                .limit(2000)
                .toList();
        double[] row = new double[cells.size()];

        assertThat(read("  " + String.join("   ", cells) + " \r\n", ' ', row)).isTrue();
        assertThat(row)
                .containsExactly(cells.stream().mapToDouble(Double::parseDouble).toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1\n",
                "1 2 3\n",
                "1 2",
                "1 0.5-309\n",
                "0.5-309\n",
                "1 2e\n",
                "1 2e+\n",
                "1 -\n",
                "1 .\n",
                "1 1D3\n",
                "1 1,5\n",
                "1 nan\n",
                "1 2 # a\n",
                "1.2.3\n",
                "1 --2\n",
                "1 1e-+2\n",
                "1 1e4294967297\n",
                "1 ２\n",
                "\n"
            })
    void declinesAllElse(String line) throws IOException {
        assertThat(read(line, ' ', new double[2])).isFalse();
    }

    @Test
    void partsCellsOnlyAtTheDelimiter() throws IOException {
        double[] row = new double[2];
        assertThat(read("1 234\n", '\t', row)).isFalse();
        assertThat(read("1,,2\n", ',', row)).isFalse();
        assertThat(read("-0, 2.5\n", ',', row)).isTrue();
        assertThat(row).containsExactly(-0.0, 2.5);
    }
}
