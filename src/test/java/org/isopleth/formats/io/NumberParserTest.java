package org.isopleth.formats.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.isopleth.formats.Fixtures;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberParserTest {
    @ParameterizedTest
    @CsvSource({
        "0.1E+01,1",
        "0.1E+001,1",
        "1.0D-03,0.001",
        "0.69-309,0.69e-309",
        "-0.5+101,-0.5e101",
        "+.5,0.5",
        "5.,5",
        "1.2345678901234567d2,123.45678901234567",
        "-inf,-Infinity",
        "+Infinity,Infinity",
        "1e99999999999,Infinity",
        "\u22122,-2"
    })
    void readsWhatSamplersWrite(String text, double value) {
        assertThat(NumberParser.valueOf(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1d", "1f", "0x10", "1e", "1e+", "-", ".", "1.2.3", "2020-101", "1.5-20", "1.5x100", "1,5", "1 2"
            })
    void takesAllElseForText(String text) {
        assertThat(new NumberParser(false).parse(Fixtures.bytes(text), 0, text.length()))
                .isEqualTo(NumberParser.Kind.TEXT);
    }

    @RepeatedTest(10)
    void roundsExactlyAsJavaDoes(RepetitionInfo repetition) {
        var random = new Random(repetition.getCurrentRepetition());
        for (int trial = 0; trial < 3000; trial++) {
            String digits = random.ints(random.nextInt(1, 24), 0, 10)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining());
            int point = random.nextInt(digits.length() + 1);
            int reach = random.nextBoolean() ? 30 : 340;
            String text = "-" + digits.substring(0, point) + "." + digits.substring(point) + "e"
                    + random.nextInt(-reach, reach);

            assertThat(Double.valueOf(NumberParser.valueOf(text))).as(text).isEqualTo(Double.valueOf(text));
            assertThat(Double.valueOf(NumberParser.valueOf(text.replace('e', 'D'))))
                    .as(text)
                    .isEqualTo(Double.valueOf(text));
        }
    }
}
