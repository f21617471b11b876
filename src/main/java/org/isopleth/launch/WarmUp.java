package org.isopleth.launch;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.Typesetter;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/**
 * Loads and links the code that a command will need, by running it on a few made-up rows. It uses a core that would be
 * idle while the command parses its arguments and finds its files. No result is kept.
 */
final class WarmUp {
    private static final Set<String> WITH_LIMITS = Set.of("stats", "table");
    private static final int CHAINS = 4;
    private static final int ROWS = 200;

    private WarmUp() {}

    static void startFor(List<String> words) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            workFor(words)
                    .ifPresent(work -> BackgroundThreads.daemons("isopleth-warm-up")
                            .newThread(() -> BackgroundThreads.runLogged(work))
                            .start());
        }
    }

    static Optional<Runnable> workFor(List<String> words) {
        if (words.indexOf("plot") == 0) {
            int output = words.indexOf("-o") + 1;
            return output > 0 && output < words.size()
                    ? ImageFormat.ofFile(words.get(output)).map(format -> () -> drawLetter(format))
                    : Optional.empty();
        }
        return WITH_LIMITS.contains(words.get(0)) ? Optional.of(WarmUp::findLimits) : Optional.empty();
    }

    private static void drawLetter(ImageFormat format) {
        PaintedShape letter = PaintedShape.fill(Typesetter.math("x_1").outline(), Color.BLACK);
        format.render(new Drawing(1, 1, letter::paint));
    }

    private static void findLimits() {
        var random = new SplittableRandom(1);
        double[] values = new double[CHAINS * ROWS];
        double[] weights = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = random.nextDouble() + random.nextDouble();
            weights[row] = 1;
        }
        int[] lengths = new int[CHAINS];
        Arrays.fill(lengths, ROWS);
        var samples = new Samples(
                List.of(Parameter.named("x")), new double[][] {values}, weights, null, lengths, SamplerKind.MCMC);
        Analysis analysis = Analysis.of(Run.of("warm-up", "none", samples), Settings.DEFAULTS);
        analysis.summary("x");
        analysis.overview();
    }
}
