package org.isopleth.figure.panel;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Typeface;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.latex.Label;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.summary.Limit;

/** Writes the limits above 1D panels, at the first level and in the same words as the table. */
public final class LimitTitles {
    /** How far a title may run past its panel where there is nothing beside it. */
    private static final double OVERHANG = 1.3;

    private static final double LINE_HEIGHT = 1.45;

    private final FigureContent content;
    private final FigureSizes sizes;
    private final double room;
    private final boolean labelled;
    private final double font;
    private final boolean centred;

    public LimitTitles(FigureContent content, FigureSizes sizes, double side, boolean mayOverhang) {
        this.content = content;
        this.sizes = sizes;
        double usual = 0.85 * sizes.font();
        boolean underOnePanel = content.results().size() * LINE_HEIGHT * usual < side;
        room = (mayOverhang && underOnePanel ? OVERHANG : 1) * side - sizes.scaled(5);
        labelled = 0.82 * usual * widest(true) <= room;
        double widest = widest(labelled);
        font = Math.max(0.75 * usual, Math.min(usual, room / widest));
        centred = Math.min(room, font * widest) <= side - sizes.scaled(4);
    }

    /** Returns the captions that explain the titles and the shading of 1D panels. */
    public static List<String> captions(FigureContent content) {
        FigureSpec spec = content.open().spec();
        List<String> captions = new ArrayList<>();
        if (spec.options().get(FigureOptions.TITLES)
                && !content.results().stream().allMatch(Series::isPublished)) {
            captions.add("Titles: " + kindOf(content, spec.levels().subList(0, 1))
                    + (anyMedianInstead(content, content.open().parameters()) ? "; median where marked" : ""));
        }
        if (spec.options().get(FigureOptions.SHADE_LIMITS)) {
            captions.add("Shaded: "
                    + CurvePanel.shadedLevels(content).stream()
                            .map(level -> Numbers.percent(level, 6))
                            .collect(Collectors.joining(", "))
                    + " limits");
        }
        return captions;
    }

    /** Returns a phrase such as "median and 68% equal-tail interval", with each rule that some run follows. */
    public static String kindOf(FigureContent content, List<Double> levels) {
        return content.results().stream()
                .filter(run -> !run.isPublished())
                .map(run -> run.posterior().settings().intervalRule())
                .distinct()
                .map(rule -> rule.describe(levels).replaceFirst(" \\(.*", ""))
                .collect(Collectors.joining(", or "));
    }

    /** Returns whether some first limit is written about a median in place of its rule's own centre. */
    public static boolean anyMedianInstead(FigureContent content, List<String> names) {
        return content.results().stream()
                .flatMap(run -> names.stream().flatMap(name -> run.constraint(name).stream()))
                .anyMatch(found ->
                        found.hasMedianInstead() && found.limits().get(0).kind() == Limit.Kind.TWO_TAIL);
    }

    /** Returns the table's own cell, one point high, or empty if the run lacks the parameter. */
    static Optional<Glyphs> limit(FigureContent content, Series run, AxisScale scale, boolean labelled) {
        Label cell = content.firstLimit(run, scale);
        if (cell.text().isEmpty()) {
            return Optional.empty();
        }
        Typeface face = content.options().get(FigureOptions.FONT);
        Glyphs value = face.of(List.of(cell.math() ? cell : new Label("no limit", false)));
        if (!labelled) {
            return Optional.of(value);
        }
        boolean split = run.constraint(scale.name())
                .filter(found -> found.limits().get(0).pieces().size() > 1)
                .isPresent();
        String relation = !cell.math()
                ? "{:}\\;"
                : split ? "\\;{\\in}\\;" : cell.text().matches("(<|>|\\\\[lg]eq).*") ? "\\;" : "\\;{=}\\;";
        return Optional.of(
                face.of(scale.label()).followedBy(face.math(relation)).followedBy(value));
    }

    private double widest(boolean withLabels) {
        return shown().stream()
                .flatMap(run ->
                        content.scales().stream().flatMap(scale -> limit(content, run, scale, withLabels).stream()))
                .mapToDouble(Glyphs::width)
                .max()
                .orElse(1);
    }

    private List<Series> shown() {
        return content.options().get(FigureOptions.TITLES) ? content.results() : List.of();
    }

    /** Writes the titles upwards from the panel, with the first run on top. */
    public void write(DrawingSheet sheet, AxisScale scale, Rectangle2D panel) {
        List<Series> runs = shown();
        List<Optional<Glyphs>> lines = runs.stream()
                .map(run -> limit(content, run, scale, labelled)
                        .map(line -> line.scaled(font).within(room)))
                .toList();
        double foot = panel.getMinY() - sizes.scaled(2);
        for (int k = runs.size() - 1; k >= 0; k--) {
            if (lines.get(k).isPresent()) {
                Glyphs line = lines.get(k).orElseThrow();
                double baseline = foot - Math.max(line.descent(), 0.36 * font);
                PlacedText text = centred
                        ? PlacedText.at(line, panel.getCenterX(), baseline, 0.5)
                        : PlacedText.at(line, panel.getMinX() + sizes.scaled(3), baseline, 0);
                sheet.write(runs.size() > 1 ? text.colored(runs.get(k).textColor()) : text);
                foot = baseline - Math.max(line.ascent(), 0.9 * font) - 0.15 * font;
            }
        }
    }
}
