package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Trials;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RandomGrowthTest extends LiveFixtures {
    private static final int CHAINS = 3;
    private static final int STEPS = Trials.count(20, 40);

    @RepeatedTest(8)
    void isAtEveryPollWhatAFreshReadGives(RepetitionInfo repetition) throws IOException {
        Random random = seeded(repetition);
        Sampler sampler = Sampler.values()[repetition.getCurrentRepetition() % Sampler.values().length];
        String lineEnd = List.of("\n", "\r\n", "\r").get(repetition.getCurrentRepetition() % 3);
        sampler.companions().forEach(this::write);
        byte[][] planned = new byte[CHAINS][];
        Arrays.setAll(planned, chain -> plan(sampler, lineEnd, random));
        int[] written = new int[CHAINS];
        var run = new GrowingRun(folder, sampler.id);
        GrowingRun.State before = run.poll();
        List<Object> readBefore = List.of();
        for (int step = 0; step < STEPS; step++) {
            int chain = step < 5 ? 0 : random.nextInt(CHAINS);
            String name = sampler.chain(chain + 1);
            boolean restarts = written[chain] > 0 && random.nextInt(12) == 0;
            if (restarts) {
                if (random.nextBoolean()) {
                    Files.delete(folder.resolve(name));
                }
                planned[chain] = plan(sampler, lineEnd, random);
                written[chain] = Math.min(planned[chain].length, random.nextInt(3) * written[chain]);
                write(name, Arrays.copyOf(planned[chain], written[chain]));
            } else {
                int cut = nextCut(planned[chain], written[chain], random);
                append(name, Arrays.copyOfRange(planned[chain], written[chain], cut));
                written[chain] = cut;
            }
            var corrections = new ReadingCorrections(random.nextInt(8) == 0 ? Map.of("column[x]", "weight") : Map.of());
            GrowingRun.State now = assertAsFresh(run, sampler.id, corrections);
            GrowingRun.State earlier = before;
            if (!restarts) {
                assertThat(now.restarts()).isEqualTo(earlier.restarts());
                if (step > 0) {
                    assertThat(outcome(() -> run.read(earlier, ReadingCorrections.NONE)))
                            .isEqualTo(readBefore);
                }
            }
            before = now;
            readBefore = outcome(() -> run.read(now, ReadingCorrections.NONE));
            if (now.exists() && step % 10 == 9) {
                Path copy = copyOf(run, now);
                assertThat(outcome(() -> Runs.read(copy, sampler.id, ReadingCorrections.NONE)))
                        .isEqualTo(readBefore);
            }
        }
    }

    private static byte[] plan(Sampler sampler, String lineEnd, Random random) {
        byte[] content = bytes(sampler.text(1500, random).replace("\n", lineEnd));
        if (random.nextInt(6) == 0) {
            content[random.nextInt(2000, 20_000)] = 'z';
        }
        return content;
    }

    /** Often just at a line end, or within one. */
    private static int nextCut(byte[] content, int from, Random random) {
        int cut = from + 1 + random.nextInt(random.nextInt(3) == 0 ? 30 : 8000);
        if (random.nextBoolean()) {
            while (cut < content.length && content[cut - 1] != '\r' && content[cut - 1] != '\n') {
                cut++;
            }
        }
        return Math.min(cut, content.length);
    }

    @ParameterizedTest
    @EnumSource
    void doesNotReadTheOldBytesAgain(Sampler sampler) {
        sampler.companions().forEach(this::write);
        byte[] content = bytes(sampler.text(120_000, new Random(1)).replace("\n", "\r\n"));
        int written = content.length - 3000;
        write(sampler.chain(1), Arrays.copyOf(content, written));
        var run = new GrowingRun(folder, sampler.id);
        outcome(() -> run.read(run.poll(), ReadingCorrections.NONE));
        assertThat(run.bytesRead()).isGreaterThan(written);
        for (; written < content.length; written += 1000) {
            append(sampler.chain(1), Arrays.copyOfRange(content, written, written + 1000));
            long before = run.bytesRead();
            outcome(() -> run.read(run.poll(), ReadingCorrections.NONE));
            assertThat(run.bytesRead() - before).isLessThan(250_000).isLessThan(content.length / 8);
        }
        GrowingRun.State last = assertAsFresh(run, sampler.id);
        assertThat(run.read(last, ReadingCorrections.NONE).provenance().files()).containsExactly(sampler.chain(1));
    }
}
