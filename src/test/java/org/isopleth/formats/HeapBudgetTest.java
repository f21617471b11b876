package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.jhdf.HdfFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.HeapPool;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;

/** Each test has a pool of its own. That of the process is shared only in a process started for the purpose. */
class HeapBudgetTest extends Fixtures {
    private static final long MIB = 1 << 20;

    private static HeapPool pool(long heapMib, boolean isShared) {
        return new HeapPool(heapMib * MIB, 2, isShared, Duration.ofSeconds(60));
    }

    private Run read(String id, HeapPool pool) {
        try (var scan = new RunScan(RunScan.Purpose.READ)) {
            scan.addFolder(folder, "", scan.mayBelongTo(id));
            return scan.read(scan.runsAt(id).get(0), ReadingCorrections.NONE, pool);
        }
    }

    private static long number(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as(text).isTrue();
        return Long.parseLong(found.group(1));
    }

    /** Of 16 columns, and so of 8192 rows to the MiB. */
    private static String rows(int mib) {
        var random = new Random(1);
        var text = new StringBuilder();
        for (int value = 1; value <= mib * MIB / Double.BYTES; value++) {
            text.append(random.nextInt(10, 100)).append(value % 16 == 0 ? '\n' : ' ');
        }
        return text.toString();
    }

    private void assertNeeds(String id, long leastMib, long mostMib) {
        for (boolean isShared : List.of(false, true)) {
            String refusal = String.valueOf(catchThrowable(() -> read(id, pool(16, isShared))));
            assertThat(number("about (\\d+) MiB", refusal)).as(refusal).isBetween(leastMib, mostMib);
            assertThat(refusal).contains(isShared ? "a quarter" : "half");
            assertThat(read(id, pool(number("-Xmx(\\d+)m", refusal), isShared))
                            .samples()
                            .rows())
                    .isPositive();
        }
    }

    @Test
    void estimatesTheSizeOfAllTheChains() throws IOException {
        String rows = rows(4);
        byte[] packed = gzip(bytes(rows));
        for (int chain = 1; chain <= 3; chain++) {
            write("plain_" + chain + ".txt", rows);
            write("packed_" + chain + ".txt.gz", packed);
            write("wide_" + chain + ".txt", rows.getBytes(StandardCharsets.UTF_16));
            write("chain" + chain + ".csv", "a b c d e f g h i j k l m n o p\n" + rows);
        }
        Map<String, String> files = Map.of("r_1.txt", rows, "r_2.txt", rows, "r_3.txt", rows);
        write("z.zip", zip(files));
        write("t.tar.gz", tarGz(files));
        for (String id : List.of("plain", "packed", "chain1.csv", "z.zip/r", "t.tar.gz/r")) {
            assertNeeds(id, 10, 13);
        }
        // Each thread's decoder reads ahead, which counts for much in the little that is read before a refusal.
        assertNeeds("wide", 7, 13);
    }

    @Test
    void refusesLongBeforeTheMemoryIsTaken() {
        write("big_1.txt", rows(3) + "never reached\n" + rows(1).repeat(60));
        assertThatThrownBy(() -> read("big", pool(48, false))).hasMessageContainingAll("big_1.txt", "-Xmx192m");
    }

    @Test
    void knowsTheSizeOfTablesAndOfPackedText() throws IOException {
        int rows = 1 << 17;
        var header = new StringBuilder();
        for (String cards : List.of(
                "SIMPLE=T BITPIX=8 NAXIS=0",
                "XTENSION='BINTABLE' BITPIX=8 NAXIS=2 NAXIS1=9 NAXIS2=" + rows
                        + " PCOUNT=0 GCOUNT=1 TFIELDS=1 TFORM1='9B'")) {
            for (String card : cards.split(" ")) {
                header.append("%-8s= %-70s".formatted((Object[]) card.split("=")));
            }
            header.append("END").append(" ".repeat(2880 - header.length() % 2880));
        }
        write("f.fits", Arrays.copyOf(bytes(header.toString()), header.length() + 9 * rows));
        write("draws.json", "{\"x\": [" + "0.5,".repeat(9 * rows) + "1]}");
        write("packed_1.txt.xz", PackedFilesTest.pack("xz", bytes(rows(12))));

        assertNeeds("f.fits", 9, 9);
        assertNeeds("draws.json", 9, 9);
        assertNeeds("packed", 7, 13);
    }

