package org.isopleth.formats.container;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Optional;
import org.apache.parquet.VersionParser;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.isopleth.formats.array.HalfFloats;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.TextCodes;
import org.jspecify.annotations.Nullable;

/** Collects the values of one Parquet column as doubles. The library decodes them, and a null becomes NaN. */
final class ParquetValues extends PrimitiveConverter {
    private final ParquetColumn column;
    private final double[] values;
    private final int rows;
    private final int width;
    private final boolean isDecimal;
    private final boolean isUnsigned;
    private final TextCodes texts = new TextCodes();
    private int filled;
    private boolean isRagged;

    ParquetValues(ParquetColumn column, int count, int rows) {
        this.column = column;
        this.rows = rows;
        values = new double[count];
        width = rows == 0 ? 1 : count / rows;
        isRagged = (long) width * rows != count;
        isDecimal = column.isDecimal();
        isUnsigned = column.isUnsigned();
    }

    /** Adds the values of the next row group. The writer's name tells the library which old faults to allow for. */
    void read(ParquetPages pages, @Nullable String writer) {
        var reader = new ColumnReaderImpl(column.descriptor(), pages, this, versionOf(writer));
        for (long left = pages.getTotalValueCount(); left > 0; left--) {
            isRagged |= (reader.getCurrentRepetitionLevel() == 0) != (filled % width == 0);
            if (reader.getCurrentDefinitionLevel() == column.definitions()) {
                reader.writeCurrentValueToConverter();
            } else {
                addDouble(Double.NaN);
            }
            reader.consume();
        }
    }

    private static VersionParser.@Nullable ParsedVersion versionOf(@Nullable String writer) {
        try {
            return VersionParser.parse(Objects.requireNonNullElse(writer, ""));
        } catch (VersionParser.VersionParseException | RuntimeException unknown) {
            return null;
        }
    }

    /** Returns the values with a row for each sample, or nothing if they are lists whose lengths differ. */
    Optional<NdArray> toArray() {
        int[] shape = column.isList() ? new int[] {rows, width} : new int[] {rows};
        return isRagged ? Optional.empty() : Optional.of(new NdArray(column.name(), shape, values));
    }

    @Override
    public void addDouble(double value) {
        values[filled++] = value;
    }

    @Override
    public void addFloat(float value) {
        addDouble(value);
    }

    @Override
    public void addBoolean(boolean value) {
        addDouble(value ? 1 : 0);
    }

    @Override
    public void addInt(int value) {
        addLong(isUnsigned ? Integer.toUnsignedLong(value) : value);
    }

    @Override
    public void addLong(long value) {
        if (isDecimal) {
            addDecimal(BigInteger.valueOf(value));
        } else {
            addDouble(isUnsigned && value < 0 ? value + Math.scalb(1.0, Long.SIZE) : value);
        }
    }

    @Override
    public void addBinary(Binary value) {
        if (isDecimal) {
            addDecimal(new BigInteger(value.getBytes()));
        } else if (column.isText()) {
            addDouble(texts.codeOf(value.toStringUsingUTF8()));
        } else {
            addDouble(HalfFloats.toDouble(
                    value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort()));
        }
    }

    private void addDecimal(BigInteger digits) {
        addDouble(new BigDecimal(digits, column.scale()).doubleValue());
    }
}
