package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isopleth.formats.ToyRows.text;

import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;

/** Tables with several rows for each draw. */
class LongFormTest extends Fixtures {
    private Run table(String text) {
        write("t.csv", text);
        return read("t.csv");
    }

    @Test
    void eachVariableBecomesAParameterWhateverTheOrderOfTheRows() {
        Run run = table(
                "Iteration,Chain,Parameter,value\n1,1,a,0.5\n1,1,lp__,-1\n2,2,a,0.8\n2,1,a,0.6\n1,2,a,0.7\n2,1,lp__,-2\n1,2,lp__,-3\n2,2,lp__,-4\n");
        assertThat(names(run)).containsExactly("a");
        assertThat(run.samples().chainLengths()).containsExactly(2, 2);
        assertThat(column(run, "a")).containsExactly(0.5, 0.6, 0.7, 0.8);
        assertThat(run.samples().minusLogPosterior()).containsExactly(1, 2, 3, 4);
    }

    @Test
    void indicesBecomeSubscriptsAndUnknownChainsAreOne() {
        Run run = table(
                ".chain,.draw,i,.variable,.value\nNA,1,1,b,0.1\nNA,1,2,b,0.2\nNA,1,NA,s,5.5\nNA,2,1,b,0.3\nNA,2,2,b,0.4\nNA,2,NA,s,6.5\n");
        assertThat(names(run)).containsExactly("b[1]", "b[2]", "s");
        assertThat(column(run, "b[2]")).containsExactly(0.2, 0.4);
    }

    @Test
    void aValueThatIsRepeatedForEachElementCountsOnce() {
        Run run = table("chain,draw,school,mu,theta\n0,0,A,1.5,0.1\n0,0,B,1.5,0.2\n0,1,A,2.5,0.3\n0,1,B,2.5,0.4\n");
        assertThat(names(run)).containsExactly("mu", "theta[A]", "theta[B]");
        assertThat(column(run, "mu")).containsExactly(1.5, 2.5);
    }

    @Test
    void aMeltedTableNeedsNoCounter() {
        assertThat(column(table("variable,value\na,0.1\na,0.2\nb,5\nb,6\n"), "b"))
                .containsExactly(5, 6);
    }

    @Test
    void theFilesOfARunMayListTheirVariablesInAnyOrder() {
        write("chain1.csv", "draw,name,value\n1,a,0.1\n1,b,5\n2,a,0.2\n2,b,6\n");
        write("chain2.csv", "draw,name,value\n1,b,7\n1,a,0.3\n2,b,8\n2,a,0.4\n");
        assertThat(column(read("chain1.csv"), "b")).containsExactly(5, 6, 7, 8);
    }

    @Test
    void aColumnOfTextInAWideTableIsOnlySkipped() {
        Run run = table("draw,name,x\n1,a,0.1\n2,b,0.2\n3,a,0.3\n");
        assertThat(column(run, "x")).containsExactly(0.1, 0.2, 0.3);
        assertThat(run.warnings()).singleElement().asString().contains("holds text");
    }
}
