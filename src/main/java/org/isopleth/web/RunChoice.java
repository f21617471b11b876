package org.isopleth.web;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.lab.Example;
import org.isopleth.library.Library;
import org.isopleth.library.Words;
import org.isopleth.spec.DatasetSpec;

/** A run on this server that a figure can take in. */
record RunChoice(DatasetSpec dataset, String title) {
    static List<RunChoice> allIn(Library library) {
        return Stream.concat(
                        library.datasets().list().stream()
                                .map(stored -> new RunChoice(
                                        stored.spec(),
                                        stored.name() + " (" + (stored.isLive() ? "live" : Words.time(stored.added()))
                                                + ")")),
                        Arrays.stream(Example.values())
                                .filter(Example::listed)
                                .map(example -> new RunChoice(DatasetSpec.of(example.source()), example.title())))
                .toList();
    }
}
