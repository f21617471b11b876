package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.isopleth.formats.export.CsvWriter;
import org.isopleth.formats.export.GetDistWriter;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class WritersTest extends Fixtures {
    private static final List<String> PLAIN_NAMES =
            List.of("x", "theta[1,2]", "r(A<->C)", "Ω_m", "a--b", "w", "1", "p;q");
    private static final double[] SPECIAL = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 1e300, 3
    };

    private final List<String> warnings = new ArrayList<>();

    private static Run randomRun(Random random, List<String> allNames) {
        List<String> names = new ArrayList<>(allNames);
        Collections.shuffle(names, random);
        int[] lengths = random.ints(random.nextInt(1, 13), 1, 60).toArray();
        int rows = Arrays.stream(lengths).sum();
        Supplier<double[]> numbers = () -> random.doubles(rows)
                .map(unit -> (unit - 0.5) * Math.pow(10, random.nextInt(-40, 40)))
                .toArray();
        List<Parameter> parameters = new ArrayList<>();
        double[][] columns = new double[random.nextInt(1, names.size() + 1)][];
        for (int index = 0; index < columns.length; index++) {
            Bounds bounds = new Bounds(
                    random.nextBoolean() ? -random.nextDouble() : Double.NEGATIVE_INFINITY,
                    random.nextBoolean() ? 1e41 : Double.POSITIVE_INFINITY);
            parameters.add(new Parameter(
                    names.get(index),
                    "\\alpha_{" + index + "} \\! b",
                    random.nextBoolean(),
                    bounds,
                    bounds.isClosed() && random.nextBoolean()));
            columns[index] = numbers.get();
            columns[index][random.nextInt(rows)] = SPECIAL[random.nextInt(SPECIAL.length)];
        }
        double[] weights = random.nextBoolean()
                ? random.ints(rows, 1, 9).asDoubleStream().toArray()
                : Arrays.stream(numbers.get()).map(Math::abs).toArray();
        SamplerKind sampler = SamplerKind.values()[random.nextInt(3)];
        var samples = new Samples(parameters, columns, weights, numbers.get(), lengths, sampler);
        var read = Provenance.NONE.withEvidences(List.of(new Evidence(random.nextGaussian(), 0.5)));
        return new Run(
                "run",
                "test",
                samples,
                Map.of("fixed", random.nextDouble()),
                new Run.StoredBurnIn(random.nextBoolean(), 0),
                List.of(),
                Map.of(),
                Optional.empty(),
                read);
    }

    private void save(TextOutput file) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve(file.name()))) {
            file.writeTo(out);
        }
    }

    private static void assertSameNumbers(Run back, Run run) {
        assertThat(back.samples().chainLengths()).isEqualTo(run.samples().chainLengths());
        assertThat(back.samples().weights()).isEqualTo(run.samples().weights());
        assertThat(back.samples().minusLogPosterior()).isEqualTo(run.samples().minusLogPosterior());
        assertThat(names(back)).hasSameSizeAs(names(run));
        for (int index = 0; index < names(run).size(); index++) {
            assertThat(back.samples().column(index)).isEqualTo(run.samples().column(index));
        }
    }

    @RepeatedTest(40)
    void getDistFilesReadBackWhole(RepetitionInfo repetition) throws IOException {
        Random random = seeded(repetition);
        Run run = randomRun(random, PLAIN_NAMES);
        List<TextOutput> files = GetDistWriter.files(run, "run_2", warnings::add);
        if (random.nextBoolean()) {
            try (OutputStream out = Files.newOutputStream(folder.resolve("run.zip"))) {
                TextOutput.zip(files, out);
            }
        } else {
            for (TextOutput file : files) {
                save(file);
            }
        }
        Run back = read("");
        assertSameNumbers(back, run);
        assertThat(back.samples().parameters()).isEqualTo(run.samples().parameters());
        assertThat(back.samples().sampler()).isEqualTo(run.samples().sampler());
        assertThat(back.fixed()).isEqualTo(run.fixed());
        assertThat(back.burnIn()).isEqualTo(run.burnIn());
        assertThat(back.provenance().evidence()).isEqualTo(run.provenance().evidence());
        assertThat(warnings).isEmpty();
    }

    @RepeatedTest(40)
    void aCsvReadsBackWithItsNumbersAndNames(RepetitionInfo repetition) throws IOException {
        Run run = randomRun(seeded(repetition), PLAIN_NAMES);
        save(CsvWriter.file(run, "run.csv", warnings::add));
        assertSameNumbers(read("run.csv"), run);
        assertThat(names(read("run.csv"))).isEqualTo(names(run));
        assertThat(warnings).isEmpty();
    }

    @RepeatedTest(20)
    void namesThatMeanSomethingElseStayParameters(RepetitionInfo repetition) throws IOException {
        Run run = randomRun(
                seeded(repetition), List.of("weight", "chain", "lp__", "a b", "a_b", "x*", "#y", "=1+1", "q\"r\n"));
        save(CsvWriter.file(run, "table.csv", warnings::add));
        for (TextOutput file : GetDistWriter.files(run, "run", warnings::add)) {
            save(file);
        }
        assertSameNumbers(read("table.csv"), run);
        assertSameNumbers(read("run"), run);
        assertThat(Files.readString(folder.resolve("table.csv"))).doesNotContain(",=");
        assertThat(read("run").samples().parameters())
                .extracting(Parameter::bounds)
                .isEqualTo(run.samples().parameters().stream()
                        .map(Parameter::bounds)
                        .toList());
    }
}
