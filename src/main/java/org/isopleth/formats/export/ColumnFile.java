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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputSizeLimits;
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
            Provenance provenance) {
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
                    run.provenance());
        }

        /** Returns the run with these columns: the parameters, then the weights, then −ln P if it is known. */
        Run with(double[][] columns) {
            int count = parameters.size();
            var samples = new Samples(
                    parameters,
                    Arrays.copyOf(columns, count),
                    columns[count],
                    hasPosterior ? columns[count + 1] : null,
                    chainLengths,
                    sampler);
            return new Run(name, format, samples, fixed, burnIn, warnings, renamesOfFixed, minimum, provenance);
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
        int width = header.parameters().size() + (header.hasPosterior() ? 2 : 1);
        budget.expect(new HeapBudget.Size((long) width * rows, rows), 1);
        budget.refuseIfTooLong(rows);
        budget.take((long) width * rows);
        double[][] columns = new double[width][];
        try {
            for (int index = 0; index < width; index++) {
                columns[index] = new double[rows];
                for (int row = 0, count = 0; row < rows; row += count) {
                    count = Math.min(BUFFER_BYTES / Double.BYTES, rows - row);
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
