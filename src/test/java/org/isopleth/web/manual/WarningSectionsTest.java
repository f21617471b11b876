package org.isopleth.web.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.cli.Main;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningSectionsTest {
    private static final WarningSections SECTIONS = WarningSections.load();

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeRuns() throws IOException {
        var random = new Random(1);
        write("few.csv", "a,b", 30, row -> random.nextGaussian() + "," + random.nextGaussian());
        write("edge.csv", "a,b", 4000, row -> Math.abs(random.nextGaussian()) + "," + random.nextGaussian());
        write(
                "holes.csv",
                "a,b",
                1000,
                row -> random.nextGaussian() + "," + (row == 5 ? "nan" : random.nextGaussian()));
        write("hint.csv", "a,w", 1000, row -> random.nextGaussian() + "," + Math.exp(random.nextGaussian() / 9));
        write("apart.csv", "chain,a", 2000, row -> row / 1000 + "," + (row / 1000 + random.nextGaussian()));
    }

    private static void write(String name, String header, int rows, IntFunction<String> row) throws IOException {
        Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList());
    }

    /** No words of a warning are written here, so that any of them can be reworded. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stats @apart.csv | use/convergence#the-verdict
            stats @edge.csv --set limits[a]=0.5,N | evidence/method#undeclared-bounds reference/settings#parameters
            stats @holes.csv | reference/settings#parameters
            stats @hint.csv | reference/formats#correcting-a-guess
            stats @few.csv --set estimator=adaptive | use/convergence#the-verdict evidence/adaptive#where-it-loses
            stats example:extremes --params wide,modes | evidence/method#densities evidence/repairs#the-repairs
            stats example:nested --params omegam --set ignore_rows=0.2 | reference/settings#rows
            stats example:cosmology --params H0 --set ignore_rows=0 | use/convergence#faults-of-the-start
            correlations example:orbit | use/tables#correlations
            plot example:cmb example:clusters --params omegam -o @a.csv | use/datasets#matching-names
            compare example:cmb example:bao | use/editing#comparing-two-runs use/tension#the-parameter-shift
            """)
    void eachWarningOfTheEngineLeadsToItsSection(String command, String sections) throws IOException {
        assertThat(warningsOf(command).stream()
                        .map(warning -> SECTIONS.sectionOf(warning).orElse("none for: " + warning)))
                .hasSameElementsAs(List.of(sections.split(" ")));
    }

    private static List<String> warningsOf(String command) throws IOException {
        boolean hasJson = !command.startsWith("plot");
        List<String> words = Stream.of((command + (hasJson ? " --json" : "")).split(" "))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toList();
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        assertThat(Main.run(words, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8)))
                .as(err::toString)
                .isZero();
        if (!hasJson) {
            return err.toString(UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("Warning: "))
                    .toList();
        }
        List<String> warnings = new ArrayList<>();
        new JsonMapper()
                .readTree(out.toByteArray())
                .findValues("warnings")
                .forEach(list -> list.forEach(each -> warnings.add(each.asText())));
        return warnings;
    }

    @Test
    void eachRuleNamesCodeThatWordsSomething() {
        assertThat(SECTIONS.phrasesByRule().entrySet().stream()
                        .filter(each -> each.getValue().isEmpty())
                        .map(Map.Entry::getKey))
                .isEmpty();
    }

    /** So a warning in a new package cannot go without a section. */
    @Test
    void eachPackageOfTheEngineHasARule() throws IOException {
        Set<String> phrases =
                SECTIONS.phrasesByRule().values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        String wordsNoWarnings =
                "(api|batch|cli|core|drawing|lab|latex|launch|lessons|numerics|python|report|server|service|spec|web|work|workspace)\\..*";
        List<String> without = new ArrayList<>();
        CodePhrases.forEach((method, phrase) -> {
            if (!method.matches(wordsNoWarnings) && !phrases.contains(phrase)) {
                without.add(method);
            }
        });
        assertThat(without.stream().distinct()).isEmpty();
    }

    @Test
    void aTextOfAnotherOriginHasNoSection() {
        assertThat(SECTIONS.sectionOf("The kettle is about to boil over.")).isEmpty();
    }
}
