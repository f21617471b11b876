package org.isopleth.figure.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.spec.MatchedMarks;
import org.isopleth.spec.OpenedSpec;

/** Warns of what a spec asks for but its datasets cannot give, which would otherwise be silently missing. */
final class OmissionWarnings {
    private OmissionWarnings() {}

    static List<Warning> of(OpenedSpec open) {
        FigureSpec spec = open.spec();
        List<String> plotted = open.parameters();
        List<Warning> warnings = new ArrayList<>();
        for (Mark mark : new MatchedMarks(open).ofSpec()) {
            mark.parameters().stream()
                    .filter(name -> !open.has(name) && !spec.ownAxes().contains(name))
                    .forEach(name -> warnings.add(Warning.about(name, "a mark names it, but no run has it.")));
            boolean needsPair = mark.parameters().size() > 1
                    && List.of(Mark.Type.TEXT, Mark.Type.ARROW, Mark.Type.REGION)
                            .contains(mark.type());
            if (needsPair
                    && plotted.containsAll(mark.parameters())
                    && !spec.kind().hasContours()
                    && !spec.kind().hasFunction()) {
                warnings.add(
                        Warning.about(mark.inWords(), "this mark has two parameters, so only a 2D panel can show it."));
            }
        }
        spec.brush().keySet().stream()
                .filter(name -> open.datasets().stream().noneMatch(run -> run.varies(name)))
                .forEach(name -> warnings.add(
                        Warning.about(name, "the selection of samples names it, but it varies in no run.")));
        warnings.addAll(notTypeset(spec, plotted));
        warnings.addAll(spec.kind().hasFunction() ? List.of() : open.unshownValues(plotted));
        if (spec.options().get(FigureOptions.DIVERGENCES)
                && open.datasets().stream()
                        .allMatch(run -> run.sampled()
                                .flatMap(analysis -> analysis.convergence().hamiltonian())
                                .isEmpty())) {
            warnings.add(Warning.of("There are no divergences to mark: no run's files record any."));
        }
        for (int index : spec.kind().hasFunction() ? List.<Integer>of() : open.results()) {
            Posterior run = open.datasets().get(index);
            boolean sampled = spec.datasets().get(index).isSampled();
            if (spec.options().get(FigureOptions.BEST_FIT)
                    && run.bestFit().isEmpty()
                    && run.published().isEmpty()) {
                warnings.add(
                        open.from(index, Warning.of("There is no best fit to mark: the run has no log-posterior.")));
            }
            if (spec.options().get(FigureOptions.MEAN_LIKELIHOOD)
                    && sampled
                    && plotted.stream()
                            .filter(run::varies)
                            .limit(1)
                            .anyMatch(name -> run.meanLikelihood(name).isEmpty())) {
                warnings.add(open.from(
                        index, Warning.of("There is no mean likelihood to draw: the run has no log-posterior.")));
            }
            if (!sampled) {
                warnings.addAll(nearMisses(open, index, plotted));
            }
            if (run.published().isEmpty() && plotted.stream().noneMatch(run::has)) {
                warnings.add(open.from(index, Warning.of(FigureContent.HAS_NO_PARAMETER)));
            }
            if (spec.kind().isThreeDimensional() && !sampled) {
                warnings.add(open.from(index, Warning.of("It has no samples, so it is not in the 3D scatter.")));
            }
        }
        return warnings;
    }

    /** Warns of typed labels that are shown with their LaTeX commands. */
    private static List<Warning> notTypeset(FigureSpec spec, List<String> plotted) {
        Stream<String> axes = Stream.concat(plotted.stream(), spec.ownAxes().stream())
                .flatMap(name -> spec.axis(name).find(AxisOptions.LABEL).stream())
                .filter(text -> showsAny(Labels.typed(text), text.contains("$") ? "\\$^" : "\\^_"));
        Stream<String> legend = Stream.concat(
                        spec.datasets().stream().map(DatasetSpec::options),
                        spec.marks().stream().map(Mark::options))
                .flatMap(options -> options.find(DatasetOptions.LABEL).stream());
        return Stream.concat(
                        axes,
                        Stream.concat(legend, spec.options().find(FigureOptions.TITLE).stream())
                                .filter(text -> showsAny(Labels.pieces(text), "\\$^")))
                .distinct()
                .map(text -> Warning.of("The label " + Labels.shortened(text, 60)
                        + " is shown as typed. Maths goes between $ signs, and takes only common commands."))
                .toList();
    }

    private static boolean showsAny(List<Label> pieces, String characters) {
        return pieces.stream()
                .anyMatch(
                        piece -> !piece.math() && piece.text().chars().anyMatch(each -> characters.indexOf(each) >= 0));
    }

    /** Warns of a Gaussian's names that nearly match: they are typed, so sigma_8 may be meant for sigma8. */
    private static List<Warning> nearMisses(OpenedSpec open, int index, List<String> plotted) {
        Posterior gaussian = open.datasets().get(index);
        Map<String, String> byHand = open.spec().datasets().get(index).names();
        return plotted.stream()
                .filter(name -> !gaussian.has(name) && !byHand.containsKey(name))
                .flatMap(name -> gaussian.withLimits().stream()
                        .map(Parameter::name)
                        .filter(own ->
                                !plotted.contains(own) && own.replace("_", "").equalsIgnoreCase(name.replace("_", "")))
                        .map(own -> open.from(
                                index,
                                Warning.of("It has no " + name + ". If its " + own
                                        + " is the same quantity, match the two names."))))
                .toList();
    }
}
