package org.isopleth.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.edits.EditText;

/** Builds a run in memory: one chain of independent, equally weighted rows unless told otherwise. */
public final class ToyRun {
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();
    private double[] weights;
    private double[] minusLogPosterior;
    private int[] chainLengths;
    private SamplerKind sampler = SamplerKind.UNCORRELATED;
    private Run.StoredBurnIn burnIn = Run.StoredBurnIn.NONE;

    private ToyRun(int rows) {
        weights = Draws.filled(rows, 1);
        chainLengths = new int[] {rows};
    }

    public static ToyRun of(double[] x) {
        return new ToyRun(x.length).with(Parameter.named("x"), x);
    }

    public static ToyRun of(double[] x, double[] y) {
        return of(x).with(Parameter.named("y"), y);
    }

    /** Parses settings from text such as {@code "limits[x]=0 N"}. */
    public static Settings settings(String... assignments) {
        Settings settings = Settings.DEFAULTS;
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            settings = settings.with(parts[0], parts[1]);
        }
        return settings;
    }

    public ToyRun with(Parameter parameter, double[] values) {
        parameters.add(parameter);
        columns.add(values);
        return this;
    }

    public ToyRun weights(double... newWeights) {
        weights = newWeights;
        return this;
    }

    public ToyRun minusLogPosterior(double... values) {
        minusLogPosterior = values;
        return this;
    }

    public ToyRun chains(int... lengths) {
        chainLengths = lengths;
        sampler = SamplerKind.MCMC;
        return this;
    }

    public ToyRun nested() {
        sampler = SamplerKind.NESTED;
        return this;
    }

    public ToyRun storedBurnIn(boolean removed, double ignoreRows) {
        burnIn = new Run.StoredBurnIn(removed, ignoreRows);
        return this;
    }

    public Run run() {
        Samples samples = new Samples(
                parameters, columns.toArray(double[][]::new), weights, minusLogPosterior, chainLengths, sampler);
        return new Run("toy", "test", samples, Map.of(), burnIn, List.of());
    }

    /** Applies edits written as for the command line. A combine step may name any of the other runs. */
    public Analysis edited(Map<String, ToyRun> others, List<String> settings, String... edits) {
        return analyse(settings.toArray(String[]::new))
                .withEdits(
                        Arrays.stream(edits).map(EditText::parse).toList(),
                        (source, own) -> Analysis.of(others.get(source).run(), own));
    }

    public Analysis edited(String... edits) {
        return edited(Map.of(), List.of(), edits);
    }

    public Analysis analyse(String... assignments) {
        return Analysis.of(run(), settings(assignments));
    }
}
