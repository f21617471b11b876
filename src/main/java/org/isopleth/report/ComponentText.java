package org.isopleth.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Rounding;

/**
 * Writes a principal component as a power law or a sum.
 *
 * @param lead the index of the parameter that comes first, with no exponent or pivot
 * @param value the right-hand side, as LaTeX
 */
record ComponentText(
        List<Parameter> parameters,
        int lead,
        List<BigDecimal> exponents,
        List<BigDecimal> pivots,
        boolean logarithmic,
        String value) {
    private static final Pattern SCRIPT = Pattern.compile("[_^]\\{[^{}]*}|[_^][+-]");
    /** Matches the symbols that need brackets before another factor is written next to them. */
    private static final Pattern NEEDS_BRACKETS =
            Pattern.compile("[-+/=<>,]|\\\\(pm|mp|sum|int)|ln|log|lg|exp|sin|cos|tan");

    private static final Pattern FONT_SWITCH = Pattern.compile("\\\\(rm|it|bf|sf|tt|cal)(?![a-zA-Z])");

    /** Returns the formula as maths, or as plain text if one of its parameters has no safe LaTeX. */
    Label label() {
        List<Label> symbols = parameters.stream().map(ComponentText::symbol).toList();
        if (!symbols.stream().allMatch(Label::math)) {
            return new Label(text(), false);
        }
        return new Label(write(symbols.stream().map(Label::text).toList(), true), true);
    }

    String text() {
        List<String> names = parameters.stream()
                .map(Parameter::name)
                .map(name -> name.matches("(?s).*[-+/* ].*") ? "(" + name + ")" : name)
                .toList();
        return write(names, false);
    }

    private static Label symbol(Parameter parameter) {
        Label label = Label.of(parameter);
        if (!label.math()) {
            String name = parameter.name();
            label = Label.ofTex("\\textrm{" + name.replaceAll("[_%&#{}\\\\]", "\\\\$0") + "}");
        }
        String tex = label.text();
        String enclosed = FONT_SWITCH.matcher(tex.replaceAll("\\{[^{}]*}", "")).find() ? "{" + tex + "}" : tex;
        boolean loose = NEEDS_BRACKETS
                .matcher(SCRIPT.matcher(tex).replaceAll("").replace("\\,", ""))
                .find();
        return new Label(loose ? "(" + enclosed + ")" : enclosed, label.math());
    }

    private String write(List<String> symbols, boolean maths) {
        StringBuilder formula = new StringBuilder(symbols.get(lead));
        for (int i = 0; i < symbols.size(); i++) {
            if (i != lead && exponents.get(i).signum() != 0) {
                formula.append(logarithmic ? factor(symbols.get(i), i, maths) : term(symbols.get(i), i, maths));
            }
        }
        return formula + " = " + (maths ? value : Labels.plainNumber(value));
    }

    private String factor(String symbol, int index, boolean maths) {
        String pivot = number(pivots.get(index), maths);
        String base = "(" + symbol + "/" + (pivot.contains("cdot") ? "(" + pivot + ")" : pivot) + ")^";
        String exponent = exponents.get(index).toPlainString();
        return maths ? "\\," + base + "{" + exponent + "}" : " " + base + exponent;
    }

    private String term(String symbol, int index, boolean maths) {
        BigDecimal pivot = pivots.get(index);
        String shifted = pivot.signum() == 0 ? symbol : symbol + signed(pivot.negate(), maths);
        boolean bare = pivot.signum() == 0 && symbol.matches("(?s)[\\\\a-zA-Z(].*");
        return signed(exponents.get(index), maths) + (maths ? "\\," : " ") + (bare ? shifted : "(" + shifted + ")");
    }

    private static String signed(BigDecimal value, boolean maths) {
        return (value.signum() < 0 ? " - " : " + ") + number(value.abs(), maths);
    }

    private static String number(BigDecimal value, boolean maths) {
        return maths ? Rounding.latex(value) : Labels.plainNumber(Rounding.latex(value));
    }
}
