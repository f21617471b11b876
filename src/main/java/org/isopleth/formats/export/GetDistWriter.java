package org.isopleth.formats.export;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/** Writes a run as GetDist's text files. */
public final class GetDistWriter {
    private GetDistWriter() {}

    /** Returns a name that GetDist takes, and that stays one field in a line. */
    public static String fieldName(String name) {
        return name.replaceAll("[\\s\\p{Z}\\p{C}#*?\"]", "_");
    }

    /** Returns a label that stays on its line, without the marks that mean something else there. */
    public static String fieldLabel(Parameter parameter) {
        return parameter
                .labelOrSymbol()
                .replaceAll("\\\\?#|(?<!\\\\)!", "")
                .replaceAll("[\\s\\p{Z}\\p{C}]+", " ")
                .strip();
    }

    public static List<TextOutput> files(Run run, String root, Consumer<String> warn) {
        Samples samples = run.samples();
        List<String> names = ParameterRules.renamedFor(
                Stream.concat(samples.parameters().stream().map(Parameter::name), run.fixed().keySet().stream())
                        .distinct()
                        .toList(),
                GetDistWriter::fieldName,
                warn);
        double[] minusLogPosterior =
                Objects.requireNonNullElseGet(samples.minusLogPosterior(), () -> new double[samples.rows()]);
        List<double[]> columns = new ArrayList<>(List.of(samples.weights(), minusLogPosterior));
        IntStream.range(0, samples.parameters().size())
                .mapToObj(samples::column)
                .forEach(columns::add);
        List<TextOutput> files = new ArrayList<>();
        for (int chain = 0; chain < samples.chains(); chain++) {
            int from = samples.chainStarts()[chain];
            int to = samples.chainStarts()[chain + 1];
            files.add(new TextOutput(
                    root + "_" + (chain + 1) + ".txt", out -> TextOutput.writeRows(out, columns, from, to, "", ' ')));
        }
        files.add(TextOutput.of(root + ".paramnames", paramnames(samples.parameters(), names)));
        files.add(TextOutput.of(root + ".ranges", ranges(run, names)));
        files.add(TextOutput.of(root + ".properties.ini", properties(run)));
        return files;
    }

    private static String paramnames(List<Parameter> parameters, List<String> names) {
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < parameters.size(); index++) {
            Parameter parameter = parameters.get(index);
            text.append((names.get(index) + (parameter.derived() ? "*" : "") + "\t" + fieldLabel(parameter)).strip()
                    + "\n");
        }
        return text.toString();
    }

    /**
     * Returns the text of the {@code .ranges} file.
     *
     * @param names the names of the columns, and then of the fixed values that have no column
     */
    private static String ranges(Run run, List<String> names) {
        StringBuilder text = new StringBuilder();
        Iterator<String> name = names.iterator();
        for (Parameter parameter : run.samples().parameters()) {
            text.append(name.next() + " " + bound(parameter.bounds().lower()) + " "
                    + bound(parameter.bounds().upper()) + (parameter.periodic() ? " periodic\n" : "\n"));
        }
        run.fixed().forEach((own, value) -> {
            if (run.samples().indexOf(own) < 0) {
                text.append(name.next() + " " + bound(value) + " " + bound(value) + "\n");
            }
        });
        return text.toString();
    }

    private static String bound(double value) {
        return Double.isFinite(value) ? TextOutput.number(value) : "N";
    }

    private static String properties(Run run) {
        return "sampler = " + run.samples().sampler().id() + "\nburn_removed = "
                + (run.burnIn().removed() ? "T" : "F") + "\n"
                + (run.provenance().temperature() == 1
                        ? ""
                        : "temperature = " + run.provenance().temperature() + "\n")
                + conventionLine(run)
                + run.provenance()
                        .evidence()
                        .map(evidence -> "log_evidence = " + evidence.logZ() + "\n"
                                + (evidence.error() > 0 ? "log_evidence_error = " + evidence.error() + "\n" : ""))
                        .orElse("");
    }

    /** Without this line, the files would be taken to follow CosmoMC's convention. */
    private static String conventionLine(Run run) {
        PosteriorConvention convention = PosteriorConvention.of(run);
        return run.samples().minusLogPosterior() == null || convention == PosteriorConvention.FLAT
                ? ""
                : "log_posterior = " + convention.id() + "\n";
    }
}
