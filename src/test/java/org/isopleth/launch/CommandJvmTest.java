package org.isopleth.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.isopleth.report.catalog.ReportTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandJvmTest {
    @Test
    void takesOnlyCommandsOnSamplesWhoseFilesItCanReach() {
        assertThat(CommandJvm.shouldRun(List.of("stats", "chains/base"))).isTrue();
        assertThat(List.of(
                        List.<String>of(),
                        List.of("serve"),
                        List.of("paper-figures"),
                        List.of("restore", "a.zip"),
                        List.of("--port", "80"),
                        List.of("backup", "a.zip"),
                        List.of("plot", "--spec", "/dev/fd/63"),
                        List.of("stats", "x".repeat(9000))))
                .noneMatch(CommandJvm::shouldRun);
    }

    @Test
    void passesOnMemoryAndPropertiesAndGivesWayToAnyOtherOption() {
        List<String> own = List.of("-Xmx16g", "-Duser.language=de", "-XX:MaxRAMPercentage=70");
        assertThat(CommandJvm.canInherit(own)).isTrue();
        assertThat(CommandJvm.command("java", own, Optional.empty(), "isopleth.jar", List.of()))
                .containsSequence(own);
        assertThat(CommandJvm.canInherit(List.of("-Xmx16g", "-XX:+UseG1GC"))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "@file", "a \"b\" \\", "Ω*\n😀"})
    void aWordArrivesAsItWas(String word) {
        assertThat(CommandProcess.encoded(word)).matches("[\\w=-]+");
        assertThat(CommandProcess.decoded(CommandProcess.encoded(word))).isEqualTo(word);
    }

    @Test
    void takesEveryReport() {
        assertThat(ReportTypes.ALL).allMatch(report -> CommandJvm.shouldRun(List.of(report.name())));
    }

    @Test
    void onlyAnArchiveOfThisJavaIsUsed(@TempDir Path folder) throws IOException {
        Path own = Files.writeString(
                folder.resolve("own.jsa"), "\0VM (" + System.getProperty("java.vm.version") + ") for");
        Path other = Files.writeString(folder.resolve("other.jsa"), "\0VM (11.0.2+9) for");
        assertThat(CommandJvm.isMadeByThisJava(own.toFile())).isTrue();
        assertThat(CommandJvm.isMadeByThisJava(other.toFile())).isFalse();
        assertThat(CommandJvm.isMadeByThisJava(folder.resolve("none.jsa").toFile()))
                .isFalse();
    }

    /** A method that is renamed would silently lose its optimisation. */
    @Test
    void theDirectivesNameCodeThatExists() throws Exception {
        for (String pattern : CommandCompiler.OPTIMISED) {
            String type = pattern.substring(0, pattern.indexOf('.')).replace("*", "");
            String method = pattern.substring(pattern.indexOf('.') + 1);
            if (!type.endsWith("/")) {
                assertThat(Class.forName(type.replace('/', '.')).getDeclaredMethods())
                        .as(pattern)
                        .anyMatch(each -> method.equals("*") || each.getName().equals(method));
            } else if (!type.startsWith("sun/")) {
                assertThat(getClass().getClassLoader().getResource(type))
                        .as(pattern)
                        .isNotNull();
            }
        }
    }

    @Test
    void theWarmUpSuitsTheCommandAndRuns() {
        assertThat(WarmUp.workFor(List.of("info", "run"))).isEmpty();
        assertThat(WarmUp.workFor(List.of("plot", "run", "-o", "curves.csv"))).isEmpty();
        assertThat(WarmUp.workFor(List.of("plot", "run", "-o"))).isEmpty();
        for (List<String> words : List.of(List.of("stats", "run"), List.of("plot", "run", "-o", "figure.pdf"))) {
            assertThatNoException().isThrownBy(WarmUp.workFor(words).orElseThrow()::run);
        }
    }
}
