package org.isopleth.e2e;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** Writes runs whose limits are known. */
final class Fixtures {
    private static final int ROWS = 4000;

    private Fixtures() {}

    /**
     * Writes two chains. Parameter a is 30 ± 2 in their first quarter and 10 ± 2 after it. Parameter m is the absolute
     * value of a unit Gaussian, with no declared bound.
     */
    static Path getDist(Path folder, String root) throws IOException {
        Files.createDirectories(folder);
        var random = new Random(1);
        var gaussian = new NormalDistribution();
        for (int chain = 1; chain <= 2; chain++) {
            var text = new StringBuilder();
            for (int row = 0; row < ROWS; row++) {
                // The quantiles are evenly spread, so that the printed digits do not depend on luck.
                double z = gaussian.inverseCumulativeProbability(((chain * ROWS + row) * 0.6180339887498949) % 1);
                double a = 10 + 2 * z + (row < ROWS / 4 ? 20 : 0);
                double b = z + random.nextGaussian();
                text.append("1 0 " + a + " " + b + " " + Math.abs(random.nextGaussian()) + " " + (a + b) + "\n");
            }
            Files.writeString(folder.resolve(root + "_" + chain + ".txt"), text);
        }
        Files.writeString(folder.resolve(root + ".paramnames"), "a \\alpha\nb \\beta_0\nm m_\\nu\nsum* \\Sigma\n");
        return folder;
    }

    static Path zip(Path folder) throws IOException {
        Path archive = folder.resolveSibling(folder.getFileName() + ".zip");
        try (var out = new ZipOutputStream(Files.newOutputStream(archive))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (Path file : filesIn(folder)) {
                out.putNextEntry(new ZipEntry("chains/" + file.getFileName()));
                Files.copy(file, out);
            }
        }
        return archive;
    }

    static Path[] filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toArray(Path[]::new);
        }
    }

    /** Returns a table with a thin banana and a heavy tail, whose standard estimates need repairs. */
    static String hardShapes() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("x,y,flux\n");
        for (int row = 0; row < 4000; row++) {
            double x = random.nextGaussian();
            text.append(x + "," + (x * x + 0.02 * random.nextGaussian()) + "," + Math.exp(2.5 * random.nextGaussian()))
                    .append('\n');
        }
        return text.toString();
    }
}
