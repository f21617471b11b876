package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest extends Fixtures {
    private Run table(String content) {
        write("t.csv", content);
        return read("t.csv");
    }

    private static void assertClean(Run run) {
        assertThat(names(run)).containsExactly("a", "b");
        assertThat(column(run, "a")).containsExactly(1.5, 3);
        assertThat(column(run, "b")).containsExactly(-2, 0.25);
        assertThat(run.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n1.5,-2\n3,0.25",
                "a,b\r1.5,-2\r3,0.25\r",
                "a, b\n1.5, -2\n\n3, 0.25\n,\n",
                "a\tb\t\n1.5\t-2\t\n3\t0.25\t\n",
                "a;b\n1,5;-2\n3;2,5e-1\n",
                "a,b\n\"1,5\",-2\n3,\"0,25\"\n",
                "# a note on it\n# a   b\n 1.5  -2\n# more\n3 0.25\n",
                "# a b\n1.5,-2\n3,0.25\n",
                "Run 5, final\n\na,b\n1.5,-2\n3,0.25\n",
                "Title,\na,b\n1.5,-2\n3,0.25\n",
                ",a,b\n0,1.5,-2\n7,3,0.25\n",
                "\"a\" \"b\"\n\"1\" 1.5 -2\n\"2\" 3 0.25\n",
                "a,b\n1.5,-2,\n3,0.25,\n",
                ".draw,a,b,energy__\n1,1.5,-2,9\n2,3,0.25,9\n"
            })
    void aMessyTableReadsLikeTheCleanOne(String content) {
        assertClean(table(content));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "ISO-8859-1,false"})
    void anyEncodingReadsTheSame(String encoding, boolean marked) {
        write("t.csv", ((marked ? "\ufeff" : "") + "\u00e9,b\r\n1,2\r\n").getBytes(Charset.forName(encoding)));
        assertThat(names(read("t.csv"))).containsExactly("\u00e9", "b");
    }

    @Test
    void skipsATextColumnWithAWarning() {
        Run run = table("a,note,b\n1,\"wide, \"\"flat\"\"\",2\n3,x,4\n5,\"two\nlines\",6\n");
        assertThat(column(run, "b")).containsExactly(2, 4, 6);
        assertThat(run.warnings()).singleElement().asString().contains("note");
    }

    @Test
    void emptyCellsAreNaN() {
        Run run = table("a,b\n,1\nNA,2\n#N/A,3\n4,\n");
        assertThat(column(run, "a")).containsExactly(Double.NaN, Double.NaN, Double.NaN, 4);
        assertThat(column(run, "b")).containsExactly(1, 2, 3, Double.NaN);
    }

    @ParameterizedTest
    @CsvSource({"0,1", "left,right"})
    void gathersInterleavedChains(String first, String second) {
        Run run = table("chain,w,Weight,lp__\n%1$s,1,5,-1\n%2$s,2,6,-2\n%1$s,3,7,-3\n".formatted(first, second));

        assertThat(run.samples().chainLengths()).containsExactly(2, 1);
        assertThat(names(run)).containsExactly("w");
        assertThat(column(run, "w")).containsExactly(1, 3, 2);
        assertThat(run.samples().weights()).containsExactly(5, 7, 6);
        assertThat(run.samples().minusLogPosterior()).containsExactly(1, 3, 2);
        assertThat(run.warnings()).singleElement().asString().contains("\"Weight\"");
    }

    @Test
    void logWeightsAreTakenRelativeToTheLargest() {
        assertThat(table("a,log_weight\n1,-5000\n2,-inf\n3,-5001\n").samples().weights())
                .containsExactly(1, 0, Math.exp(-1));
    }

    @Test
    void aStepThatIsNotWholeIsAParameter() {
        assertThat(names(table("step,a\n0.5,1\n"))).containsExactly("step", "a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5,2\n3,4\n", "0,1\n1.5,2\n3,4\n", ",0,1\n0,1.5,2\n1,3,4\n"})
    void warnsOfColumnsWithoutNames(String content) {
        Run run = table(content);
        assertThat(column(run, "param1")).containsExactly(1.5, 3);
        assertThat(run.warnings()).hasSize(1);
    }

    @Test
    void skipsAHalfWrittenLastLine() {
        Run run = table("a,b,c\n1,2,3\n4,5,6\n7,8");
        assertThat(run.samples().rows()).isEqualTo(2);
        assertThat(run.warnings()).singleElement().asString().contains("line 4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b/1,2/3/4,5/6,7 | line 3",
                "a,b/1,2/3,4,5/6,7 | line 3",
                "a,b/1,oops/3,4/5,6 | line 2",
                "a,b/1,2/a,b/3,4 | line 3",
                "a,b/km,s/1,2/3,4 | header",
                "a,b/0.5,1,2/0.7,3,4 | missing name",
                "a,b,c/1,2/3,4 | line 1",
                "a;b/1,5;2/1.234;3 | thousands",
                "a\tb/1,234\t2/12,345\t3 | thousands",
                "a,weight/1,1/2,-1 | line 3",
                "a,weight/1,0/2,0 | weight",
                "a,log_weight/1,0/2,nan | line 3",
                "a,weight,log_weight/1,1,0/2,1,-3 | disagree",
                "a,b/1,2/3,4/5,\"6/7,8 | quote",
                "a,b | no regular rows",
                "weight,chain/1,1 | no parameter"
            })
    void refusesWhatIsDamagedOrAmbiguous(String lines, String cause) {
        write("t.csv", lines.replace('/', '\n') + "\n");
        assertRefused("t.csv", "t.csv", cause);
    }
}
