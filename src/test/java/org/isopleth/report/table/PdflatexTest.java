package org.isopleth.report.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.report.Pdflatex;
import org.isopleth.report.TexSoup;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real pdflatex on exported tables. */
class PdflatexTest {
    private static final double[] TWO_MODES =
            Draws.of(1, 400, random -> random.nextGaussian() + (random.nextBoolean() ? 0 : 9));

    @TempDir
    Path folder;

    /** These tests are skipped without pdflatex, except in CI, which must have it. */
    @BeforeAll
    static void needPdflatex() {
        Pdflatex.require();
    }

    private String compile(String document) throws IOException, InterruptedException {
        assertThat(document.chars()).allMatch(c -> c == '\n' || (c >= ' ' && c <= '~'));
        return Pdflatex.run(folder, document).succeeded().log();
    }

    private static String withNoPackage(String fragment) {
        return "\\documentclass{article}\n\\begin{document}\n" + fragment + "\\end{document}\n";
    }

    /** Each text is a name and a label in its turn, or else a typed label. */
    private static LimitTable tableOf(List<String> texts, List<String> titles) {
        ToyRun run = ToyRun.of(Draws.map(TWO_MODES, x -> 1e-9 * x)).minusLogPosterior(TWO_MODES);
        Map<String, String> typed = new HashMap<>();
        for (int k = 0; k < texts.size(); k++) {
            run.with(Parameter.named("label" + k).withLabel(texts.get(k)), TWO_MODES);
            if (k < TexSoup.HOSTILE.size()) {
                run.with(Parameter.named(texts.get(k) + k), TWO_MODES).with(Parameter.named("typed" + k), TWO_MODES);
                typed.put("typed" + k, texts.get(k));
            }
        }
        Analysis analysis = run.analyse("interval=equal-tails", "contours=0.68", "fine_bins=16", "smooth_scale_1D=0.3");
        return LimitTable.of(
                titles.stream()
                        .map(title -> new TitledPosterior(title, analysis))
                        .toList(),
                analysis.parameters().stream().map(Parameter::name).toList(),
                typed,
                List.of(0.68),
                new LimitTable.Extras(true, OptionalInt.of(0), false));
    }

    @Test
    void hostileLabelsAndTokenSoupCompileAndFitTheirPages() throws IOException, InterruptedException {
        Random random = Draws.random(1);
        List<String> texts = new ArrayList<>(TexSoup.HOSTILE);
        texts.addAll(TexSoup.admitted(random, 400));
        Stream.generate(() -> TexSoup.draw(random, 2)).limit(100).forEach(texts::add);
        LimitTable table = tableOf(texts, List.of("a_b & 100% $\\input{secret}$", "\\end{document}"));

        compile(withNoPackage(TableFormat.LATEX.write(table)));
        assertThat(compile(TableFormat.DOCUMENT.write(table))).doesNotContain("Overfull");
    }

    @Test
    void hostileTitlesDoToo() throws IOException, InterruptedException {
        LimitTable table = tableOf(List.of(), TexSoup.HOSTILE);

        compile(withNoPackage(TableFormat.LATEX.write(table)));
        assertThat(compile(TableFormat.DOCUMENT.write(table))).doesNotContain("Overfull");
    }

    @Test
    void splitRegionsAtTenLevelsFitThePage() throws IOException, InterruptedException {
        Analysis analysis = ToyRun.of(Draws.map(TWO_MODES, x -> 1e-9 * x))
                .analyse("interval=shortest", "contours=0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 0.95");
        List<TitledPosterior> runs = IntStream.range(0, 8)
                .mapToObj(run -> new TitledPosterior("Run " + run, analysis))
                .toList();
        LimitTable table =
                LimitTable.of(runs, List.of("x"), Map.of(), analysis.settings().levels(), LimitTable.Extras.NONE);

        assertThat(TableFormat.LATEX.write(table)).contains("\\cup");
        assertThat(compile(TableFormat.DOCUMENT.write(table))).doesNotContain("Overfull");
    }

    @Test
    void underlinedNoiseNeedsNoPackage() throws IOException, InterruptedException {
        Analysis analysis = ToyRun.of(Draws.map(Draws.gaussian(1, 60), x -> 1e-9 * Math.exp(x / 4)))
                .analyse("error_figures=4");
        String latex = TableFormat.LATEX.write(LimitTable.of(
                List.of(new TitledPosterior("Short", analysis)),
                List.of("x"),
                Map.of(),
                List.of(0.68, 0.95),
                new LimitTable.Extras(false, OptionalInt.empty(), true)));
        assertThat(latex).contains("\\underline{", "Underlined digits are only sampling noise");
        compile(withNoPackage(latex));
    }
}
