package org.isopleth.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.PrincipalAxes;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.latex.Label;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Rounding;

/** Principal components of the correlation matrix, best constrained first, each as a formula fit to print. */
public record PrincipalComponents(
        List<String> names, boolean logarithmic, List<Component> components, List<String> warnings) {
    /**
     * The first parameter leads a formula if its element of the eigenvector is at least this fraction of the largest.
     */
    private static final double MIN_LEADING_SHARE = 0.25;
    /**
     * The sd that rounding the exponents may add, as a fraction of the component's own. It widens that by half a
     * percent.
     */
    private static final double ROUNDING_ALLOWED = 0.1;
    /** A component counts as an exact degeneracy if its sd is below this, in sd of the leading parameter. */
    private static final double NO_SPREAD = 1e-7;

    private static final int MAX_DIGITS = 12;

    /**
     * One component: Π (xᵢ/pᵢ)^eᵢ, or in the linear form Σ eᵢ (xᵢ − pᵢ). The lists are in the order of the names.
     *
     * @param direction the unit eigenvector, unrounded
     * @param exponents the eᵢ as they are printed
     * @param pivots the pᵢ as they are printed
     * @param mean of the printed expression, as is {@code sd}
     * @param text the formula in plain text, with names in place of labels
     */
    public record Component(
            double eigenvalue,
            List<Double> direction,
            List<Double> exponents,
            List<Double> pivots,
            double mean,
            double sd,
            Label formula,
            String text) {}

    public static PrincipalComponents of(Posterior posterior, List<String> names, boolean logarithmic) {
        List<String> distinct = names.stream().distinct().toList();
        if (distinct.size() < 2) {
            throw new BadInputException("Principal components need two or more different parameters");
        }
        PrincipalAxes axes = PrincipalAxes.of(posterior, distinct, logarithmic);
        List<Parameter> parameters = distinct.stream().map(posterior::parameter).toList();
        int asked = (int) posterior.settings().number(Setting.ERROR_FIGURES);
        List<Component> components = axes.directions().stream()
                .map(direction -> component(axes, direction, parameters, logarithmic, asked == 0 ? 2 : asked))
                .toList();
        return new PrincipalComponents(
                distinct, logarithmic, components, Correlations.wrapWarnings(posterior, distinct));
    }

    private static Component component(
            PrincipalAxes axes,
            PrincipalAxes.Direction found,
            List<Parameter> parameters,
            boolean logarithmic,
            int figures) {
        double[] direction = found.direction();
        int lead = leader(direction);
        double allowed =
                Math.max(NO_SPREAD, ROUNDING_ALLOWED * Math.sqrt(found.eigenvalue()) / Math.abs(direction[lead]));
        List<BigDecimal> exponents = exponents(axes, direction, lead, logarithmic, allowed);
        List<BigDecimal> pivots = new ArrayList<>();
        for (int i = 0; i < direction.length; i++) {
            BigDecimal neutral = logarithmic ? BigDecimal.ONE : BigDecimal.ZERO;
            pivots.add(
                    i == lead || exponents.get(i).signum() == 0
                            ? neutral
                            : pivot(axes.mean(i), axes.sd(i), logarithmic));
        }
        PrincipalAxes.Moments moments = axes.moments(doubles(exponents), doubles(pivots));
        double sd = found.eigenvalue() == 0 ? 0 : moments.sd();
        // If x equals y, the mean of x − y is only rounding noise.
        boolean noise = !logarithmic && sd == 0 && Math.abs(moments.mean()) < NO_SPREAD * axes.sd(lead);
        double mean = noise ? 0 : moments.mean();
        ComponentText formula = new ComponentText(
                parameters, lead, exponents, pivots, logarithmic, Rounding.plusMinus(mean, sd, figures));
        double sign = Math.signum(direction[lead]);
        return new Component(
                found.eigenvalue(),
                Arrays.stream(direction).map(part -> sign * part).boxed().toList(),
                exponents.stream().map(BigDecimal::doubleValue).toList(),
                pivots.stream().map(BigDecimal::doubleValue).toList(),
                mean,
                sd,
                formula.label(),
                formula.text());
    }

    private static int leader(double[] direction) {
        int largest = 0;
        for (int i = 0; i < direction.length; i++) {
            largest = Math.abs(direction[i]) > Math.abs(direction[largest]) ? i : largest;
        }
        return Math.abs(direction[0]) >= MIN_LEADING_SHARE * Math.abs(direction[largest]) ? 0 : largest;
    }

    /** Rounds the exponents to the fewest digits, from two, that keep the component as narrow as it is. */
    private static List<BigDecimal> exponents(
            PrincipalAxes axes, double[] direction, int lead, boolean logarithmic, double allowed) {
        double[] exact = new double[direction.length];
        Arrays.setAll(exact, i -> direction[i] / direction[lead] * (axes.sd(lead) / axes.sd(i)));
        if (!Arrays.stream(exact).allMatch(Double::isFinite)) {
            throw new BadInputException("The scales of these parameters are too far apart to combine; rescale them");
        }
        for (int digits = 2; ; digits++) {
            List<BigDecimal> rounded = new ArrayList<>();
            for (int i = 0; i < exact.length; i++) {
                BigDecimal value = BigDecimal.valueOf(exact[i]);
                boolean negligible = Math.abs(direction[i] / direction[lead]) < Math.pow(10, -digits) / 2;
                rounded.add(
                        negligible
                                ? BigDecimal.ZERO
                                : logarithmic
                                        ? value.setScale(digits, RoundingMode.HALF_UP)
                                        : Rounding.toFigures(value, digits + 1));
            }
            double[] errors = IntStream.range(0, exact.length)
                    .mapToDouble(i -> rounded.get(i).doubleValue() - exact[i])
                    .toArray();
            if (digits == MAX_DIGITS || axes.spread(errors, lead) <= allowed) {
                return rounded;
            }
        }
    }

    /** Returns a round number within one sd of the mean. */
    private static BigDecimal pivot(double mean, double sd, boolean logarithmic) {
        if (!logarithmic && Math.abs(mean) < sd) {
            return BigDecimal.ZERO;
        }
        BigDecimal exact = BigDecimal.valueOf(logarithmic ? Math.exp(mean) : mean);
        for (int figures = 2; ; figures++) {
            BigDecimal rounded = Rounding.toFigures(exact, figures);
            double position = logarithmic ? Math.log(rounded.doubleValue()) : rounded.doubleValue();
            if (figures == MAX_DIGITS || Math.abs(position - mean) <= sd) {
                return rounded;
            }
        }
    }

    private static double[] doubles(List<BigDecimal> values) {
        return values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    }
}
