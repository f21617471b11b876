package org.isopleth.figure.interval;

import java.util.List;
import java.util.stream.Stream;
import org.isopleth.analysis.VariableGrid;
import org.isopleth.formula.Formula;
import org.isopleth.samples.NamePatterns;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OptionValues;

/** Suggests a function of a run's own parameters, so that a figure which has none yet has something to start from. */
public final class FunctionExample {
    private FunctionExample() {}

    /** Returns the options with a function and its range, if they have no function and there is a parameter to use. */
    public static OptionValues filledIn(OptionValues options, List<String> parameters) {
        if (options.has(FigureOptions.FUNCTION) || parameters.isEmpty()) {
            return options;
        }
        boolean isCosmology = parameters.contains("omegam") || parameters.containsAll(List.of("w", "wa"));
        String z = options.find(FigureOptions.OVER)
                .map(VariableGrid::name)
                .orElseGet(() -> Stream.iterate(isCosmology ? "z" : "x", name -> name.equals("x") ? "t" : name + "1")
                        .filter(name -> !parameters.contains(name))
                        .findFirst()
                        .orElseThrow());
        List<String> first = parameters.stream().limit(2).map(Formula::quoted).toList();
        String formula = NamePatterns.largestArray(parameters)
                .filter(array -> parameters.contains(array.replace("*", "2")))
                .orElse(String.join(" + ", first) + "*" + z);
        if (parameters.containsAll(List.of("w", "wa"))) {
            formula = equationOfState(z);
        } else if (isCosmology) {
            formula = (parameters.contains("H0") ? "H0*" : "") + expansionRate(z);
        }
        OptionValues filled = options.with(FigureOptions.FUNCTION, formula);
        return filled.has(FigureOptions.OVER)
                ? filled
                : filled.with(FigureOptions.OVER, z + (isCosmology ? "=0:3" : "=0:1"));
    }

    private static String equationOfState(String z) {
        return "w + wa*" + z + "/(1+" + z + ")";
    }

    private static String expansionRate(String z) {
        return "sqrt(omegam*(1+" + z + ")^3 + 1 - omegam)/(1+" + z + ")";
    }

    /**
     * Returns the LaTeX label of a formula: its usual symbol if it is one of the examples, and else f.
     *
     * @param symbol the variable in LaTeX
     */
    static String labelOf(String formula, String variable, String symbol) {
        String typed = formula.replace(" ", "").replaceFirst("^w0\\+", "w+");
        String rate = expansionRate(variable).replace(" ", "");
        String of = "(" + symbol + ")";
        if (typed.equals(rate) || typed.equals("H0*" + rate)) {
            return (typed.equals(rate) ? "E" : "H") + of + "/(1+" + symbol + ")";
        }
        return (typed.equals(equationOfState(variable).replace(" ", "")) ? "w" : "f") + of;
    }
}
