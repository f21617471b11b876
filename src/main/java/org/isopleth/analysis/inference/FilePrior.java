package org.isopleth.analysis.inference;

import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Samples;
import org.isopleth.samples.StatedPriors;

/**
 * The prior of one parameter as the files have it, whatever settings and edits say of its bounds.
 *
 * @param name in the files
 * @param bounds in the files' units
 * @param factor the value that is shown, over the value in the files
 * @param shape empty if the files state none
 */
record FilePrior(String name, Bounds bounds, double factor, Optional<StatedPriors.Shape> shape) {
    static FilePrior of(Analysis run, String shownName) {
        ColumnKey key = run.context().columnKey(shownName);
        Samples stored = run.run().samples();
        Samples edited = run.edited().selected().samples();
        // An edit may have renamed it, but no edit moves a column.
        int index = edited.indexOf(key.ownName());
        Parameter inFiles = index >= 0 && index < stored.parameters().size()
                ? stored.parameters().get(index)
                : Parameter.named(key.ownName());
        return new FilePrior(
                inFiles.name(),
                inFiles.bounds(),
                key.factor(),
                Optional.ofNullable(run.run().provenance().priors().shapes().get(inFiles.name())));
    }

    Bounds shownBounds() {
        return new Bounds(bounds.lower() * factor, bounds.upper() * factor);
    }

    /** Returns whether two ranges differ by no more than rounding. */
    static boolean areAlike(Bounds one, Bounds other) {
        return areAlike(one.lower(), other.lower(), one) && areAlike(one.upper(), other.upper(), one);
    }

    private static boolean areAlike(double one, double other, Bounds range) {
        return one == other
                || Math.abs(one - other)
                        < 1e-4 * (range.isClosed() ? range.width() : Math.min(Math.abs(one), Math.abs(other)));
    }

    static String inWords(Bounds range) {
        return "from " + (range.hasLower() ? Numbers.brief(range.lower(), 5) : "−∞") + " to "
                + (range.hasUpper() ? Numbers.brief(range.upper(), 5) : "∞");
    }
}
