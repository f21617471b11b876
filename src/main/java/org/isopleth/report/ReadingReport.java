package org.isopleth.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.formats.Formats;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/** What was understood of a run's files, before any burn-in. */
public record ReadingReport(Run run) implements Report {

    /** As in "Stan CSV", "4 chains", "4,000 rows", "10 parameters", "equal weights". */
    public List<String> facts() {
        Samples samples = run.samples();
        Provenance read = run.provenance();
        List<String> facts = new ArrayList<>(List.of(
                Formats.titleOf(run.format()),
                samples.sampler().inWords(),
                Numbers.count(samples.chains(), "chain"),
                Numbers.count(samples.rows(), "row"),
                Numbers.count(samples.parameters().size(), "parameter")));
        if (!read.columns().isEmpty()) {
            facts.add(read.weightsInWords());
        }
        if (read.warmUpRows() > 0) {
            facts.add(Numbers.count(read.warmUpRows(), "row") + " of warm-up left out");
        }
        facts.addAll(read.samplerFacts());
        return facts;
    }

    /** What the files say of a parameter, as in "derived, from 0". */
    public String describe(String name) {
        int index = run.samples().indexOf(name);
        if (index < 0) {
            return "";
        }
        Parameter parameter = run.samples().parameters().get(index);
        Bounds bounds = parameter.bounds();
        String lower = Numbers.brief(bounds.lower(), 6);
        String upper = Numbers.brief(bounds.upper(), 6);
        String range = bounds.isClosed()
                ? lower + " to " + upper
                : bounds.hasLower() ? "from " + lower : bounds.hasUpper() ? "up to " + upper : "";
        return Stream.of(parameter.derived() ? "derived" : "", range, parameter.periodic() ? "periodic" : "")
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(", "));
    }

    public static String firstValues(Provenance.Column column) {
        return column.first().stream().map(value -> Numbers.brief(value, 5)).collect(Collectors.joining(", "));
    }

    @Override
    public List<String> warnings() {
        return run.warnings();
    }

    @Override
    public JsonWriter.Fields json() {
        Provenance read = run.provenance();
        var fields = new JsonWriter.Fields()
                .put("name", run.name())
                .put("format", run.format())
                .put("sampler", run.samples().sampler().id())
                .put("files", read.files())
                .put("chains", run.samples().chains())
                .put("rows", run.samples().rows())
                .put("warmUpRows", read.warmUpRows())
                .put(
                        "columns",
                        read.columns().stream()
                                .map(column -> new JsonWriter.Fields()
                                        .put("name", column.name())
                                        .put("role", column.role().id()))
                                .toList())
                .put("parts", read.choices().parts())
                .put("notes", read.notes());
        return withSamplerFacts(fields, read).put("warnings", warnings());
    }

    static JsonWriter.Fields withSamplerFacts(JsonWriter.Fields fields, Provenance read) {
        return fields.put("logEvidence", read.evidence().map(Evidence::logZ).orElse(Double.NaN))
                .put("logEvidenceError", read.evidence().map(Evidence::error).orElse(Double.NaN))
                .put(
                        "divergences",
                        read.divergences().isPresent() ? read.divergences().getAsInt() : null);
    }

    @Override
    public String text() {
        Provenance read = run.provenance();
        StringBuilder text = new StringBuilder(run.name() + ": " + String.join(", ", facts()) + "\n");
        if (!read.files().isEmpty()) {
            text.append("Files: " + String.join(", ", read.files()) + "\n");
        }
        if (read.choices().parts().size() > 1) {
            text.append("Parts, with the one in use first: "
                    + String.join(", ", read.choices().parts()) + "\n");
        }
        read.notes().forEach(note -> text.append(note + "\n"));
        TextTable table = new TextTable();
        table.add(List.of("column", "role", "prior", "first values"));
        read.columns()
                .forEach(column -> table.add(
                        List.of(column.name(), column.role().id(), describe(column.name()), firstValues(column))));
        return text + (read.columns().isEmpty() ? "" : "\n" + table);
    }
}
