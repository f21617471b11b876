package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.SettingSuggestions;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.formats.Formats;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/** The report on how a run's files were read, before any burn-in. */
public record ReadingReport(Run run) implements Report {
    private static final int FIRST_VALUES = 3;

    public static final ReportType<ReadingReport> TYPE = new ReportType<>(
            "info",
            "How the files were understood",
            ReportType.Input.UNEDITED_RUN,
            ReportType.Names.NONE,
            List.of(),
            request -> new ReadingReport(request.analysis().run()),
            ReadingReport::jsonType);

    /** Returns short phrases such as "Stan CSV", "4 chains", "4,000 rows" and "equal weights". */
    public List<String> facts() {
        Samples samples = run.samples();
        Provenance read = run.provenance();
        List<String> facts = new ArrayList<>(List.of(
                Formats.titleOf(run.format()),
                samples.sampler().inWords(),
                Numbers.count(samples.chains(), "chain"),
                Numbers.count(samples.rows(), "row"),
                Numbers.count(samples.withoutBookkeeping().parameters().size(), "parameter")));
        if (!read.columns().isEmpty()) {
            facts.add(read.weightsInWords());
        }
        if (read.warmUpRows() > 0) {
            facts.add(Numbers.count(read.warmUpRows(), "row") + " of warm-up left out");
        }
        if (read.temperature() != 1) {
            facts.add("temperature " + Numbers.brief(read.temperature(), 6));
        }
        facts.addAll(read.samplerFacts());
        return facts;
    }

    /** Returns what the files say of a parameter, such as "derived, from 0". */
    public String describe(String name) {
        int index = run.samples().indexOf(name);
        if (index < 0 || run.samples().parameters().get(index).bookkeeping()) {
            return "";
        }
        Parameter parameter = run.samples().parameters().get(index);
        Bounds bounds = parameter.bounds();
        String lower = Numbers.given(bounds.lower(), 6);
        String upper = Numbers.given(bounds.upper(), 6);
        String range = bounds.isClosed()
                ? lower + " to " + upper
                : bounds.hasLower() ? "from " + lower : bounds.hasUpper() ? "up to " + upper : "";
        return Stream.of(parameter.derived() ? "derived" : "", range, parameter.periodic() ? "periodic" : "")
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(", "));
    }

    public static String firstValues(Provenance.Column column) {
        return String.join(
                ", ",
                Numbers.toldApart(column.first().stream().limit(FIRST_VALUES).toList(), 5));
    }

    @Override
    public List<String> warnings() {
        return warningsOf(run);
    }

    private static List<String> warningsOf(Run run) {
        return Stream.concat(
                        SettingSuggestions.hints(run, Settings.DEFAULTS).stream()
                                .map(Warning::text),
                        run.warnings().stream())
                .toList();
    }

    private static JsonType<ReadingReport> jsonType() {
        var column = JsonObjectType.<Provenance.Column>object()
                .field("name", TEXT, Provenance.Column::name)
                .field("role", TEXT, each -> each.role().id());
        var fields = JsonObjectType.<Run>object()
                .field("name", TEXT, Run::name)
                .field("format", TEXT, Run::format)
                .field("sampler", TEXT, run -> run.samples().sampler().id())
                .field("files", TEXTS, run -> run.provenance().files())
                .field("chains", INTEGER, run -> run.samples().chains())
                .field("rows", INTEGER, run -> run.samples().rows())
                .field("warmUpRows", INTEGER, run -> run.provenance().warmUpRows())
                .field("columns", listOf(column), run -> run.provenance().columns())
                .field("parts", TEXTS, run -> run.provenance().choices().parts())
                .field("notes", TEXTS, run -> run.provenance().notes())
                .include(SharedJson.SAMPLER_FACTS, Run::provenance)
                .field("warnings", TEXTS, ReadingReport::warningsOf);
        return JsonObjectType.<ReadingReport>object().include(fields, ReadingReport::run);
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
