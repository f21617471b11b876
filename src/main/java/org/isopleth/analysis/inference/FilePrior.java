package org.isopleth.analysis.inference;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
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
        String original = nameBeforeEdits(run, key.ownName());
        List<Parameter> stored = run.run().samples().parameters();
        Parameter inFiles = Stream.concat(
                        stored.stream().filter(each -> each.name().equals(original)),
                        stored.stream().filter(each -> each.renames().contains(original)))
                .findFirst()
                .orElse(Parameter.named(original));
        return new FilePrior(
                inFiles.name(),
                inFiles.bounds(),
                key.factor(),
                Optional.ofNullable(run.run().provenance().priors().shapes().get(inFiles.name())));
    }

    private static String nameBeforeEdits(Analysis run, String ownName) {
        List<Edit> edits = run.context().editPlan().edits();
        String name = ownName;
        for (int step = edits.size() - 1; step >= 0; step--) {
            Edit edit = edits.get(step);
            if (edit.kind() == Edit.Kind.RENAME && edit.get(Edit.TO).equals(name)) {
                name = edit.get(Edit.NAME);
            }
        }
        return name;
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
