package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Measures the time of a table of a thousand runs. */
class TableBenchmark {
    private static final int RUNS = 1000;
    private static final int CHAINS = 4;
    private static final int ROWS = 1000;
    private static final int PARAMETERS = 6;

    @Test
    void aThousandRuns(@TempDir Path folder) throws IOException {
        var random = new Random(1);
        for (int run = 0; run < RUNS; run++) {
            Path place = Files.createDirectories(folder.resolve("grid/model" + run / 25 + "/data" + run % 25));
            Files.writeString(place.resolve("chain.paramnames"), "a\nb\nc\nd\ne\nf\n");
            for (int chain = 1; chain <= CHAINS; chain++) {
                StringBuilder rows = new StringBuilder();
                for (int row = 0; row < ROWS; row++) {
                    rows.append("1 0");
                    for (int column = 0; column < PARAMETERS; column++) {
                        rows.append(' ').append((float) random.nextGaussian());
                    }
                    rows.append('\n');
                }
                Files.writeString(place.resolve("chain_" + chain + ".txt"), rows);
            }
        }
        long start = System.nanoTime();
        Outcome table = Outcome.of(folder, "table", "@grid", "--layout", "runs", "--levels", "mixed");
        System.out.printf(Locale.ROOT, "%d runs: %.1f s%n", RUNS, (System.nanoTime() - start) / 1e9);
        assertThat(table.out().lines().filter(line -> line.startsWith("model"))).hasSize(RUNS);
    }
}
