package org.isopleth.figure.panel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.isopleth.analysis.Posterior;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Density1D;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.latex.Labels;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.Mark;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.summary.DensitySurface;

/**
 * The credible level at which a point lies in one dataset's density.
 *
 * @param point what the point is called
 * @param parameters such as "H0", or "log10(mnu)" on a log axis, where the level is a different one
 * @param level the probability within the contour or interval that reaches the point, such as "93.2%" or "> 99.9%"
 * @param sigmas the two-sided deviation of a normal distribution that holds the same probability, such as "1.8σ"
 */
public record PointLevel(
        String point, int dataset, String run, String color, List<String> parameters, String level, String sigmas) {

    /** Returns the levels of each marker and point that has a value on all the scales. */
    static List<PointLevel> of(FigureContent content, List<Series> runs, List<AxisScale> scales) {
        List<String> names = scales.stream().map(AxisScale::name).toList();
        Set<String> logarithmic =
                scales.stream().filter(AxisScale::log).map(AxisScale::name).collect(Collectors.toSet());
        List<PointLevel> levels = new ArrayList<>();
        for (Mark mark : content.marks()) {
            if ((mark.type() == Mark.Type.MARKER || mark.type() == Mark.Type.POINT)
                    && mark.at().keySet().containsAll(names)) {
                double[] plotted = scales.stream()
                        .mapToDouble(scale -> scale.plotted(mark.at().getOrDefault(scale.name(), Double.NaN)))
                        .toArray();
                levels.addAll(of(mark.inWords(), runs, names, logarithmic, plotted));
            }
        }
        return levels;
    }

    /** Returns the levels at the values of one or two parameters, such as those under the pointer. */
    public static List<PointLevel> at(OpenedSpec open, List<String> names, double... values) {
        Set<String> logarithmic = Series.logarithmic(open, names, warning -> {});
        double[] plotted = IntStream.range(0, names.size())
                .mapToDouble(k -> logarithmic.contains(names.get(k)) ? Math.log10(values[k]) : values[k])
                .toArray();
        List<String> order = open.parameters();
        boolean isHalf = names.size() > 1
                && open.spec().kind().hasUpperHalf()
                && open.spec().datasets().stream().anyMatch(run -> run.role() == DatasetOptions.Role.UPPER);
        boolean isAbove = isHalf && order.indexOf(names.get(0)) > order.indexOf(names.get(1));
        List<Series> runs = Series.allOf(open, logarithmic).stream()
                .filter(run -> !isHalf || isAbove == (run.role() == DatasetOptions.Role.UPPER))
                .toList();
        return of("", runs, names, logarithmic, plotted);
    }

    private static List<PointLevel> of(
            String point, List<Series> runs, List<String> names, Set<String> logarithmic, double[] plotted) {
        List<String> variables = names.stream()
                .map(name -> logarithmic.contains(name) ? "log10(" + name + ")" : name)
                .toList();
        return runs.stream()
                .filter(run -> run.role() != DatasetOptions.Role.PRIOR
                        && names.stream().allMatch(run.plotted()::varies))
                .filter(run -> run.open().spec().datasets().get(run.index()).isShown())
                .map(run -> {
                    Optional<Enclosed> enclosed = enclosed(run.plotted(), names, plotted);
                    return new PointLevel(
                            point,
                            run.index(),
                            Labels.plain(run.title()),
                            run.open().spec().colorOf(run.index()),
                            variables,
                            enclosed.map(each -> inWords(each.probability, each.maxResolved))
                                    .orElse("unknown"),
                            enclosed.map(Enclosed::inSigmas).orElse(""));
                })
                .toList();
    }

    /** The probability within the contour that reaches a point, and the most that the samples can resolve. */
    private record Enclosed(double probability, double maxResolved) {
        String inSigmas() {
            boolean beyond = probability >= maxResolved;
            double sigmas =
                    Math.sqrt(2) * Erf.erfInv(Math.max(0, Math.min(Math.min(probability, maxResolved), 1 - 1e-15)));
            return (beyond ? "> " : "")
                    + BigDecimal.valueOf(sigmas).setScale(1, beyond ? RoundingMode.DOWN : RoundingMode.HALF_UP) + "σ";
        }
    }

    private static Optional<Enclosed> enclosed(Posterior posterior, List<String> names, double[] plotted) {
        try {
            if (names.size() == 1) {
                Density1D density = posterior.density(names.get(0));
                return Optional.of(new Enclosed(density.enclosedAt(plotted[0]), density.maxResolved()));
            }
            DensitySurface surface = posterior.surface(names.get(0), names.get(1));
            return Optional.of(new Enclosed(surface.enclosedAt(plotted[0], plotted[1]), surface.maxResolved()));
        } catch (BadInputException alreadyAWarning) {
            return Optional.empty();
        }
    }

    /** Formats a probability with as many decimals as tell it from 100%. */
    private static String inWords(double enclosed, double maxResolved) {
        boolean beyond = enclosed >= maxResolved;
        double outside = 100 * (1 - Math.min(enclosed, maxResolved));
        int decimals = (int) Math.max(
                0, Math.min(6, Math.ceil(-Math.log10(outside) - 1e-9) + (beyond || outside < 1 ? 0 : 1)));
        return (beyond ? "> " : "")
                + BigDecimal.valueOf(100 - outside)
                        .round(new MathContext(12))
                        .setScale(decimals, beyond ? RoundingMode.DOWN : RoundingMode.HALF_UP)
                        .toPlainString()
                + "%";
    }

    /** Returns both forms of the level, such as "93.2% (1.8σ)". */
    public String withSigmas() {
        return sigmas.isEmpty() ? level : level + " (" + sigmas + ")";
    }

    /** Returns a sentence such as "Truth: credible level 93.2% in omegam and H0 for Planck, or 1.8 sigma". */
    public String text() {
        return point + ": credible level " + level + " in " + String.join(" and ", parameters) + " for " + run
                + (sigmas.isEmpty() ? "" : ", or " + sigmas.replace("σ", " sigma"));
    }
}
