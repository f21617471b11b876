package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.listOf;

import java.util.List;
import org.isopleth.formats.FoundRun;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/**
 * The report that lists the runs in a folder or an archive, each by a path that any command takes.
 *
 * @param folder the path of the folder or the archive, with a slash at its end
 */
public record RunListReport(String folder, List<FoundRun> runs) implements Report {

    public static JsonType<RunListReport> jsonType() {
        var run =
                JsonObjectType.<Entry>object().field("root", TEXT, Entry::root).field("format", TEXT, Entry::format);
        return JsonObjectType.<RunListReport>object()
                .field(
                        "runs",
                        listOf(run),
                        report -> report.runs.stream()
                                .map(found -> new Entry(report.folder + found.id(), found.format()))
                                .toList());
    }

    private record Entry(String root, String format) {}

    @Override
    public String text() {
        TextTable table = new TextTable();
        runs.forEach(run -> table.add(List.of(folder + run.id(), run.kindInWords())));
        return table.toString();
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }
}
