package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditCommandsTest {
    @TempDir
    static Path folder;

    /** In "run", the files are numbered 1, 2, 5 and 7, and the third is stuck. */
    @BeforeAll
    static void writeRuns() throws IOException {
        Random random = new Random(5);
        for (String file : List.of("run_1", "run_2", "run_5", "run_7", "more_1", "far_1")) {
            StringBuilder rows = new StringBuilder();
            for (int row = 0; row < 2000; row++) {
                double x = random.nextGaussian() * (file.equals("run_5") ? 0.01 : 1) + (file.equals("far_1") ? 3 : 0);
                rows.append("2 0 " + x + " " + random.nextGaussian() + "\n");
            }
            Files.writeString(folder.resolve(file + ".txt"), rows);
            Files.writeString(folder.resolve(file.replaceFirst("_.", ".paramnames")), "x x\ny y\n");
        }
    }

    private static Outcome run(String... words) {
        return Outcome.of(folder, words);
    }

    @Test
    void convergeOpensWithItsVerdictAndItsAdviceWorks() throws IOException {
        assertThat(run("converge", "@run", "-o", "@tests.png").out())
                .startsWith("The chains have not converged.\n  - Chain 5 is stuck")
                .contains("--edit 'drop-chains 5'");
        assertThat(ImageIO.read(folder.resolve("tests.png").toFile()).getWidth())
                .isGreaterThan(1000);

        JsonNode mended =
                run("converge", "@run", "--edit", "drop-chains 5", "--json").json();
        assertThat(mended.at("/verdict/converged").asBoolean()).isTrue();
        assertThat(mended.at("/rafteryLewis").findValuesAsText("chain")).containsExactly("1", "2", "7");
        assertThat(mended.at("/parameters/0/essBulk").asDouble()).isCloseTo(6000, withinPercentage(15));
    }

    @Test
    void anExportedFigureReplaysItsStepsForEveryCommand() throws IOException {
        String[] edits = {
            "--edit",
            "combine " + folder.resolve("more"),
            "--edit",
            "drop-chains 5",
            "--edit",
            "derive s = x + y",
            "--edit",
            "cut s > 0"
        };
        UnaryOperator<String[]> edited =
                words -> Stream.of(words, edits).flatMap(Arrays::stream).toArray(String[]::new);
        assertThat(run(edited.apply(new String[] {"plot", "@run", "--params", "x,s", "-o", "@first.svg"}))
                        .status())
                .isZero();
        Outcome again = run("plot", "--spec", "@first.svg", "-o", "@again.svg");

        assertThat(again.err()).doesNotContain("Warning").contains("cut s > 0: ");
        assertThat(folder.resolve("again.svg")).hasSameBinaryContentAs(folder.resolve("first.svg"));
        JsonNode stats = run("stats", "--spec", "@first.svg", "--json").json();
        assertThat(stats.get("parameters"))
                .isEqualTo(run(edited.apply(new String[] {"stats", "@run", "--json"}))
                        .json()
                        .get("parameters"));
        assertThat(stats.at("/edits/3/probability").asDouble()).isCloseTo(0.5, within(0.02));
        assertThat(stats.at("/parameters/2/limits/1/upperError").asDouble()).isBetween(0.02, 0.08);
        assertThat(stats.at("/parameters/2/limits/1/lowerError").isNull()).isTrue();
    }

    @Test
    void aCombinedRunThatHasChangedIsNoticed() throws IOException {
        Path spec = Files.writeString(folder.resolve("changed.json"), """
                {"version": 1, "datasets": [{"source": "run", "edits": [{"do": "combine", "source": "more", "fingerprint": "1:0"}]}]}""");
        assertThat(run("table", "--spec", spec.toString()).err())
                .contains("not the samples that the figure was first made from");
    }

    @Test
    void aStepCanBeForOneOfTwoRuns() throws IOException {
        JsonNode found = run("compare", "@more", "@far", "--edit", "2: prior y = 1 +- 1", "--json")
                .json();

        assertThat(found.at("/parameters/0/shiftInFirstSd").asDouble()).isCloseTo(3, within(0.15));
        assertThat(found.at("/parameters/1/difference").asDouble()).isCloseTo(0.5, within(0.1));
        assertThat(found.at("/tension/degreesOfFreedom").asInt()).isEqualTo(2);
        assertThat(run("compare", "@more", "@far", "--edit", "3: thin 2").status())
                .isEqualTo(2);
    }

    @Test
    void aFaultInAFormulaIsPointedAt() {
        Outcome outcome = run("stats", "@run", "--edit", "thin 2", "--edit", "cut x + wy < 1");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("step 2 (cut x + wy < 1)").endsWith("\n  x + wy < 1\n      ^\n");

        Outcome deep = run("stats", "@run", "--edit", "derive z = " + "(".repeat(10_000) + "x" + ")".repeat(10_000));
        assertThat(deep.status()).isEqualTo(2);
        assertThat(deep.err()).hasSizeLessThan(200).contains("which is the limit");
    }
}
