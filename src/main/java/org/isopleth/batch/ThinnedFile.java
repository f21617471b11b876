package org.isopleth.batch;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.analysis.Analysis;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.samples.Samples;

/** Writes {@code ROOT_thin.txt}: one step in every {@code thin_factor}, each as a row of weight 1. */
public final class ThinnedFile {
    private ThinnedFile() {}

    /** Returns the file, or empty if it is not asked for or, with a warning, cannot be made. */
    public static Optional<TextOutput> of(IniKeys keys, Analysis analysis, String root, Consumer<String> warn) {
        int every = keys.integer("thin_factor").orElse(0);
        if (every <= 0) {
            return Optional.empty();
        }
        Samples samples = analysis.samples();
        double unit = analysis.edited().selected().weightUnit();
        double[] steps =
                Arrays.stream(samples.weights()).map(weight -> weight * unit).toArray();
        if (Arrays.stream(steps).anyMatch(count -> Math.abs(count - Math.rint(count)) > 1e-6)) {
            warn.accept("No " + root + "_thin.txt is written, since the weights are not whole numbers of steps.");
            return Optional.empty();
        }
        return Optional.of(new TextOutput(root + "_thin.txt", out -> {
            long step = every - 1L; // So that the first step is kept.
            for (int row = 0; row < steps.length; row++) {
                long next = step + Math.round(steps[row]);
                for (long kept = step / every; kept < next / every; kept++) {
                    out.write(lineOf(samples, row));
                }
                step = next;
            }
        }));
    }

    private static String lineOf(Samples samples, int row) {
        double[] minusLogPosterior = samples.minusLogPosterior();
        StringBuilder line = new StringBuilder("1 " + (minusLogPosterior == null ? 0 : minusLogPosterior[row]));
        samples.sharedColumns().forEach(column -> line.append(' ').append(column.at(row)));
        return line.append('\n').toString();
    }
}
