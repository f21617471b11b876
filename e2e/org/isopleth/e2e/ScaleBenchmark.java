package org.isopleth.e2e;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Prints the time and memory of whole commands on ever more rows. It is run by name, on Linux, and asserts no time. */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class ScaleBenchmark {
    private static final int PARAMETERS = 30;
    private static final int SPARE_MEBIBYTES = 512;
    private static final Duration LONGEST_COMMAND = Duration.ofMinutes(15);

    @TempDir
    Path files;

    @Test
    void measure() throws Exception {
        Jar jar = new Jar(files.resolve("jar"));
        for (int rows : List.of(50_000, 500_000, 5_000_000)) {
            String root = LargeRun.write(files.resolve("run"), rows, PARAMETERS).toString();
            long raw = (long) Double.BYTES * rows * (PARAMETERS + 2) >> 20;
            jar.withHeap(2 * raw + SPARE_MEBIBYTES);
            System.out.printf(Locale.ROOT, "%,d rows, %d MiB of doubles%n", rows, raw);
            measure(jar, "stats", root, "--set", "ignore_rows=0.1");
            measure(jar, "converge", root);
            measure(jar, "plot", root, "-o", files.resolve("figure.pdf").toString());
        }
    }

    static void measure(Jar jar, String... words) throws Exception {
        long start = System.nanoTime();
        Process process = jar.start(words);
        long peak = 0;
        try {
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                assertTrue(System.nanoTime() - start < LONGEST_COMMAND.toNanos(), words[0] + " took too long");
                peak = Math.max(
                        peak,
                        Stream.concat(Stream.of(process.toHandle()), process.children())
                                .mapToLong(ScaleBenchmark::peakKibibytes)
                                .sum());
            }
        } finally {
            Deadline.kill(process);
        }
        assertEquals(0, process.exitValue());
        System.out.printf(
                Locale.ROOT,
                "  %-9s %5.1f s, %5d MiB resident%n",
                words[0],
                (System.nanoTime() - start) / 1e9,
                peak >> 10);
    }

    static long peakKibibytes(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
