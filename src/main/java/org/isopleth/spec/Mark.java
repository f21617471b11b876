package org.isopleth.spec;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.isopleth.formula.Formula;
import org.isopleth.latex.Labels;

/**
 * A marker, point, band or formula that is drawn for reference.
 *
 * @param at values by parameter: one or more for a marker or a point, the centre of a band, none for a formula
 */
public record Mark(OptionValues options, Map<String, Double> at) {
    public static final Option<Type> TYPE = Option.choice("type", "marker", Type.class);
    public static final Option<Double> SIGMA = Option.number("sigma");
    public static final Option<String> EQUATION = Option.text("equation");

    static final List<Option<?>> ALL =
            List.of(TYPE, SIGMA, EQUATION, DatasetOptions.LABEL, DatasetOptions.COLOR, DatasetOptions.LINE);

    public enum Type {
        /** Lines at its values, as for the truth behind a simulation. */
        MARKER,
        /** A star. */
        POINT,
        /** ±1σ and ±2σ about a value. */
        BAND,
        FORMULA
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
        Type type = options.get(TYPE);
        if (type == Type.FORMULA) {
            Equation.of(options.get(EQUATION));
        }
        boolean fits = switch (type) {
            case MARKER, POINT -> !at.isEmpty() && !options.has(SIGMA) && !options.has(EQUATION);
            case BAND -> at.size() == 1 && options.find(SIGMA).orElse(0.0) > 0 && !options.has(EQUATION);
            case FORMULA -> at.isEmpty() && !options.has(SIGMA);
        };
        if (!fits) {
            throw new BadInputException("A " + Option.idOf(type)
                    + switch (type) {
                        case MARKER, POINT -> " needs the value of at least one parameter, and no sigma or equation";
                        case BAND -> " needs the value of one parameter, and a sigma above 0";
                        case FORMULA -> " needs only an equation";
                    });
        }
    }

    public Type type() {
        return options.get(TYPE);
    }

    public Equation equation() {
        return Equation.of(options.get(EQUATION));
    }

    public List<String> parameters() {
        return type() == Type.FORMULA ? List.of(equation().x(), equation().y()) : List.copyOf(at.keySet());
    }

    /** Returns the colour as #rrggbb. */
    public String color() {
        return options.find(DatasetOptions.COLOR)
                .orElse(
                        switch (type()) {
                            case MARKER -> "#404040";
                            case BAND -> "#808080";
                            case POINT, FORMULA -> "#000000";
                        });
    }

    /** Returns its label, or else its position as text. */
    public String inWords() {
        return options.find(DatasetOptions.LABEL).map(Labels::plain).orElse(MarkText.write(this));
    }
}
