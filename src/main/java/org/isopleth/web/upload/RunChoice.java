package org.isopleth.web.upload;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.core.Timestamps;
import org.isopleth.lab.Example;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.workspace.Workspace;

/** A run on this server that can be added to a figure. */
public record RunChoice(DatasetSpec dataset, String title) {
    public static List<RunChoice> allIn(Workspace workspace) {
        return Stream.concat(
                        workspace.datasets().list().stream()
                                .map(stored -> new RunChoice(
                                        stored.spec(),
                                        stored.name() + " ("
                                                + (stored.isLive() ? "live" : Timestamps.format(stored.added()))
                                                + ")")),
                        Arrays.stream(Example.values())
                                .filter(Example::listed)
                                .map(example -> new RunChoice(DatasetSpec.of(example.source()), example.title())))
                .toList();
    }
}
