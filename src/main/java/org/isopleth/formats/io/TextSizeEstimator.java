package org.isopleth.formats.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Estimates how many values some text files hold, by extrapolating from the bytes that have been read so far. */
public final class TextSizeEstimator {
    /** With fewer values than these, a header or the bytes that are read ahead would weigh too much. */
    private static final long MIN_VALUES_FOR_ESTIMATE = 1 << 19;

    private static final int MIN_READ_BYTES = 1 << 10;
    private static final double TYPICAL_COMPRESSION = 2.5;

    /**
     * Weights, sorting and chain numbers need memory for each row, which is more than the values of a narrow row need.
     */
    private static final double MIN_VALUES_PER_ROW = 6;

    private final HeapBudget budget;
    private final boolean isOfRun;
    private final Map<InputFile, Meter> meters = new IdentityHashMap<>();

    private TextSizeEstimator(List<InputFile> files, HeapBudget budget, boolean isOfRun) {
        this.budget = budget;
        this.isOfRun = isOfRun;
        files.forEach(file -> meters.put(file, new Meter(file)));
    }

    /** Returns an estimator for the chains of a run. A refusal reports its estimate as the size of the run. */
    public static TextSizeEstimator ofRun(List<InputFile> chains, HeapBudget budget) {
        return new TextSizeEstimator(chains, budget, true);
    }

    /** Returns an estimator for a file whose rows are not those of the run. */
    public static TextSizeEstimator ofPart(InputFile file, HeapBudget budget) {
        return new TextSizeEstimator(List.of(file), budget, false);
    }

    public Meter meterOf(InputFile file) {
        return Objects.requireNonNull(meters.get(file));
    }

    private long estimate() {
        double plain = valuesPerByte(false);
        double packed = valuesPerByte(true);
        double total = 0;
        for (Meter meter : meters.values()) {
            double rate = meter.file.isNamedPacked()
                    ? (packed > 0 ? packed : plain * TYPICAL_COMPRESSION)
                    : (plain > 0 ? plain : packed / TYPICAL_COMPRESSION);
            total += meter.values + rate * Math.max(0, meter.file.length() - meter.bytes);
        }
        return (long) total;
    }

    private HeapBudget.Size sizeInRowsOf(int width) {
        long values = estimate();
        return new HeapBudget.Size(values, values / width);
    }

    private double valuesPerByte(boolean packed) {
        long values = 0;
        long bytes = 0;
        for (Meter meter : meters.values()) {
            if (meter.file.isNamedPacked() == packed) {
                values += meter.values;
                bytes += meter.bytes;
            }
        }
        return bytes == 0 ? 0 : (double) values / bytes;
    }

    /**
     * Refuses the run early if it cannot fit. Later rows may be longer than the first, so the estimate is discounted,
     * and by more when little has been read.
     */
    private void refuseIfClearlyTooLarge(double copies) {
        long seen = meters.values().stream().mapToLong(meter -> meter.values).sum();
        if (seen >= Math.min(MIN_VALUES_FOR_ESTIMATE, budget.capacity() / 32)) {
            double trust = seen < budget.capacity() / 4 ? 0.5 : 0.9;
            budget.refuseIfOver(copies * (seen + trust * (estimate() - seen)));
        }
    }

    /** The progress through one file, which one thread reads. */
    public final class Meter {
        private final InputFile file;
        private double copies = 1;
        private long position;
        private long valuesAtCheck;
        private volatile long bytes;
        private volatile long values;

        private Meter(InputFile file) {
            this.file = file;
        }

        /** Returns the file with a stream that counts its bytes before they are unpacked or decoded. */
        public InputFile file() {
            return file.openedBy(() -> counted(file.stored().open()));
        }

        private InputStream counted(InputStream stored) {
            position = 0;
            return new FilterInputStream(stored) {
                @Override
                public int read(byte[] target, int offset, int length) throws IOException {
                    int count = in.read(target, offset, (int) Math.min(length, maxReadAhead()));
                    position += Math.max(count, 0);
                    return count;
                }

                @Override
                public long skip(long length) throws IOException {
                    long count = in.skip(length);
                    position += count;
                    return count;
                }
            };
        }

        /**
         * Returns the maximum size of one read. Buffered bytes count as read before their values do, so they are kept
         * to a small share.
         */
        private long maxReadAhead() {
            return Math.max(MIN_READ_BYTES, position / 64);
        }

        public void startRowsOf(int width) {
            if (isOfRun) {
                copies = Math.max(1, MIN_VALUES_PER_ROW / width);
                budget.estimateBy(() -> sizeInRowsOf(width), copies);
            }
        }

        /** Reserves memory for {@code more} values, after {@code valuesRead} have been read. */
        public void take(long valuesRead, long more) {
            if (valuesRead > 0) {
                bytes = position;
                values = valuesRead;
            }
            if (valuesRead - valuesAtCheck >= budget.capacity() / 1024) { // A check goes through all the files.
                valuesAtCheck = valuesRead;
                refuseIfClearlyTooLarge(copies);
            }
            budget.take(Math.round(copies * more));
        }
    }
}
