package org.isopleth.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.report.Pdflatex;
import org.isopleth.revision.PrintedLimits;
import org.isopleth.summary.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberMacrosTest {
    @TempDir
    Path folder;

    private static PrintedLimits limits(String name, String latex) {
        double open = Double.POSITIVE_INFINITY;
        return new PrintedLimits(
                name,
                1,
                1,
                0.25,
                1,
                open,
                List.of(
                        new PrintedLimits.Level(0.68, Limit.Kind.TWO_TAIL, latex, 0.75, 1.25),
                        new PrintedLimits.Level(0.95, Limit.Kind.TWO_TAIL, "1.00^{+0.49}_{-0.49}", 0.51, 1.49),
                        new PrintedLimits.Level(0.9545, Limit.Kind.UPPER, "< 1.5", -open, 1.5),
                        new PrintedLimits.Level(0.99, Limit.Kind.NONE, "---", -open, open)));
    }

    private static BuildRecord.RunNumbers run(String name, boolean passes, List<PrintedLimits> limits) {
        String hostile = "a\n\\input{secret}\r\\input{secret}^^M\\input{secret}";
        return new BuildRecord.RunNumbers(
                name, "", "", 4, passes, "not converged", hostile, limits, List.of(hostile), List.of());
    }

    private Pdflatex compile(String text, List<BuildRecord.RunNumbers> runs) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("numbers.tex"), NumberMacros.write(runs, Settings.DEFAULTS));
        return Pdflatex.run(
                folder, "\\documentclass{article}\\begin{document}\\input{numbers}" + text + "\\end{document}");
    }

    @Test
    void anyNameOfAParameterStaysTextAndHasItsOwnMacro() throws IOException, InterruptedException {
        List<String> names = List.of(
                "theta[1]",
                "a_b",
                "$\\Omega_m$",
                "}\\input{secret}{",
                "50%",
                "#1",
                "a&b",
                "~",
                "^^5cinput secret ",
                "x^\\^5c",
                "σ8",
                "two  spaces",
                "a\nb",
                "@");
        List<PrintedLimits> all = IntStream.range(0, names.size())
                .mapToObj(k -> limits(names.get(k), Integer.toString(100 + k)))
                .toList();
        String run = "ΛCDM_1 & $x$/~y";
        PaperNames.checkRun(run);
        compile(
                        names.stream()
                                .map(name -> NumberMacros.call(run, name, "68") + ",")
                                .collect(Collectors.joining()),
                        List.of(run(run, true, all)))
                .succeeded();
        assertThat(Pdflatex.textIn(folder))
                .startsWith(IntStream.range(0, names.size())
                        .mapToObj(k -> (100 + k) + ",")
                        .collect(Collectors.joining()));
    }

    @Test
    void aNameThatLatexWouldTakeForAnotherGetsNoMacro() {
        BuildRecord.RunNumbers run =
                run("r", true, List.of(limits("a", "1"), limits("\\a", "2"), limits("{b}", "3"), limits("b%", "4")));
        assertThat(NumberMacros.ambiguous(run)).containsExactlyInAnyOrder("\\a", "{b}", "b%");
        assertThat(NumberMacros.write(List.of(run), Settings.DEFAULTS))
                .containsOnlyOnce("\\isoplethdefine{r}")
                .contains("{r}{a}{\\isoplethis{68}{1}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{other}{x}{68}", "{r}{y}{68}", "{r}{x}{90}", "{r}{x}{99}"})
    void whatIsUnknownOrHasNoLimitIsALatexError(String arguments) throws IOException, InterruptedException {
        Pdflatex failed =
                compile("\\result{r}{x}{68}\\result" + arguments, List.of(run("r", true, List.of(limits("x", "1")))));
        assertThat(failed.status()).isNotZero();
        assertThat(failed.log()).contains("isopleth Error: There is no result");
    }

    @Test
    void theLargestPaperFitsInTexAndAnUnconvergedRunWarnsWhereItIsUsed() throws IOException, InterruptedException {
        List<PrintedLimits> limits = IntStream.range(0, 100)
                .mapToObj(k -> limits("parameter" + k, "0.02237^{+0.00015}_{-0.00014}"))
                .toList();
        List<BuildRecord.RunNumbers> runs = IntStream.range(0, NumberMacros.MAX_NUMBERS / 100)
                .mapToObj(k -> run("base_mnu/planck_bao" + k, k != 7, limits))
                .toList();
        Pdflatex done = compile(
                        "\\result{base_mnu/planck_bao7}{parameter9}{95.45};\\result{base_mnu/planck_bao199}{parameter99}{sd};",
                        runs)
                .succeeded();
        assertThat(Pdflatex.textIn(folder)).startsWith("<1.5;0.25;");
        assertThat(done.log().replace("\n", ""))
                .containsOnlyOnce("isopleth Warning")
                .contains("parameter9 in base_mnu/planck_bao7: not converged");
    }
}
