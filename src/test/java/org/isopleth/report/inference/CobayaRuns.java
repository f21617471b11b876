package org.isopleth.report.inference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.isopleth.analysis.Analysis;
import org.isopleth.edits.EditText;
import org.isopleth.formats.Runs;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.ToyRun;

/** Writes small Cobaya runs of x and y, with their sum as a derived parameter, and opens them. */
record CobayaRuns(Path folder) {
    static final String FLAT = "{min: -20, max: 20}";
    private static final int ROWS = 3000;

    /**
     * Writes a run in which y has a flat prior.
     *
     * @param more further lines of the YAML file
     * @param row gives x, y and ln L
     */
    TitledPosterior write(String name, String priorOfX, String more, Function<Random, double[]> row)
            throws IOException {
        var random = new Random(name.hashCode());
        var text = new StringBuilder(
                "# weight minuslogpost x y sum minuslogprior chi2 chi2__" + name.replaceAll("\\d", "") + "\n");
        double volume = 2 * Math.log(40);
        for (int k = 0; k < ROWS; k++) {
            double[] at = row.apply(random);
            List.of(1.0, volume - at[2], at[0], at[1], at[0] + at[1], volume, -2 * at[2], -2 * at[2])
                    .forEach(value -> text.append(value).append(' '));
            text.append('\n');
        }
        Files.writeString(folder.resolve(name + ".1.txt"), text);
        Files.writeString(
                folder.resolve(name + ".updated.yaml"),
                "params:\n  x:\n    prior: " + priorOfX + "\n  y:\n    prior: " + FLAT + "\n  sum:\n    derived: true\n"
                        + "sampler:\n  mcmc: null\n" + more);
        return new TitledPosterior(name, Analysis.of(Runs.read(folder.resolve(name)), ToyRun.settings()));
    }

    /** Writes the product of unit Gaussian likelihoods about (centre, 0), with a constant added to ln L. */
    TitledPosterior product(String name, String priorOfX, double constant, double... centres) throws IOException {
        double mean = Arrays.stream(centres).average().orElseThrow();
        return write(name, priorOfX, "", random -> {
            double x = mean + random.nextGaussian() / Math.sqrt(centres.length);
            double y = random.nextGaussian() / Math.sqrt(centres.length);
            double logLikelihood = Arrays.stream(centres)
                    .map(centre -> -((x - centre) * (x - centre) + y * y) / 2 - Math.log(2 * Math.PI))
                    .sum();
            return new double[] {x, y, constant + logLikelihood};
        });
    }

    static TitledPosterior edited(TitledPosterior run, String edit) {
        Analysis analysis = run.posterior().sampled().orElseThrow();
        return new TitledPosterior(
                run.title(), analysis.withEdits(List.of(EditText.parse(edit)), (source, settings) -> analysis));
    }
}
