package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Chains of a unit Gaussian that were written into one file, each with its burn-in. */
class RestartedChainsTest {
    private final Random random = new Random(5);

    @TempDir
    private Path folder;

    private List<String> chain(int rows, double start) {
        List<String> lines = new ArrayList<>();
        double x = start;
        double y = -start;
        for (int row = 0; row < rows; row++) {
            lines.add(x + "," + y + "," + -(x * x + y * y) / 2);
            x = 0.8 * x + 0.6 * random.nextGaussian();
            y = 0.8 * y + 0.6 * random.nextGaussian();
        }
        return lines;
    }

    private int chainsIn(List<String> lines, String... settings) throws IOException {
        Files.writeString(folder.resolve("all.csv"), "x,y,log_prob\n" + String.join("\n", lines) + "\n");
        List<String> words = new ArrayList<>(List.of("info", "@all.csv", "--json"));
        words.addAll(List.of(settings));
        return Outcome.of(folder, words.toArray(String[]::new))
                .json()
                .path("chains")
                .asInt();
    }

    @Test
    void walkersThatLieOneAfterAnotherEachLoseTheirBurnIn() throws IOException {
        List<String> lines = IntStream.range(0, 12)
                .mapToObj(walker -> chain(1000, walker % 5 == 3 ? 0.5 : 20 + walker))
                .flatMap(List::stream)
                .toList();

        assertThat(chainsIn(lines)).isEqualTo(12);
        assertThat(Outcome.of(folder, "converge", "@all.csv").out()).contains("not converged", "Cut a burn-in");
        JsonNode cut = Outcome.of(folder, "stats", "@all.csv", "x", "--set", "ignore_rows=0.05", "--json")
                .json();
        assertThat(cut.at("/parameters/0/sd").asDouble()).isCloseTo(1, within(0.05));
        assertThat(chainsIn(lines, "--set", "chains=1")).isOne();
    }

    @Test
    void chainsOfUnequalLengthsAreFoundToo() throws IOException {
        assertThat(chainsIn(IntStream.of(913, 1500, 1207)
                        .mapToObj(rows -> chain(rows, 30))
                        .flatMap(List::stream)
                        .toList()))
                .isEqualTo(3);
    }

    @Test
    void oneBurnInOrWalkersThatTakeTurnsStayOneChain() throws IOException {
        assertThat(chainsIn(chain(5000, 30))).isOne();
        for (int walkers : new int[] {8, 100}) {
            List<List<String>> all = IntStream.range(0, walkers)
                    .mapToObj(walker -> chain(200, walker == 0 ? 3000 : 30 * random.nextDouble()))
                    .toList();
            assertThat(chainsIn(IntStream.range(0, 200 * walkers)
                            .mapToObj(row -> all.get(row % walkers).get(row / walkers))
                            .toList()))
                    .isOne();
        }
    }
}
