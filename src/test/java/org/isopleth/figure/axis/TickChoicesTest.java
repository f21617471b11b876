package org.isopleth.figure.axis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.OptionValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TickChoicesTest {
    private static AxisTicks ticks(double lower, double upper, boolean log, Map<String, String> options) {
        AxisScale plain = new AxisScale("x", List.of(), new AxisRange(0, 1), log, false, new OptionValues(options));
        return AxisTicks.of(
                plain.over(new AxisRange(plain.plotted(lower), plain.plotted(upper))),
                200,
                8,
                AxisTicks.Orientation.SIDE_BY_SIDE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        false | auto       |   | 0.5, 0.125, 7 | 0.125 0.500
        false | plain      | 1 | 0.25, 0.5     | 0.25 0.50
        false | percent    |   | 0.25, 1       | 25\\% 100\\%
        false | scientific |   | 0.25, 0.5     | 2.5{\\times}10^{-1} 5.0{\\times}10^{-1}
        true  | auto       |   | 0.01, 0.3, 1  | 0.01 0.3 1
        true  | scientific |   | -1, 0.01, 1   | 10^{-2} 10^{0}
        """)
    void givenTicksInViewAreWrittenInFull(boolean log, String format, String decimals, String places, String texts) {
        var options = new HashMap<>(Map.of("ticks", places, "tickFormat", format));
        Optional.ofNullable(decimals).ifPresent(given -> options.put("tickDecimals", given));

        assertThat(ticks(0.01, 1, log, options).numbered())
                .extracting(TickSet.Tick::text)
                .containsExactly(texts.split(" "));
    }

    @Test
    void noFormatRoundsTheNumberOfATick() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double lower = Math.pow(10, 6 * random.nextDouble() - 3);
            boolean log = random.nextInt(4) == 0;
            String format = AxisOptions.TICK_FORMAT.choices().get(random.nextInt(4));
            AxisTicks axis = ticks(
                    lower,
                    lower * (1 + Math.pow(10, 5 * random.nextDouble() - 3)),
                    log,
                    Map.of("tickFormat", format, "tickDecimals", "" + random.nextInt(3)));

            assertThat(axis.ticks().ticks()).isNotEmpty().allSatisfy(tick -> {
                String number = tick.text()
                        .replaceFirst("^10\\^", "1{\\\\times}10^")
                        .replace("{\\times}10^{", "e")
                        .replace("}", "")
                        .replace("\\%", "e-2");
                assertThat(Double.parseDouble(number) / axis.scale().value(tick.at()))
                        .isCloseTo(1, within(1e-11));
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "3, 3", "6, 6", "11, 11"})
    void theNumberOfTicksFollowsTheCount(String count, int found) {
        assertThat(ticks(-0.01, 1.01, false, Map.of("tickCount", count)).ticks().ticks())
                .hasSize(found);
    }
}
