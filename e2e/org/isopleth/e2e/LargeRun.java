package org.isopleth.e2e;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isopleth.spec.FigureSpec;

/**
 * Writes four GetDist chains of any size, a row at a time. Neighbouring parameters are correlated. One parameter in five
 * is skewed, and another is bounded.
 */
final class LargeRun {
    private static final int CHAINS = 4;
    private static final double AUTOCORRELATION = 0.9;

    private LargeRun() {}

    /** Writes the run, and returns the root of its file names. */
    static Path write(Path folder, int rows, int parameters) throws IOException {
        Files.createDirectories(folder);
        var random = new SplittableRandom(1);
        for (int chain = 1; chain <= CHAINS; chain++) {
            double[] state = new double[parameters + 1];
            Arrays.setAll(state, k -> random.nextGaussian());
            try (var out = Files.newBufferedWriter(folder.resolve("run_" + chain + ".txt"))) {
                for (int row = 0; row < rows / CHAINS; row++) {
                    Arrays.setAll(
                            state,
                            k -> AUTOCORRELATION * state[k]
                                    + Math.sqrt(1 - AUTOCORRELATION * AUTOCORRELATION) * random.nextGaussian());
                    out.append(line(state, 1 + (int) (2.3 * random.nextExponential())));
                }
            }
        }
        Files.write(
                folder.resolve("run.paramnames"),
                names(parameters).stream()
                        .map(name -> name + " p_{" + name.substring(1) + "}")
                        .toList());
        Files.write(
                folder.resolve("run.ranges"),
                IntStream.range(0, parameters)
                        .filter(k -> k % 5 == 4)
                        .mapToObj(k -> "p" + k + " 0 N")
                        .toList());
        return folder.resolve("run");
    }

    /** Returns the triangle of a stored run's first parameters. */
    static FigureSpec triangle(String dataset, int parameters) {
        return FigureSpec.of(List.of("library:" + dataset)).withParameters(names(parameters));
    }

    static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(k -> "p" + k).toList();
    }

    private static StringBuilder line(double[] state, int weight) {
        var line = new StringBuilder().append(weight);
        append(line, Arrays.stream(state).map(z -> z * z / 2).sum());
        for (int k = 0; k + 1 < state.length; k++) {
            double z = state[k + 1] + 0.6 * state[k];
            append(line, k % 5 == 3 ? Math.exp(0.3 * z) : k % 5 == 4 ? Math.abs(z) : z);
        }
        return line.append('\n');
    }

    /** Appends a number with eight digits, as samplers do. A formatter would be far slower. */
    private static void append(StringBuilder line, double value) {
        int power = (int) Math.floor(Math.log10(Math.abs(value)));
        String digits = Long.toString((long) (Math.abs(value) * Math.pow(10, 7 - power)));
        line.append(value < 0 ? " -" : " ").append(digits.charAt(0)).append('.').append(digits, 1, digits.length());
        line.append(power < 0 ? "E-" : "E+")
                .append(Math.abs(power) < 10 ? "0" : "")
                .append(Math.abs(power));
    }
}
