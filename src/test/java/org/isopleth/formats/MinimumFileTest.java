package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumFileTest extends Fixtures {
    private static final String LIST = """
             -log(Like) =    9.5
              chi-sq    =    19

                1  0.1500000E+00   x      x_{z=0}

                7 -0.5500000E+01   y

             -log(Like)     chi-sq   data
                  9.5     19   CMB: a = b
            """;
    private static final String HEADER = "# weight minuslogpost x y\n";
    private static final BestFit POINT = new BestFit(Map.of("x", 0.15, "y", -5.5), 9.5, BestFit.Origin.MINIMISER);

    @Test
    void isOneOfTheRunsFilesLooseOrPacked() throws IOException {
        Map<String, String> files = Map.of("a_1.txt", ROWS, "a.paramnames", NAMES, "a.minimum", LIST);
        files.forEach(this::write);
        assertThat(Runs.find(folder).get(0).files()).contains("a.minimum");
        write("packed/b.zip", zip(files));
        write("packed/c.tar.gz", tarGz(files));
        for (String root : List.of("a", "packed/b.zip", "packed/c.tar.gz")) {
            assertThat(read(root).minimum().orElseThrow().point()).isEqualTo(POINT);
        }
    }

    @Test
    void cobayasMaximumOfThePosteriorComesBeforeThatOfTheLikelihood() {
        write("a.1.txt", HEADER + ROWS);
        write("a.bestfit.txt", HEADER + "1 12 0.3 7\n");
        assertThat(read("a").minimum().orElseThrow().ignoresPrior()).isTrue();
        write("a.minimum.txt", HEADER + "1 9.5 0.15 -5.5\n");
        assertThat(read("a").minimum()).hasValue(new Run.StoredMinimum("a.minimum.txt", POINT, false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.minimum     | ''
            a.minimum     | 1 0.1 x/2 0.3
            a.minimum     | 1 0.1 x/2 0.3 x
            a.minimum.txt | '# weight minuslogpost x y/1 9.5 0.15 -5'
            a.minimum.txt | 1 9.5 0.15 -5.5/
            """)
    void damageIsOnlyAWarning(String file, String text) {
        write("a_1.txt", ROWS);
        write("a.paramnames", NAMES);
        write(file, text.replace('/', '\n'));
        assertThat(read("a").minimum()).isEmpty();
        assertThat(read("a").warnings()).singleElement().asString().contains("not used", file);
    }
}
