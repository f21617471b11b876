package org.isopleth.figure.axis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.isopleth.core.Numbers;
import org.isopleth.spec.AxisOptions;

/** Applies the user's choice of ticks and of their format. A number is never rounded, so it is always that of its tick. */
record TickChoices(AxisScale scale) {
    /** A power of ten that is computed from its logarithm is exact to this many digits. */
    private static final MathContext OF_LOGARITHMS = new MathContext(12);

    /** Returns the sets of ticks from which the best is taken. */
    List<TickSet> candidates() {
        if (scale.options().has(AxisOptions.TICKS)) {
            List<BigDecimal> values = scale.options().get(AxisOptions.TICKS).stream()
                    .filter(this::isOnAxis)
                    .sorted()
                    .distinct()
                    .map(BigDecimal::valueOf)
                    .toList();
            return List.of(written(values, List.of(), 0));
        }
        if (scale.options()
                .find(AxisOptions.TICK_COUNT)
                .filter(count -> count == 0)
                .isPresent()) {
            return List.of(TickSet.NONE);
        }
        List<TickSet> round = TickSet.candidates(scale);
        if (format() == AxisOptions.TickFormat.AUTO && !scale.options().has(AxisOptions.TICK_DECIMALS)) {
            return round;
        }
        List<TickSet> fitting = round.stream()
                .filter(set -> set.ticks().size() > 1)
                .filter(set -> decimalsOf(valuesOf(set))
                        <= scale.options().find(AxisOptions.TICK_DECIMALS).orElse(Integer.MAX_VALUE))
                .toList();
        return (fitting.isEmpty() ? round : fitting)
                .stream()
                        .map(set -> written(valuesOf(set), set.minor(), set.oddness()))
                        .toList();
    }

    /** A tick may lie on an end that was rounded on its way through a logarithm. */
    private boolean isOnAxis(double value) {
        return scale.range().widened(1e-9).contains(scale.plotted(value));
    }

    private AxisOptions.TickFormat format() {
        return scale.options().get(AxisOptions.TICK_FORMAT);
    }

    private List<BigDecimal> valuesOf(TickSet set) {
        return set.ticks().stream()
                .map(tick -> BigDecimal.valueOf(scale.value(tick.at())))
                .map(value -> scale.log() ? value.round(OF_LOGARITHMS) : value)
                .toList();
    }

    private TickSet written(List<BigDecimal> values, List<Double> minor, double oddness) {
        int asked = scale.options().find(AxisOptions.TICK_DECIMALS).orElse(0);
        // The numbers of a linear axis all have the same decimals.
        int decimals = scale.log() ? asked : Math.max(asked, decimalsOf(values));
        return new TickSet(
                values.stream()
                        .map(value -> new TickSet.Tick(scale.plotted(value.doubleValue()), text(value, decimals)))
                        .toList(),
                minor,
                BigDecimal.ZERO,
                0,
                oddness);
    }

    private int decimalsOf(List<BigDecimal> values) {
        return values.stream().mapToInt(value -> digitsOf(value).scale()).max().orElse(0);
    }

    private boolean isScientific(BigDecimal value) {
        return value.signum() != 0
                && (format() == AxisOptions.TickFormat.SCIENTIFIC
                        || (format() == AxisOptions.TickFormat.AUTO && Math.abs(Numbers.exponentOf(value)) > 5));
    }

    /** Returns the number that stands before any percent sign or power of ten. */
    private BigDecimal digitsOf(BigDecimal value) {
        int shift =
                isScientific(value) ? -Numbers.exponentOf(value) : format() == AxisOptions.TickFormat.PERCENT ? 2 : 0;
        return value.scaleByPowerOfTen(shift).stripTrailingZeros();
    }

    private String text(BigDecimal value, int decimals) {
        BigDecimal digits = digitsOf(value);
        String number =
                digits.setScale(Math.max(0, Math.max(decimals, digits.scale()))).toPlainString();
        if (isScientific(value)) {
            return (number.equals("1") ? "" : number + "{\\times}") + "10^{" + Numbers.exponentOf(value) + "}";
        }
        return format() == AxisOptions.TickFormat.PERCENT ? number + "\\%" : number;
    }
}
