package org.isopleth.figure.axis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.Typeface;
import org.isopleth.spec.AxisOptions;

/**
 * The ticks and numbers chosen for an axis of a given length in points.
 *
 * @param numbered the ticks whose texts have room beside one another
 */
public record AxisTicks(
        AxisScale scale,
        double length,
        TickSet ticks,
        List<TickSet.Tick> numbered,
        double fontSize,
        Orientation orientation) {
    private static final double EDGE_GAP = 1.5;

    /** The orientation of the numbers, which decides the room that each takes along the axis. */
    public enum Orientation {
        SIDE_BY_SIDE,
        SLANTED,
        STACKED
    }

    /** Chooses the ticks of a row of x axes. If any needs slanted numbers, all get them. */
    public static List<AxisTicks> across(List<AxisScale> scales, double length, double fontSize) {
        List<AxisTicks> level = scales.stream()
                .map(scale -> of(scale, length, fontSize, chosenOr(Orientation.SIDE_BY_SIDE, scale)))
                .toList();
        return level.stream().allMatch(axisTicks -> axisTicks.fontSize > 0.85 * fontSize)
                ? level
                : scales.stream()
                        .map(scale -> of(scale, length, fontSize, chosenOr(Orientation.SLANTED, scale)))
                        .toList();
    }

    private static Orientation chosenOr(Orientation usual, AxisScale scale) {
        return scale.options()
                .find(AxisOptions.TICK_ROTATION)
                .map(degrees -> degrees > 0 ? Orientation.SLANTED : Orientation.SIDE_BY_SIDE)
                .orElse(usual);
    }

    /** Returns the angle of slanted numbers, in degrees. */
    double slant() {
        return scale.options().find(AxisOptions.TICK_ROTATION).orElse(45.0);
    }

    public static AxisTicks of(AxisScale scale, double length, double fontSize, Orientation orientation) {
        List<TickSet> candidates = new TickChoices(scale).candidates();
        if (scale.options().has(AxisOptions.TICKS)) {
            TickSet given = candidates.get(0);
            return new AxisTicks(scale, length, given, given.ticks(), fontSize, orientation);
        }
        // One number alone gives no scale, so smaller type is better.
        boolean twoExist = !scale.options().has(AxisOptions.TICK_COUNT)
                && candidates.stream().anyMatch(set -> set.ticks().size() > 1);
        AxisTicks axisTicks = best(candidates, scale, length, fontSize, orientation);
        for (double size = 0.9 * fontSize; twoExist && axisTicks.inside() < 2 && size > fontSize / 2; size *= 0.9) {
            axisTicks = best(candidates, scale, length, size, orientation);
        }
        return axisTicks;
    }

    private static AxisTicks best(
            List<TickSet> candidates, AxisScale scale, double length, double fontSize, Orientation orientation) {
        AxisTicks best = new AxisTicks(scale, length, TickSet.NONE, List.of(), fontSize, orientation);
        double bestScore = Double.NEGATIVE_INFINITY;
        for (TickSet set : candidates) {
            for (int pattern = 0;
                    pattern < 3;
                    pattern++) { // Try numbers at every tick, at the odd ones, and at the even ones.
                int first = Math.max(0, pattern - 1);
                int stride = pattern == 0 ? 1 : 2;
                List<TickSet.Tick> numbered = IntStream.iterate(
                                first, k -> k < set.ticks().size(), k -> k + stride)
                        .mapToObj(set.ticks()::get)
                        .toList();
                AxisTicks axisTicks = new AxisTicks(scale, length, set, numbered, fontSize, orientation);
                double score = axisTicks.score() - (pattern == 0 ? 0 : 0.3);
                if (score > bestScore) {
                    bestScore = score;
                    best = axisTicks;
                }
            }
        }
        return best;
    }

    private double score() {
        List<TickSet.Tick> all = ticks.ticks();
        double spacing =
                all.size() < 2 ? length : (position(all.get(all.size() - 1)) - position(all.get(0))) / (all.size() - 1);
        double ideal = 0.98 * Math.sqrt(length * fontSize);
        boolean crowded = IntStream.range(1, numbered.size())
                .anyMatch(k -> position(numbered.get(k)) - position(numbered.get(k - 1))
                        < (room(numbered.get(k)) + room(numbered.get(k - 1))) / 2 + gap());
        long inside = inside();
        Optional<Integer> count = scale.options().find(AxisOptions.TICK_COUNT);
        if (count.isPresent()) {
            return -Math.abs(all.size() - count.get()) - ticks.oddness() - (crowded ? 100 : 0);
        }
        return -Math.abs(Math.log(spacing / ideal))
                - ticks.oddness()
                - (inside >= 3 ? 0 : inside == 2 ? 0.3 : 10 - inside)
                - (crowded ? 100 : 0);
    }

    private long inside() {
        return numbered.stream().filter(this::staysInside).count();
    }

    /** Returns the distance of a tick from the lower end. */
    public double position(TickSet.Tick tick) {
        return length * scale.fraction(tick.at());
    }

    double toNearerEnd(TickSet.Tick tick) {
        return Math.min(position(tick), length - position(tick));
    }

    /** Returns whether a tick's number is clear of both ends, and so of the next panel's numbers. */
    boolean staysInside(TickSet.Tick tick) {
        return toNearerEnd(tick) >= room(tick) / 2 + (orientation == Orientation.SIDE_BY_SIDE ? EDGE_GAP : gap() / 2);
    }

    /** Returns the minimum gap between numbers. */
    double gap() {
        return fontSize * (orientation == Orientation.SIDE_BY_SIDE ? 0.53 : 0.3);
    }

    private double room(TickSet.Tick tick) {
        boolean raised = tick.text().contains("^");
        if (orientation != Orientation.SIDE_BY_SIDE) {
            return fontSize
                    * (raised ? 0.9 : 0.7)
                    * (orientation == Orientation.SLANTED ? 1 / Math.sin(Math.toRadians(Math.max(15, slant()))) : 1);
        }
        // Computer Modern's digits are all half an em wide, so few candidates need typesetting.
        return raised || tick.text().contains("%")
                ? number(tick, Typeface.SERIF).width()
                : fontSize
                        * tick.text()
                                .chars()
                                .mapToDouble(c -> c == '.' ? 0.278 : c == '-' ? 0.778 : 0.5)
                                .sum();
    }

    public Glyphs number(TickSet.Tick tick, Typeface face) {
        return face.math(tick.text()).scaled(fontSize);
    }

    /** Returns the axis label, typeset one point high. */
    public Glyphs label(Typeface face) {
        return ticks.withUnit(scale.label(), face);
    }
}
