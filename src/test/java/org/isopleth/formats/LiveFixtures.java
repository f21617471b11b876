package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.junit.jupiter.api.io.TempDir;

/** The files of samplers at work, and the comparison of a followed run with one that is read afresh. */
abstract class LiveFixtures extends Fixtures {
    @TempDir
    Path elsewhere;

    enum Sampler {
        GETDIST("a/run", "a/run_%d.txt", "", "W F F F", Map.of("a/run.paramnames", NAMES)),
        BARE("run", "run_%d.txt", "", "W F F F", Map.of()),
        COBAYA(
                "run",
                "run.%d.txt",
                "# weight minuslogpost x y\n",
                "W F F F",
                Map.of("run.updated.yaml", "params:\n  x: {prior: [0, 1]}\n")),
        MONTEPYTHON(
                "mp/2020-01-01_10__1.txt",
                "mp/2020-01-01_10__%d.txt",
                "",
                "W F F F",
                Map.of("mp/log.param", SamplerFiles.montePython().getOrDefault("log.param", ""))),
        STAN(
                "toy-1.csv",
                "toy-%d.csv",
                "# stan_version_major = 2\n# model = toy\nlp__,accept_stat__,x,y\n",
                "F,F,F,F",
                Map.of()),
        COSMOSIS(
                "out_1.txt",
                "out_%d.txt",
                "#a--x\ta--y\tpost\n#sampler=metropolis\n#n_varied=2\n",
                "F\tF\tF",
                Map.of()),
        BEAST("apes1.log", "apes%d.log", "# BEAST\nSample\tposterior\tx\n", "N\tF\tF", Map.of()),
        MRBAYES("apes.run1.p", "apes.run%d.p", "[ID: 42]\nGen\tLnL\tx\n", "N\tF\tF", Map.of()),
        TABLE("chain1.csv", "chain%d.csv", "\ufeffchain,weight,note,x\n", "L,W,Q,F", Map.of()),
        COMMAS("chain1.csv", "chain%d.csv", "x;y\n", "C;C", Map.of());

        final String id;
        private final String chain;
        private final String header;
        private final String row;
        private final Supplier<Map<String, String>> companions;

        Sampler(String id, String chain, String header, String row, Map<String, String> companions) {
            this.id = id;
            this.chain = chain;
            this.header = header;
            this.row = row;
            this.companions = () -> companions;
        }

        String chain(int number) {
            return chain.formatted(number);
        }

        Map<String, String> companions() {
            return companions.get();
        }

        String text(int rows, Random random) {
            var text = new StringBuilder(header);
            for (int number = 0; number < rows; number++) {
                for (char cell : row.toCharArray()) {
                    text.append(cell(cell, number, random));
                }
                text.append(
                        switch (random.nextInt(100)) {
                            case 0 -> this == STAN ? "\n# Adaptation terminated\n" : "\n# update proposal\n";
                            case 1 -> "\n\n";
                            default -> "\n";
                        });
            }
            return text.toString();
        }

        private static String cell(char kind, int row, Random random) {
            return switch (kind) {
                case 'W' -> String.valueOf(random.nextInt(1, 9));
                case 'F' -> "0." + random.nextInt(100_000, 999_999) + "e-01";
                case 'C' -> "0," + random.nextInt(100_000, 999_999);
                case 'N' -> String.valueOf(row);
                case 'L' -> "c" + random.nextInt(1 + row / 150);
                case 'Q' -> random.nextInt(30) == 0 ? "\"two\nlinés\"" : "é";
                default -> String.valueOf(kind);
            };
        }
    }

    void append(String name, String content) {
        append(name, bytes(content));
    }

    void append(String name, byte[] content) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.write(folder.resolve(name), content, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Path copyOf(GrowingRun run, GrowingRun.State state) throws IOException {
        Path copy = Files.createTempDirectory(elsewhere, "copy");
        run.copy(state, (name, bytes, content) -> {
            try {
                Files.createDirectories(copy.resolve(name).getParent());
                assertThat(Files.copy(content, copy.resolve(name))).isEqualTo(bytes);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        return copy;
    }

    /** All that a read gives, or the words of its refusal. */
    static List<Object> outcome(Supplier<Run> read) {
        try {
            Run run = read.get();
            Samples samples = run.samples();
            List<Object> facts = new ArrayList<>(List.of(
                    run.name(),
                    run.format(),
                    run.warnings(),
                    run.fixed(),
                    run.burnIn(),
                    run.provenance(),
                    samples.parameters(),
                    samples.sampler(),
                    Arrays.toString(samples.chainLengths()),
                    Arrays.hashCode(samples.weights()),
                    Arrays.hashCode(samples.minusLogPosterior())));
            samples.columns().forEach(column -> facts.add(Arrays.hashCode(column)));
            return facts;
        } catch (BadInputException refusal) {
            return List.of(String.valueOf(refusal.getMessage()));
        }
    }

    GrowingRun.State assertAsFresh(GrowingRun run, String id) {
        return assertAsFresh(run, id, ReadingCorrections.NONE);
    }

    GrowingRun.State assertAsFresh(GrowingRun run, String id, ReadingCorrections corrections) {
        GrowingRun.State state = run.poll();
        List<Object> fresh = outcome(() -> Runs.read(folder, id, corrections));
        List<Object> followed = outcome(() -> run.read(state, corrections));
        if (state.exists()) {
            assertThat(followed).isEqualTo(fresh);
        } else { // A search of the whole folder can name more of what else is there.
            assertThat(followed).hasSameSizeAs(fresh).hasSize(1);
        }
        assertThat(run.poll()).isEqualTo(state).hasSameHashCodeAs(state);
        return state;
    }
}
