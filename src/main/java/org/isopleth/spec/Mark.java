package org.isopleth.spec;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.isopleth.formula.Condition;
import org.isopleth.formula.Formula;
import org.isopleth.latex.Labels;

/**
 * Something that is drawn for reference: a line, point, band, region, text or arrow.
 *
 * @param at values by parameter: the place of a marker, point or text, the centre of a band, or the tip of an arrow
 * @param from the values at the tail of an arrow, if they are given
 */
public record Mark(OptionValues options, Map<String, Double> at, Map<String, Double> from) {
    public static final Option<Type> TYPE = Option.choice("type", "marker", Type.class);
    public static final Option<Double> SIGMA = Option.number("sigma");
    public static final Option<String> EQUATION = Option.text("equation");
    public static final Option<String> CONDITION = Option.text("condition");
    public static final Option<Symbol> SYMBOL = Option.choice("symbol", "star", Symbol.class);
    public static final Option<LabelPlace> LABEL_IN = Option.choice("labelIn", "", LabelPlace.class);
    /** The place in the panel, along each axis for which the mark has no value. */
    public static final Option<List<Double>> PLACE = Option.place("place");
    /** How far the label stands from the mark. An arrow with no tail of its own starts there. */
    public static final Option<List<Double>> OFFSET = Option.numbers(
            "offset",
            "two lengths in points, to the right and up, such as 10, -5",
            values -> values.size() == 2 && values.stream().allMatch(value -> Math.abs(value) <= 2000));

    public static final Option<Align> ALIGN = Option.choice("align", "center", Align.class);
    public static final Option<Double> ROTATION = Option.number("rotation", "", -180, 180);

    static final List<Option<?>> ALL = List.of(
            TYPE,
            SIGMA,
            EQUATION,
            CONDITION,
            DatasetOptions.LABEL,
            DatasetOptions.COLOR,
            DatasetOptions.LINE,
            DatasetOptions.LINE_WIDTH,
            DatasetOptions.OPACITY,
            DatasetOptions.HATCH,
            SYMBOL,
            LABEL_IN,
            PLACE,
            OFFSET,
            ALIGN,
            ROTATION,
            FigureOptions.FONT_SIZE);

    public enum Type {
        /** Lines at its values, as for the truth behind a simulation. */
        MARKER,
        /** A star, or another symbol. */
        POINT,
        /** ±1σ and ±2σ about a value. */
        BAND,
        FORMULA,
        /** The area in which a condition holds. */
        REGION,
        TEXT,
        ARROW;

        /** Returns whether such a mark may stand at a place in the panel, as well as at values. */
        public boolean isFree() {
            return this == TEXT || this == ARROW;
        }
    }

    public enum Symbol {
        STAR,
        DOT,
        CROSS,
        PLUS,
        SQUARE
    }

    public enum LabelPlace {
        LEGEND,
        PANEL
    }

    /** Which part of a text is at its place. */
    public enum Align {
        LEFT,
        CENTER,
        RIGHT
    }

    /** An equation that gives y as a formula in the one parameter x. */
    public record Equation(String y, String x, Formula formula) {
        static Equation of(String text) {
            int equals = text.indexOf('=');
            String y = text.substring(0, Math.max(0, equals)).strip().replace("`", "");
            if (y.isEmpty()) {
                throw new BadInputException("An equation gives one parameter from another, as in: y = 1 - 2/x");
            }
            // Blanks stand for the left side, so that a message counts characters as the user does.
            Formula formula = Formula.parse(" ".repeat(equals + 1) + text.substring(equals + 1));
            if (formula.names().size() != 1 || formula.names().contains(y)) {
                throw new BadInputException("The right side of an equation must name exactly one other parameter");
            }
            return new Equation(y, formula.names().get(0), formula);
        }

        public double at(double value) {
            return formula.evaluate(name -> value);
        }
    }

    public Mark {
        at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
        from = Collections.unmodifiableMap(new LinkedHashMap<>(from));
        Type type = options.get(TYPE);
        if (type == Type.FORMULA) {
            Equation.of(options.get(EQUATION));
        }
        boolean placed = at.size() <= 2 && (!at.isEmpty() || options.has(PLACE));
        boolean fits = switch (type) {
            case MARKER, POINT -> !at.isEmpty();
            case BAND -> at.size() == 1 && options.find(SIGMA).orElse(0.0) > 0;
            case FORMULA -> at.isEmpty();
            case REGION ->
                at.isEmpty()
                        && options.has(CONDITION)
                        && List.of(1, 2)
                                .contains(Condition.parse(options.get(CONDITION))
                                        .names()
                                        .size());
            case TEXT -> placed && options.has(DatasetOptions.LABEL);
            case ARROW -> placed && (from.isEmpty() || from.keySet().equals(at.keySet()));
        };
        boolean hasForeignField = (options.has(SIGMA) && type != Type.BAND)
                || (options.has(EQUATION) && type != Type.FORMULA)
                || (options.has(CONDITION) && type != Type.REGION)
                || (!from.isEmpty() && type != Type.ARROW);
        if (!fits || hasForeignField) {
            throw new BadInputException(needsOf(type));
        }
    }

    public Mark(OptionValues options, Map<String, Double> at) {
        this(options, at, Map.of());
    }

    private static String needsOf(Type type) {
        return switch (type) {
            case MARKER, POINT ->
                "A " + Option.idOf(type) + " needs the value of at least one parameter, and no sigma or equation";
            case BAND -> "A band needs the value of one parameter, and a sigma above 0";
            case FORMULA -> "A formula needs only an equation";
            case REGION -> "A region needs only a condition on one or two parameters, such as x > 0.1";
            case TEXT -> "A text needs a label, and either the values of one or two parameters or a place";
            case ARROW ->
                "An arrow needs a place, or the values of one or two parameters. Its tail takes the same parameters as its tip";
        };
    }

    public Type type() {
        return options.get(TYPE);
    }

    public Equation equation() {
        return Equation.of(options.get(EQUATION));
    }

    public Condition condition() {
        return Condition.parse(options.get(CONDITION));
    }

    public List<String> parameters() {
        return switch (type()) {
            case FORMULA -> List.of(equation().x(), equation().y());
            case REGION -> condition().names();
            case MARKER, POINT, BAND, TEXT, ARROW -> List.copyOf(at.keySet());
        };
    }

    /** Returns whether its label is written in a panel, and not in the legend. */
    public boolean isLabelledInPanel() {
        return switch (type()) {
            case TEXT, ARROW -> true;
            case REGION -> options.find(LABEL_IN).orElse(LabelPlace.PANEL) == LabelPlace.PANEL;
            case MARKER, POINT, BAND, FORMULA -> options.find(LABEL_IN).orElse(LabelPlace.LEGEND) == LabelPlace.PANEL;
        };
    }

    /** Returns the colour as #rrggbb. */
    public String color() {
        return options.find(DatasetOptions.COLOR)
                .orElse(
                        switch (type()) {
                            case MARKER -> "#404040";
                            case BAND, REGION -> "#808080";
                            case POINT, FORMULA, TEXT, ARROW -> "#000000";
                        });
    }

    /** Returns the mark with one option changed. A blank text restores the default. */
    public Mark with(Option<?> option, String text) {
        return new Mark(options.with(option, text), at, from);
    }

    /** Returns its label, or else its position as text. */
    public String inWords() {
        return options.find(DatasetOptions.LABEL).map(Labels::plain).orElse(MarkText.write(this));
    }
}
