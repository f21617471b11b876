package org.isopleth.formats.export;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/**
 * A binary copy of a run, which opens without parsing its files. It holds the length of a header, the header as JSON,
 * each column's doubles, and a checksum. It is only a cache, so its layout may change at any time.
 */
public final class ColumnFile {
    private static final int BUFFER_BYTES = 1 << 18;
    private static final JsonMapper JSON = JsonMapper.builder()
            .addModule(new Jdk8Module())
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .build();

    /** Everything about a run except its columns. */
    private record Header(
            String name,
            String format,
            List<Parameter> parameters,
            int[] chainLengths,
            SamplerKind sampler,
            boolean hasPosterior,
            Map<String, Double> fixed,
            Run.StoredBurnIn burnIn,
            List<String> warnings,
            Map<String, List<String>> renamesOfFixed,
            Optional<Run.StoredMinimum> minimum,
            Provenance provenance,
            Optional<DeadHeader> dead) {
        static Header of(Run run) {
            Samples samples = run.samples();
            return new Header(
                    run.name(),
                    run.format(),
                    samples.parameters(),
                    samples.chainLengths(),
                    samples.sampler(),
                    samples.minusLogPosterior() != null,
                    run.fixed(),
                    run.burnIn(),
                    run.warnings(),
                    run.renamesOfFixed(),
                    run.minimum(),
                    run.provenance(),
                    samples.nesting().map(nesting -> DeadHeader.of(nesting.points())));
        }

        /** Returns the run with these columns: the parameters, then the weights, then −ln P if it is known, then those of any dead points. */
        Run with(double[][] columns) {
            int count = parameters.size();
            var samples = new Samples(
                    parameters,
                    Arrays.copyOf(columns, count),
                    columns[count],
                    hasPosterior ? columns[count + 1] : null,
                    chainLengths,
                    sampler);
            if (dead.isPresent()) {
                samples = samples.withNesting(dead.get().with(Arrays.copyOfRange(columns, width(), columns.length)));
            }
            return new Run(name, format, samples, fixed, burnIn, warnings, renamesOfFixed, minimum, provenance);
        }

        int width() {
            return parameters.size() + (hasPosterior ? 2 : 1);
        }
    }

    /** Everything about a run's dead points except their arrays. */
    private record DeadHeader(int size, int births, List<String> names, DeadPoints.Origin origin) {
        static DeadHeader of(DeadPoints points) {
            return new DeadHeader(
                    points.size(),
                    points.births().length,
                    List.copyOf(points.columns().keySet()),
                    points.origin());
        }

        List<double[]> arraysOf(Samples.Nesting nesting) {
            DeadPoints points = nesting.points();
            double[] places =
                    Arrays.stream(nesting.pointOfRow()).asDoubleStream().toArray();
            return Stream.concat(
                            Stream.of(places, points.births(), points.logLikelihoods(), points.liveCounts()),
                            names.stream().map(points.columns()::get))
                    .toList();
        }

        /** Returns the lengths of the arrays, in the order of {@link #arraysOf}. */
        IntStream lengths(int rows) {
            return IntStream.concat(
                    IntStream.of(rows, births),
                    IntStream.range(0, 2 + names.size()).map(unused -> size));
        }

        Samples.Nesting with(double[][] arrays) {
            Map<String, double[]> columns = new LinkedHashMap<>();
            names.forEach(name -> columns.put(name, arrays[4 + columns.size()]));
            return new Samples.Nesting(
                    new DeadPoints(arrays[2], arrays[1], arrays[3], columns, origin),
                    Arrays.stream(arrays[0]).mapToInt(place -> (int) place).toArray());
        }
    }

    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32C checksum = new CRC32C();

    private ColumnFile(FileChannel channel) {
        this.channel = channel;
    }

    public static void write(Run run, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            new ColumnFile(channel).write(run);
        }
    }

    /**
     * Reads a run, within the same memory limits as its original files. A damaged file throws an {@link IOException}.
     */
    public static Run read(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            var reader = new ColumnFile(channel);
            Header header = reader.readHeader();
            return HeapBudget.spend(HeapBudget.pool(), header.name(), budget -> reader.readRows(header, budget));
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private void write(Run run) throws IOException {
        byte[] header = JSON.writeValueAsBytes(Header.of(run));
        put(buffer.clear().putInt(header.length).flip());
        put(ByteBuffer.wrap(header));
        putChecksum();
        List<double[]> columns = new ArrayList<>(run.samples().columns());
        columns.add(run.samples().weights());
        Optional.ofNullable(run.samples().minusLogPosterior()).ifPresent(columns::add);
        run.samples()
                .nesting()
                .ifPresent(nesting ->
                        columns.addAll(DeadHeader.of(nesting.points()).arraysOf(nesting)));
        for (double[] column : columns) {
            for (int row = 0, count = 0; row < column.length; row += count) {
                count = Math.min(BUFFER_BYTES / Double.BYTES, column.length - row);
                buffer.clear().limit(count * Double.BYTES).asDoubleBuffer().put(column, row, count);
                put(buffer);
            }
        }
        putChecksum();
    }

    private void put(ByteBuffer bytes) throws IOException {
        checksum.update(bytes.duplicate());
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    private void putChecksum() throws IOException {
        put(buffer.clear().putLong(checksum.getValue()).flip());
    }

    private Header readHeader() throws IOException {
        int length = take(buffer.clear().limit(Integer.BYTES)).getInt();
        if (length < 0 || length > Math.min(channel.size(), 4L * InputSizeLimits.COMPANION_BYTES)) {
            throw new IOException("Its header has no such length");
        }
        byte[] json = take(ByteBuffer.allocate(length)).array();
        check();
        return JSON.readValue(json, Header.class);
    }

    private Run readRows(Header header, HeapBudget budget) {
        int rows = Arrays.stream(header.chainLengths()).sum();
        int[] lengths = IntStream.concat(
                        IntStream.range(0, header.width()).map(unused -> rows),
                        header.dead().stream().flatMapToInt(dead -> dead.lengths(rows)))
                .toArray();
        long values = Arrays.stream(lengths).asLongStream().sum();
        budget.expect(new HeapBudget.Size(values, rows), 1);
        budget.refuseIfTooLong(rows);
        budget.take(values);
        double[][] columns = new double[lengths.length][];
        try {
            for (int index = 0; index < lengths.length; index++) {
                columns[index] = new double[lengths[index]];
                for (int row = 0, count = 0; row < lengths[index]; row += count) {
                    count = Math.min(BUFFER_BYTES / Double.BYTES, lengths[index] - row);
                    take(buffer.clear().limit(count * Double.BYTES))
                            .asDoubleBuffer()
                            .get(columns[index], row, count);
                }
            }
            check();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return header.with(columns);
    }

    private ByteBuffer take(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            if (channel.read(bytes) < 0) {
                throw new EOFException("It is cut short");
            }
        }
        checksum.update(bytes.flip().duplicate());
        return bytes;
    }

    private void check() throws IOException {
        long expected = checksum.getValue();
        if (take(buffer.clear().limit(Long.BYTES)).getLong() != expected) {
            throw new IOException("It fails its checksum");
        }
    }
}