    @Test
    void refusesAParquetFileByItsFooter() throws IOException {
        byte[] small = Files.readAllBytes(Path.of("src/test/resources/reference/files/pyarrow-plain.parquet"));
        int length = ByteBuffer.wrap(small).order(ByteOrder.LITTLE_ENDIAN).getInt(small.length - 8);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(small, small.length - 8 - length, length));
        footer.setNum_rows(1 << 20)
                .getRow_groups()
                .get(0)
                .setNum_rows(1 << 20)
                .getColumns()
                .forEach(column -> column.getMeta_data().setNum_values(1 << 20));
        var large = new ByteArrayOutputStream();
        large.write(small);
        Util.writeFileMetaData(footer, large);
        large.write(ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(large.size() - small.length)
                .put(bytes("PAR1"))
                .array());
        write("p.parquet", large.toByteArray());

        assertThatThrownBy(() -> read("p.parquet", pool(16, false))).hasMessageContainingAll("about 48 MiB", "-Xmx");
    }

    @Test
    void knowsTheSizeOfArrays() throws IOException {
        byte[] array = SamplerFiles.npy("'<f8'", false, "(393216,)", new double[393_216]);
        write("n.npz", SamplerFiles.npz(Map.of("a", array, "b", array, "c", array)));
        try (var root = HdfFile.write(folder.resolve("h.nc"))) {
            var posterior = root.putGroup("posterior");
            List.of("a", "b").forEach(name -> posterior.putDataset(name, new double[3][131_072]));
            var statistics = root.putGroup("sample_stats");
            List.of("lp", "unread").forEach(name -> statistics.putDataset(name, new double[3][131_072]));
        }
        String column = "[" + "1,".repeat(589_823) + "1]";
        write("b_result.json", "{\"posterior\": {\"content\": {\"a\": " + column + ", \"b\": " + column + "}}}");
        assertNeeds("n.npz", 9, 9);
        assertNeeds("h.nc", 9, 9);
        assertNeeds("b_result.json", 9, 9);

        write("head.npy", SamplerFiles.npy("'<f8'", false, "(1048576, 128)"));
        assertThatThrownBy(() -> read("head.npy", pool(64, true))).hasMessageContainingAll("about 1024 MiB", "-Xmx11g");
    }

    @Test
    void advisesRoomToAnalyseManyRowsOfFewColumns() throws IOException {
        int rows = 1 << 20;
        write("text_1.txt", "1 2 3 4\n".repeat(rows));
        write("matrix.npy", SamplerFiles.npy("'<f8'", false, "(1048576, 2)"));
        write("walkers.npy", SamplerFiles.npy("'<f8'", false, "(32768, 32, 2)"));
        try (var root = HdfFile.write(folder.resolve("draws.nc"))) {
            var posterior = root.putGroup("posterior");
            List.of("a", "b").forEach(name -> posterior.putDataset(name, new double[4][rows / 4]));
        }
        for (String id : List.of("text", "matrix.npy", "walkers.npy", "draws.nc")) {
            String refusal = String.valueOf(catchThrowable(() -> read(id, pool(16, false))));
            assertThat(number("-Xmx(\\d+)m", refusal)).as(refusal).isEqualTo(256);
        }
    }

    @Test
    void aServerRefusesRowsThatFitButCouldNotBeTested() throws IOException {
        write("long.csv", "x\n" + "1.5\n2.5\n".repeat(100_000));
        assertThat(read("long.csv", pool(64, false)).samples().rows()).isEqualTo(200_000);
        String refusal = String.valueOf(catchThrowable(() -> read("long.csv", pool(64, true))));
        assertThat(refusal).contains("18 MiB to test one parameter");
        assertThat(read("long.csv", pool(number("-Xmx(\\d+)m", refusal), true))
                        .samples()
                        .rows())
                .isEqualTo(200_000);
    }

    @Test
    void advisesRoomForEachProcessorThatHasAColumn() {
        write("head.npy", SamplerFiles.npy("'<f8'", false, "(1048576, 16)"));
        Map.of(2, "-Xmx704m", 8, "-Xmx960m", 16, "-Xmx2g", 128, "-Xmx2g").forEach((processors, advice) -> {
            var pool = new HeapPool(16 * MIB, processors, false, Duration.ZERO);
            assertThatThrownBy(() -> read("head.npy", pool)).hasMessageContaining(advice);
        });
    }

    private static <T> CompletableFuture<T> inThread(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, work -> new Thread(work).start());
    }

    private static long take(HeapPool pool, long values) {
        return HeapBudget.spend(pool, "run", budget -> {
            budget.take(values);
            return values;
        });
    }

    @Test
    void letsSmallReadsPassALargeOneAndTurnsAwayAnother() {
        var pool = new HeapPool(64 * MIB, 2, true, Duration.ofMillis(50));
        long half = pool.capacity() / 2;
        HeapBudget.spend(pool, "first", budget -> {
            budget.take(half);
            assertThat(take(pool, pool.smallReadLimit())).isPositive();
            return assertThatThrownBy(() -> take(pool, half))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("server is busy", "Try again");
        });
        assertThatThrownBy(() -> take(pool, pool.capacity() + 1)).hasMessageContaining("-Xmx");
        assertThat(take(pool, pool.capacity())).isPositive();
    }

    @Test
    void neverLendsMoreThanItHas() {
        HeapPool pool = pool(64, true);
        var held = new AtomicLong();
        List<CompletableFuture<Long>> reads = IntStream.range(0, 60)
                .mapToObj(read -> inThread(() -> HeapBudget.spend(pool, "run", budget -> {
                    long step = (read % 3 == 0 ? pool.capacity() : pool.smallReadLimit()) / 100;
                    long own = 0;
                    try {
                        for (int count = 0; count < 100; count++) {
                            budget.take(step);
                            own += step;
                            assertThat(held.addAndGet(step)).isLessThanOrEqualTo(pool.capacity());
                            Thread.yield();
                        }
                        return own;
                    } finally {
                        held.addAndGet(-own);
                    }
                })))
                .toList();
        assertThat(reads).allSatisfy(read -> assertThat(read.join()).isPositive());
    }

    @Test
    void aServerReadsManyLargeRunsInASmallHeap() throws IOException, InterruptedException {
        String rows = rows(6);
        write("fits_1.txt", rows);
        write("fits_2.txt", rows);
        write("huge_1.txt", rows.repeat(4));
        assertThat(outputOf(Server.class, "-Xmx64m")).contains("rows " + 12 * 12 * 8192, "a quarter", "-Xmx");
    }

    @Test
    void advisesAHeapThatIsEnoughForANarrowTable() throws IOException, InterruptedException {
        write("narrow.csv", "walker,x\n" + "1,5\n2,6\n".repeat(750_000));
        String refusal = outputOf(LoneReader.class, "-Xmx32m");
        assertThat(refusal).containsPattern("about 23 MiB, and 6[89] MiB with the room to work on them");
        assertThat(outputOf(LoneReader.class, "-Xmx" + number("-Xmx(\\d+)m", refusal) + "m"))
                .contains("rows 1500000");
    }

    private String outputOf(Class<?> program, String heap) throws IOException, InterruptedException {
        Path log = Files.createTempFile("isopleth-heap", ".log");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        heap,
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        program.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(java.waitFor(2, TimeUnit.MINUTES))
                    .as("The reader ended in time")
                    .isTrue();
            String output = Files.readString(log);
            assertThat(java.exitValue()).as(output).isZero();
            return output;
        } finally {
            java.destroyForcibly();
            Files.delete(log);
        }
    }

    static final class LoneReader {
        private LoneReader() {}

        public static void main(String[] arguments) {
            try {
                System.out.println(
                        "rows " + Runs.read(Path.of(arguments[0])).samples().rows());
            } catch (BadInputException refusal) {
                System.out.println(refusal.getMessage());
            }
        }
    }

    static final class Server {
        private Server() {}

        public static void main(String[] arguments) {
            HeapBudget.shareWithOthers();
            Path folder = Path.of(arguments[0]);
            List<CompletableFuture<Integer>> reads = IntStream.range(0, 12)
                    .mapToObj(read -> inThread(
                            () -> Runs.read(folder.resolve("fits")).samples().rows()))
                    .toList();
            System.out.println(
                    "rows " + reads.stream().mapToInt(CompletableFuture::join).sum());
            try {
                Runs.read(folder.resolve("huge"));
            } catch (BadInputException refusal) {
                System.out.println(refusal.getMessage());
            }
        }
    }
}
