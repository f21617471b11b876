package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class TicksTest {
    @RepeatedTest(300)
    void labelsAreTrueNeverCollideAndStayInTheirPanel(RepetitionInfo repetition) {
        var random = new Random(7919L * repetition.getCurrentRepetition());
        double width = Math.pow(10, random.nextBoolean() ? random.nextDouble(-4, 4) : random.nextDouble(-35, 35));
        double lower = width * random.nextGaussian() * Math.pow(10, random.nextInt(0, 11) * random.nextInt(2));
        Sizes sizes = Sizes.forParameters(random.nextInt(1, 12));

        Ticks ticks = Ticks.choose(lower, lower + width, sizes.panel(), sizes.tickFont(), false);

        List<Ticks.Tick> labelled =
                ticks.marks().stream().filter(Ticks.Tick::fitsAcross).toList();
        assertThat(labelled).hasSizeGreaterThanOrEqualTo(2);
        double taken = 0;
        for (Ticks.Tick tick : labelled) {
            double read = new BigDecimal(tick.text())
                    .scaleByPowerOfTen(ticks.exponent())
                    .add(ticks.offset())
                    .doubleValue();
            assertThat(read).isEqualTo(tick.value());
            double centre = sizes.panel() * (tick.value() - lower) / width;
            double half = Typesetter.math(tick.text()).scaled(ticks.fontSize()).width() / 2;
            assertThat(centre - half).isGreaterThan(taken + 1);
            taken = centre + half;
        }
        assertThat(taken).isLessThan(sizes.panel() - 1);
    }

    @Test
    void plainRangesGetPlainNumbers() {
        assertThat(Ticks.choose(52, 78, 92, 8, false).marks())
                .extracting(Ticks.Tick::text)
                .containsExactly("55", "60", "65", "70", "75");
    }

    @Test
    void aCommonPowerOrOffsetLeavesTheNumbers() {
        assertThat(Ticks.choose(2.0e-9, 2.2e-9, 92, 8, false).exponent()).isEqualTo(-9);
        assertThat(Ticks.choose(2458999.993, 2459000.007, 92, 8, false).offset().doubleValue())
                .isCloseTo(2459000, within(0.0));
    }

    @Test
    void countsGetWholeTicks() {
        assertThat(Ticks.choose(-0.7, 1.7, 190, 8, true).marks())
                .extracting(Ticks.Tick::text)
                .containsExactly("0", "1");
    }
}
