package org.isopleth.web.explorer.inference;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.edits.Edit;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;

/** Adds the prior of a nested run to a figure, as a dataset of its own. */
final class PriorOverlay {
    /** The steps that describe the parameters or change the prior. The others concern only the posterior's samples. */
    private static final Set<Edit.Kind> SHARED = EnumSet.of(
            Edit.Kind.DERIVE,
            Edit.Kind.PRIOR,
            Edit.Kind.CUT,
            Edit.Kind.RENAME,
            Edit.Kind.RELABEL,
            Edit.Kind.BOUNDS,
            Edit.Kind.WRAP);

    private PriorOverlay() {}

    /** Returns whether the figure has the prior of this dataset already. */
    static boolean isIn(FigureSpec spec, int dataset) {
        String source = spec.datasets().get(dataset).source();
        return spec.datasets().stream().anyMatch(other -> other.source().equals(source) && other.samplesPrior());
    }

    static FigureSpec added(FigureSpec spec, int dataset, String title) {
        DatasetSpec run = spec.datasets().get(dataset);
        DatasetSpec prior = DatasetSpec.of(run.source())
                .withSettings(run.settings())
                .withNames(run.names())
                .withEdits(Stream.concat(
                                Stream.of(new Edit(Edit.Kind.SAMPLE_PRIOR, Map.of())),
                                run.edits().stream().filter(edit -> SHARED.contains(edit.kind())))
                        .toList())
                .with(DatasetOptions.AS_STORED, run.options().get(DatasetOptions.AS_STORED) ? "true" : "")
                .with(DatasetOptions.LABEL, spec.datasets().size() > 1 ? "Prior of " + title : "Prior")
                .with(DatasetOptions.ROLE, "prior");
        return spec.withAdded(List.of(prior));
    }
}
