package org.isopleth.formats.parsed;

import java.util.List;
import org.isopleth.samples.Run;

/** The warning and the burn-in advice for ensemble samplers such as emcee, in any format. */
public final class EnsembleSamplers {
    public static final String DEPENDENT_WALKERS =
            "Each walker counts as a chain. Walkers are not independent, so R−1 makes the run look better than it is.";

    public static final Run.StoredBurnIn BURN_IN = Run.StoredBurnIn.advising(new Run.BurnInAdvice(
            0.3,
            List.of(),
            "The file does not mark the burn-in, in which the walkers spread out from their starting points."));

    private EnsembleSamplers() {}
}
