package org.isopleth.formats.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.samples.DefaultLabels;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.StatedPriors;
import org.isopleth.samples.StatedPriors.Family;
import org.isopleth.samples.StatedPriors.Shape;

/** A prior in a bilby result: the name of its class, which is never loaded, and its arguments. */
record BilbyPrior(String kind, JsonNode arguments) {
    private static final String CONDITIONAL = "Conditional";
    private static final Set<String> FROM_ZERO = Set.of(
            "HalfGaussian",
            "HalfNormal",
            "LogNormal",
            "LogGaussian",
            "Exponential",
            "Gamma",
            "ChiSquared",
            "FermiDirac",
            "Sine",
            "Beta",
            "DirichletElement");

    /** Parses a prior from its fields, or from one string. */
    static BilbyPrior of(JsonNode prior) {
        JsonNode fields = prior.isTextual() ? PythonCall.parse(prior.asText()) : prior;
        return new BilbyPrior(fields.path("__name__").asText(), fields.path("kwargs"));
    }

    /** Parses a prior such as {@code Uniform(minimum=0, maximum=1)}. */
    static BilbyPrior of(String call) {
        return of(JsonNodeFactory.instance.textNode(call));
    }

    /** Returns whether its bounds come from another prior or another parameter, and not from its own arguments. */
    boolean isIndirect() {
        return kind.startsWith(CONDITIONAL)
                || kind.equals("DirichletElement")
                || Stream.of("dist", "slab").anyMatch(arguments::has);
    }

    /**
     * Returns the parameter with this prior's bounds and label. Where bilby has no label it repeats the name, which is
     * ignored.
     */
    Parameter describe(Parameter parameter, String listedLabel) {
        if (arguments.has("slab")) {
            return of(arguments.path("slab")).describe(parameter, listedLabel);
        }
        String plain = kind.replaceFirst("^" + CONDITIONAL, "");
        double lower = FROM_ZERO.contains(plain) ? 0 : plain.equals("Cosine") ? -Math.PI / 2 : Double.NaN;
        double upper = switch (plain) {
            case "Sine" -> Math.PI;
            case "Cosine" -> Math.PI / 2;
            case "Beta", "DirichletElement" -> 1;
            default -> Double.NaN;
        };
        JsonNode joint = of(arguments.path("dist")).arguments.path("bounds").path(parameter.name());
        upper = number(arguments.path("maximum"), number(joint.path(1), upper));
        lower = plain.equals("SymmetricLogUniform")
                ? -upper
                : number(arguments.path("minimum"), number(joint.path(0), lower));
        String label = listedLabel.isEmpty() ? arguments.path("latex_label").asText("") : listedLabel;
        return ParameterRules.bounded(
                        parameter,
                        lower,
                        upper,
                        arguments.path("boundary").asText().equals("periodic"))
                .withLabel(
                        label.contains("$")
                                ? ParameterRules.label(label)
                                : label.isEmpty() || label.equals(parameter.name())
                                        ? ""
                                        : DefaultLabels.of(label).orElse(DefaultLabels.upright(label)));
    }

    /**
     * Does the same as {@link #describe}, but leaves out a bound that the samples cross. A condition can move the bounds,
     * and samples can have been converted or combined since the prior was written.
     */
    Parameter describeWithin(Parameter parameter, String listedLabel, double[] values) {
        Parameter described = kind.isEmpty() ? parameter : describe(parameter, listedLabel);
        double lower = described.bounds().lower();
        double upper = described.bounds().upper();
        return ParameterRules.bounded(
                described,
                Arrays.stream(values).anyMatch(value -> value < lower) ? Double.NaN : lower,
                Arrays.stream(values).anyMatch(value -> value > upper) ? Double.NaN : upper,
                described.periodic());
    }

    Shape shape() {
        double sigma = number(arguments.path("sigma"), Double.NaN);
        double mu = number(arguments.path("mu"), Double.NaN);
        return switch (kind) {
            case "Uniform" -> Shape.FLAT;
            case "Gaussian", "Normal", "TruncatedGaussian", "TruncatedNormal" -> Shape.of(Family.GAUSSIAN, mu, sigma);
            case "HalfGaussian", "HalfNormal" -> Shape.of(Family.GAUSSIAN, 0, sigma);
            case "LogUniform" -> Shape.of(Family.POWER, 0, -1);
            case "PowerLaw" -> Shape.of(Family.POWER, 0, number(arguments.path("alpha"), Double.NaN));
            case "Exponential" -> Shape.of(Family.EXPONENTIAL, mu, 0);
            case "Sine" -> Shape.of(Family.SINE, 0, 0);
            case "Cosine" -> Shape.of(Family.SINE, Math.PI / 2, 0);
            default -> Shape.other(kind);
        };
    }

    /** Returns the priors of these names. A constraint is on a derived quantity, whose parameters are not stored. */
    static StatedPriors stated(Stream<String> names, Function<String, BilbyPrior> priorOf) {
        Map<String, Shape> shapes = new HashMap<>();
        List<StatedPriors.Further> further = new ArrayList<>();
        names.forEach(name -> {
            BilbyPrior prior = priorOf.apply(name);
            if (prior.kind.equals("Constraint")) {
                further.add(new StatedPriors.Further(name, List.of()));
            } else if (!prior.kind.isEmpty()) {
                shapes.put(name, prior.shape());
            }
        });
        return new StatedPriors(shapes, further);
    }

    private static double number(JsonNode written, double otherwise) {
        double value = NumberParser.valueOf(written.asText(""));
        return Double.isNaN(value) ? otherwise : value;
    }
}
