package org.isopleth.formats.sampler;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.samples.DefaultLabels;
import org.isopleth.samples.Parameter;

/** A prior in a bilby result: the name of its class, which is never loaded, and its arguments as text. */
record BilbyPrior(String kind, Map<String, String> arguments) {
    private static final Pattern CALL = Pattern.compile("(?s)(?:[\\w.]*\\.)?(\\w+)\\((.*)\\)");
    private static final Pattern ARGUMENT = Pattern.compile("(\\w++)=(?:'([^']*)'|([^,()]*))");
    private static final Set<String> FROM_ZERO = Set.of(
            "HalfGaussian",
            "HalfNormal",
            "LogNormal",
            "LogGaussian",
            "Exponential",
            "Gamma",
            "ChiSquared",
            "FermiDirac");

    /** Parses a prior from its fields, or from one string such as {@code Uniform(minimum=0, maximum=1)}. */
    static BilbyPrior of(JsonNode prior) {
        Map<String, String> arguments = new HashMap<>();
        Matcher call = CALL.matcher(prior.asText());
        if (!call.matches()) {
            prior.path("kwargs")
                    .properties()
                    .forEach(argument ->
                            arguments.put(argument.getKey(), argument.getValue().asText("")));
            return new BilbyPrior(prior.path("__name__").asText(), arguments);
        }
        Matcher argument = ARGUMENT.matcher(call.group(2));
        while (argument.find()) {
            arguments.putIfAbsent(
                    argument.group(1),
                    argument.group(2) == null
                            ? argument.group(3).replace("None", "").strip()
                            : argument.group(2).replace("\\\\", "\\"));
        }
        return new BilbyPrior(call.group(1), arguments);
    }

    /**
     * Returns the parameter with this prior's bounds and label. Where bilby has no label it repeats the name, which is
     * ignored.
     */
    Parameter describe(Parameter parameter, String listedLabel) {
        double lower = kind.equals("Sine") || kind.equals("Beta") || FROM_ZERO.contains(kind)
                ? 0
                : kind.equals("Cosine") ? -Math.PI / 2 : Double.NaN;
        double upper = switch (kind) {
            case "Sine" -> Math.PI;
            case "Cosine" -> Math.PI / 2;
            case "Beta" -> 1;
            default -> Double.NaN;
        };
        upper = number("maximum", upper);
        lower = kind.equals("SymmetricLogUniform") ? -upper : number("minimum", lower);
        String label = listedLabel.isEmpty() ? arguments.getOrDefault("latex_label", "") : listedLabel;
        return ParameterRules.bounded(parameter, lower, upper, "periodic".equals(arguments.get("boundary")))
                .withLabel(
                        label.contains("$")
                                ? ParameterRules.label(label)
                                : label.isEmpty() || label.equals(parameter.name())
                                        ? ""
                                        : DefaultLabels.of(label).orElse(DefaultLabels.upright(label)));
    }

    private double number(String name, double otherwise) {
        double value = NumberParser.valueOf(arguments.getOrDefault(name, ""));
        return Double.isNaN(value) ? otherwise : value;
    }
}
