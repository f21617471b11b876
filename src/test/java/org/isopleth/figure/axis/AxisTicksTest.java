package org.isopleth.figure.axis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.isopleth.drawing.Typeface;
import org.isopleth.latex.Label;
import org.isopleth.samples.Draws;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class AxisTicksTest {
    private static AxisScale scale(double lower, double upper, boolean log, boolean whole) {
        return new AxisScale("x", List.of(new Label("x", true)), new AxisRange(lower, upper), log, whole);
    }

    private static AxisTicks axisTicks(double lower, double upper) {
        return AxisTicks.of(scale(lower, upper, false, false), 92, 8, AxisTicks.Orientation.SIDE_BY_SIDE);
    }

    @RepeatedTest(300)
    void numbersAreTrueAndNeverCollide(RepetitionInfo repetition) {
        Random random = Draws.random(repetition.getCurrentRepetition());
        double width = Math.pow(10, random.nextBoolean() ? random.nextDouble(-4, 4) : random.nextDouble(-35, 35));
        double lower = width * random.nextGaussian() * Math.pow(10, random.nextInt(0, 11) * random.nextInt(2));
        AxisTicks axisTicks = AxisTicks.of(
                scale(lower, lower + width, false, false),
                random.nextDouble(76, 250),
                8,
                AxisTicks.Orientation.SIDE_BY_SIDE);

        assertThat(axisTicks.numbered().stream().filter(axisTicks::staysInside)).hasSizeGreaterThanOrEqualTo(2);
        double taken = Double.NEGATIVE_INFINITY;
        for (TickSet.Tick tick : axisTicks.numbered()) {
            double read = new BigDecimal(tick.text())
                    .scaleByPowerOfTen(axisTicks.ticks().exponent())
                    .add(axisTicks.ticks().offset())
                    .doubleValue();
            assertThat(read).isEqualTo(tick.at());
            double centre = axisTicks.length() * (read - lower) / width;
            assertThat(centre - axisTicks.number(tick, Typeface.SERIF).width() / 2)
                    .isGreaterThan(taken + 1);
            taken = centre + axisTicks.number(tick, Typeface.SERIF).width() / 2;
        }
    }

    @RepeatedTest(100)
    void numbersOnALogAxisAreTrue(RepetitionInfo repetition) {
        Random random = Draws.random(repetition.getCurrentRepetition());
        double lower = random.nextDouble(-12, 8);
        double decades = Math.pow(10, random.nextDouble(-1.5, 1.5));
        AxisTicks axisTicks =
                AxisTicks.of(scale(lower, lower + decades, true, false), 120, 8, AxisTicks.Orientation.SIDE_BY_SIDE);

        assertThat(axisTicks.numbered()).hasSizeGreaterThanOrEqualTo(2).allSatisfy(tick -> {
            String number = tick.text()
                    .replace("{\\cdot}10^{", "e")
                    .replace("10^{", "1e")
                    .replace("}", "");
            double read = new BigDecimal(number)
                    .scaleByPowerOfTen(axisTicks.ticks().exponent())
                    .doubleValue();
            assertThat(Math.log10(read)).isCloseTo(tick.at(), within(1e-12));
        });
    }

    @Test
    void plainRangesGetPlainNumbers() {
        assertThat(axisTicks(52, 78).numbered())
                .extracting(TickSet.Tick::text)
                .containsExactly("55", "60", "65", "70", "75");
    }

    @Test
    void aCommonPowerOrOffsetLeavesTheNumbers() {
        assertThat(axisTicks(2.0e-9, 2.2e-9).ticks().exponent()).isEqualTo(-9);
        assertThat(axisTicks(2458999.993, 2459000.007).ticks().offset()).isEqualByComparingTo("2459000");
    }

    @Test
    void countsGetWholeTicks() {
        assertThat(AxisTicks.of(scale(-0.7, 1.7, false, true), 190, 8, AxisTicks.Orientation.SIDE_BY_SIDE)
                        .numbered())
                .extracting(TickSet.Tick::text)
                .containsExactly("0", "1");
    }
}
