package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.samples.Run;
import org.isopleth.samples.Trials;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class RandomRunsTest extends Fixtures {
    /** Rows of a weight, −lnP and parameters, in chains. */
    private record Data(List<String> names, List<double[][]> chains) {
        static Data of(Random random, int maxRows) {
            List<String> names = IntStream.range(0, random.nextInt(1, 8))
                    .mapToObj(index -> "p" + index)
                    .toList();
            List<double[][]> chains = new ArrayList<>();
            for (int left = random.nextInt(1, 5); left > 0; left--) {
                double[][] rows = new double[random.nextInt(2, maxRows)][];
                for (int row = 0; row < rows.length; row++) {
                    rows[row] = random.doubles(names.size() + 2L)
                            .map(unit -> (unit - 0.5) * Math.pow(10, random.nextInt(-40, 40)))
                            .toArray();
                    rows[row][0] = Math.abs(rows[row][0]);
                }
                chains.add(rows);
            }
            return new Data(names, chains);
        }

        double[] column(int index) {
            return chains.stream()
                    .flatMap(Arrays::stream)
                    .mapToDouble(row -> row[index])
                    .toArray();
        }

        String rows(int chain, String start, String delimiter) {
            return Arrays.stream(chains.get(chain))
                    .map(row -> Arrays.stream(row)
                            .mapToObj(String::valueOf)
                            .collect(Collectors.joining(delimiter, start, "\n")))
                    .collect(Collectors.joining());
        }

        Map<String, String> files(Random random) {
            Map<String, String> files = new TreeMap<>();
            int format = random.nextInt(3);
            String header = "weight minuslogpost " + String.join(" ", names) + "\n";
            String delimiter = List.of(",", ";", "\t", " ").get(random.nextInt(4));
            switch (format) {
                case 0 ->
                    files.putAll(Map.of("run.paramnames", String.join("\n", names), "run.ranges", "p0 -1e50 N\n"));
                case 1 -> files.put("run.updated.yaml", "params:\n  p0:\n    prior: {min: -1e50, max: 1e50}\n");
                default -> files.put("run.csv", ("chain " + header).replace(" ", delimiter));
            }
            for (int chain = 0; chain < chains.size(); chain++) {
                switch (format) {
                    case 0 ->
                        files.put(
                                "run_" + 7 * chain + ".txt",
                                rows(chain, "  ", "  ").replace('E', 'D'));
                    case 1 -> files.put("run." + (chain + 1) + ".txt", "#" + header + rows(chain, "", " "));
                    default ->
                        files.merge(
                                "run.csv",
                                rows(chain, chain + delimiter, delimiter)
                                        .replace('.', delimiter.equals(";") ? ',' : '.'),
                                String::concat);
                }
            }
            String lineEnd = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
            files.replaceAll((name, content) -> content.replace("\n", lineEnd));
            return files;
        }

        void assertIs(Run run) {
            assertThat(Fixtures.names(run)).isEqualTo(names);
            assertThat(run.samples().chainLengths())
                    .isEqualTo(chains.stream().mapToInt(rows -> rows.length).toArray());
            assertThat(run.samples().weights()).isEqualTo(column(0));
            assertThat(run.samples().minusLogPosterior()).isEqualTo(column(1));
            for (int index = 0; index < names.size(); index++) {
                assertThat(run.samples().column(index)).isEqualTo(column(index + 2));
            }
        }
    }

    @RepeatedTest(45)
    void whatIsWrittenIsReadBackExactly(RepetitionInfo repetition) throws IOException {
        Random random = seeded(repetition);
        Data data = Data.of(random, 1500);
        Map<String, String> files = data.files(random);
        switch (random.nextInt(3)) {
            case 0 -> files.forEach(this::write);
            case 1 -> write("run.zip", zip(files));
            default -> write("run.tgz", tarGz(files));
        }
        data.assertIs(Runs.read(folder));
    }

    @RepeatedTest(30)
    void aDamagedFileGivesDataOrAMessage(RepetitionInfo repetition) {
        Random random = seeded(repetition);
        Map<String, String> files = Data.of(random, 8).files(random);
        for (int trial = 0; trial < Trials.count(10, 30); trial++) {
            files.forEach((name, content) ->
                    replace(name, random.nextBoolean() ? damage(bytes(content), random) : bytes(content)));
            readOrRefuse().ifPresent(run -> assertThat(run.samples().rows()).isPositive());
        }
    }

    @RepeatedTest(20)
    void aDamagedArchiveNeverGivesOtherNumbers(RepetitionInfo repetition) throws IOException {
        Random random = seeded(repetition);
        Data data = Data.of(random, 50);
        Map<String, String> files = data.files(random);
        byte[] archive = random.nextBoolean() ? zip(files) : tarGz(files);
        for (int trial = 0; trial < Trials.count(10, 30); trial++) {
            replace("packed", damage(archive, random));
            readOrRefuse().ifPresent(run -> assertThat(run.samples().weights()).isEqualTo(data.column(0)));
        }
    }
}
