package org.isopleth.lessons;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.Drawing;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.Estimator;
import org.isopleth.lab.EstimatorComparison;
import org.isopleth.lab.EstimatorScores;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.TargetDistribution;

/** Draws figures 2 to 5 of arXiv:1910.13970 with this engine from fixed seeds, and gives the numbers behind them. */
public final class PaperFigures {
    /** The number of samples that the paper uses. */
    static final int ROWS = 10_000;

    static final int SEED = 1;

    private final Map<String, Drawing> drawings = new LinkedHashMap<>();
    private final List<String> edges = new ArrayList<>(List.of("figure,treatment,bandwidth,quantity,mean,sd"));
    private final List<String> errors =
            new ArrayList<>(List.of("figure,target,estimator,scale,repeats,mean_error,standard_error"));

    /**
     * Computes the figures.
     *
     * @param repeats the number of repeats in two dimensions. One dimension is cheaper, and gets ten times as many
     */
    public PaperFigures(int repeats, Consumer<String> progress) {
        this(PaperTargets.IN_1D, PaperTargets.IN_2D, repeats, progress);
    }

    PaperFigures(
            List<TargetDistribution> targets1D,
            List<TargetDistribution> targets2D,
            int repeats,
            Consumer<String> progress) {
        progress.accept("Figures 2 and 3");
        drawings.put("figure-2", EdgeFigures.inOneDimension());
        drawings.put("figure-3", EdgeFigures.inTwoDimensions());
        edges.addAll(EdgeFigures.measure(10 * repeats, repeats));
        addTests(4, targets1D, 10 * repeats, 3, progress);
        addTests(5, targets2D, repeats, 4, progress);
    }

    /** Returns the figures by the names of their files, with no extension. */
    public Map<String, Drawing> drawings() {
        return Collections.unmodifiableMap(drawings);
    }

    /** Returns the tables as CSV, by the names of their files. */
    public Map<String, String> tables() {
        return new TreeMap<>(
                Map.of("edges.csv", String.join("\n", edges) + "\n", "errors.csv", String.join("\n", errors) + "\n"));
    }

    private void addTests(
            int figure, List<TargetDistribution> targets, int repeats, int columns, Consumer<String> progress) {
        EstimatorComparisonPlots plotter = new EstimatorComparisonPlots(190, 120);
        List<SimplePlot> estimates = new ArrayList<>();
        List<SimplePlot> curves = new ArrayList<>();
        for (TargetDistribution target : targets) {
            progress.accept(
                    "Figure " + figure + ", " + (curves.size() + 1) + " of " + targets.size() + ": " + target.id());
            Map<Estimator, EstimatorScores> scores = new EstimatorComparison(target, ROWS, SEED).scores(repeats);
            scores.forEach((estimator, score) -> IntStream.range(0, EstimatorComparison.SCALES.size())
                    .mapToObj(k -> Stream.of(
                            figure,
                            target.id(),
                            estimator.id(),
                            EstimatorComparison.SCALES.get(k),
                            repeats,
                            Numbers.brief(score.mean(k), 4),
                            Numbers.brief(score.error(k), 2)))
                    .forEach(cells -> errors.add(cells.map(String::valueOf).collect(Collectors.joining(",")))));
            estimates.add(plotter.estimate(
                    target, Analysis.of(EstimatorComparison.samples(target, ROWS, SEED, 0), Settings.STANDARD)));
            curves.add(plotter.errors(scores));
        }
        drawings.put("figure-" + figure + "-left", inColumns(estimates, targets, columns));
        drawings.put("figure-" + figure + "-right", inColumns(curves, targets, columns));
    }

    private static Drawing inColumns(List<SimplePlot> plots, List<TargetDistribution> targets, int columns) {
        List<List<Drawing>> lines = new ArrayList<>();
        for (int k = 0; k < plots.size(); k++) {
            if (k % columns == 0) {
                lines.add(new ArrayList<>());
            }
            lines.get(k / columns)
                    .add(plots.get(k)
                            .titled(targets.get(k)
                                    .title()
                                    .replaceFirst("x > .*", "\\$$0\\$")
                                    .replace('−', '-')));
        }
        lines.add(
                0,
                List.of(plots.get(0)
                        .legend(lines.get(0).stream()
                                .mapToDouble(Drawing::width)
                                .sum())));
        return Drawing.inLines(lines, 4);
    }
}
