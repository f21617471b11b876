package org.isopleth.report;

import java.util.List;
import org.isopleth.formats.FoundRun;

/**
 * The runs of a folder or an archive, each by a path that any command takes.
 *
 * @param place ends in a slash
 */
public record RunListReport(String place, List<FoundRun> runs) implements Report {

    @Override
    public JsonWriter.Fields json() {
        return new JsonWriter.Fields()
                .put(
                        "runs",
                        runs.stream()
                                .map(run -> new JsonWriter.Fields()
                                        .put("root", place + run.id())
                                        .put("format", run.format()))
                                .toList());
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        runs.forEach(run -> table.add(List.of(place + run.id(), run.kindInWords())));
        return table.toString();
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }
}
