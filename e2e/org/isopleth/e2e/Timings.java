package org.isopleth.e2e;

import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Prints times in milliseconds. */
final class Timings {
    private Timings() {}

    static double median(List<Double> times) {
        return times.stream().sorted().toList().get(times.size() / 2);
    }

    /** Prints the median beside the most that it should be. */
    static void printBeside(int target, String what, List<Double> times) {
        System.out.printf(
                Locale.ROOT,
                "%-56s median %4.0f ms, slowest %4.0f, of %d; target %d ms: %s%n",
                what,
                median(times),
                Collections.max(times),
                times.size(),
                target,
                median(times) <= target ? "met" : "MISSED");
    }

    static void print(String what, List<Double> times) {
        List<Double> sorted = times.stream().sorted().toList();
        System.out.printf(
                Locale.ROOT,
                "%-56s median %4.0f ms, 95%% within %4.0f, slowest %4.0f, of %d%n",
                what,
                sorted.get(sorted.size() / 2),
                sorted.get((int) Math.ceil(0.95 * sorted.size()) - 1),
                sorted.get(sorted.size() - 1),
                sorted.size());
    }
}
