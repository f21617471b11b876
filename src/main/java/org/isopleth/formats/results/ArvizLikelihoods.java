package org.isopleth.formats.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.SampleAxes;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.PointwiseColumns;

/**
 * Reads ArviZ's group of pointwise log-likelihoods, for cross-validation. It can be far larger than the posterior, so a large
 * one is read only on request, and the run opens without it if it cannot be read.
 */
final class ArvizLikelihoods {
    private static final String GROUP = "log_likelihood";
    private static final String WITHOUT = "posterior";
    private static final String WITH = "posterior+" + GROUP;
    private static final long MAX_UNASKED_VALUES = 10_000_000;

    private final ArvizReader run;
    private final List<ArvizVariable> variables;
    private final long values;
    private Optional<String> whyNotRead = Optional.empty();

    ArvizLikelihoods(ArvizReader run) {
        this.run = run;
        variables = run.groups().variablesOf(GROUP);
        values = variables.stream()
                .mapToLong(variable -> variable.size().values())
                .sum();
    }

    /** Returns a column for each data point, or none. The run has this many other columns. */
    List<ParsedColumn> columns(SampleAxes axes, boolean hasChains, int others) {
        if (values / ((long) axes.steps() * axes.chains()) + others > InputSizeLimits.COLUMNS) {
            whyNotRead =
                    Optional.of("A run may have at most " + Numbers.count(InputSizeLimits.COLUMNS, "column") + ".");
        } else if (values > MAX_UNASKED_VALUES && !isAskedFor()) {
            whyNotRead = Optional.of("It is large. For cross-validation, set part=" + WITH + ".");
        }
        return whyNotRead.isPresent()
                ? List.of()
                : run.budget()
                        .ifPossible(
                                () -> Optional.of(read(axes, hasChains)), failure -> whyNotRead = Optional.of(failure))
                        .orElse(List.of());
    }

    /** Says why the group was not read, and offers a large one as a part. */
    ParsedRun completed(ParsedRun parsed) {
        whyNotRead.ifPresent(reason -> parsed.note(PointwiseColumns.GROUP_NOT_READ + " " + reason));
        return values > MAX_UNASKED_VALUES || isAskedFor()
                ? parsed.parts(isAskedFor() ? WITH : WITHOUT, List.of(WITHOUT, WITH))
                : parsed;
    }

    private boolean isAskedFor() {
        return run.corrections().part().filter(WITH::equals).isPresent();
    }

    private List<ParsedColumn> read(SampleAxes axes, boolean hasChains) {
        List<ParsedColumn> columns = new ArrayList<>();
        for (ArvizVariable variable : variables) {
            if (variable.order(hasChains).length == 0) {
                continue; // It is a coordinate that is no axis.
            }
            NdArray draws = variable.draws(hasChains)
                    .filter(axes::fit)
                    .orElseThrow(() -> new BadInputException(ReaderMessages.quote(variable.name())
                            + " does not have the chains and draws of the posterior."));
            var array = new NdArray(PointwiseColumns.GROUP + variable.name(), draws.shape(), draws.values());
            List<ArvizCoordinates> coordinates = variable.coordinates(hasChains);
            List<ParsedColumn> elements = axes.columns(array, run.source().name());
            for (int index = 0; index < elements.size(); index++) {
                int[] at = axes.indicesOf(array, index);
                columns.add(elements.get(index)
                        .described(element -> ArvizCoordinates.describe(element, array.name(), coordinates, at))
                        .asBookkeeping(ColumnRole.UNUSED));
            }
        }
        return columns;
    }
}
