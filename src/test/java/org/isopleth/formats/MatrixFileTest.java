package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFileTest extends Fixtures {
    private static final List<List<Double>> MATRIX = List.of(List.of(4.0, -1.0), List.of(-1.0, 9.0));

    private static MatrixFile parse(String text) {
        return MatrixFile.parse(text.getBytes(StandardCharsets.UTF_8), "m.covmat");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# a b\n4 -1\n-1 9\n",
                "#a b*\r\n 0.4D+01\t-1\r\n\r\n-1 9",
                "# made by some sampler\n#   a,    b\n4 -1\n# aside\n-1 9\n",
                "a,b\n4,-1\n-1,9\n",
                "\ufeff,a,b\na,4,-1\nb,-1,9\n",
                ",a,b\n0,4,-1\n1,-1,9\n",
                "name;a;b\na;4;-1\nb;-1;9\n",
                "\"a\" \"b\"\n\"a\" 4 -1\n\"b\" -1 9\n",
                "a 4 -1\nb -1 9\n"
            })
    void readsEachLayout(String text) {
        assertThat(parse(text)).isEqualTo(new MatrixFile(List.of("a", "b"), MATRIX));
    }

    @Test
    void namesAreOptionalAndMayHoldCommas() {
        assertThat(MatrixFile.read(write("m.covmat", "4 -1\n-1 9\n"))).isEqualTo(new MatrixFile(List.of(), MATRIX));
        assertThat(parse("# a[1,2] b\n4 -1\n-1 9").names()).containsExactly("a[1,2]", "b");
        assertThat(parse("a\n4")).isEqualTo(new MatrixFile(List.of("a"), List.of(List.of(4.0))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '# a b/4 -1/-1'       | line 3: the row has 1 number
            '# a b c/4 -1/-1 9'   | line 1: the header has 3 names
            4 -1/-1 nan           | line 2: "nan"
            4 -1 0/-1 9 0         | must be square
            4,0;-1,0/-1,0;9,0     | line 2
            ,a,b/b,4,-1/a,-1,9    | line 2: the row is named "b"
            '# a b'               | has no rows
            """)
    void refusesDamageWithItsPlace(String text, String words) {
        assertThatThrownBy(() -> parse(text.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("m.covmat", words);
    }
}
