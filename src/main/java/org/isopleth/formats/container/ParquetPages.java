package org.isopleth.formats.container;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputSizeLimits;
import org.jspecify.annotations.Nullable;

/** Reads and unpacks the pages of one column in one row group. The library's own class for this needs Hadoop. */
final class ParquetPages implements PageReader {
    /** Hadoop puts the unpacked and the packed size before each block of LZ4. */
    private static final int HADOOP_PREFIX_BYTES = 8;

    private final String file;
    private final long fileBytes;
    private final ColumnMetaData chunk;
    private final InputStream in;
    /** The header of the next page, if it has been read. */
    private @Nullable PageHeader waiting;

    ParquetPages(String file, FileChannel channel, ColumnMetaData chunk) throws IOException {
        this.file = file;
        this.chunk = chunk;
        fileBytes = channel.size();
        long dictionary = chunk.getDictionary_page_offset();
        long start = dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
        in = new BufferedInputStream(Channels.newInputStream(channel.position(start)));
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = Util.readPageHeader(in);
            if (header.getType() != PageType.DICTIONARY_PAGE) {
                waiting = header;
                return null;
            }
            int count = header.getDictionary_page_header().getNum_values();
            if (count > header.getUncompressed_page_size()) {
                throw new IOException("More values than bytes");
            }
            return new DictionaryPage(
                    unpacked(bodyOf(header), 0, header.getUncompressed_page_size()), count, Encoding.PLAIN);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            PageHeader header = waiting == null ? Util.readPageHeader(in) : waiting;
            waiting = null;
            return header.getType() == PageType.DATA_PAGE_V2 ? secondVersion(header) : firstVersion(header);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private DataPage firstVersion(PageHeader header) throws IOException {
        DataPageHeader page = header.getData_page_header();
        return new DataPageV1(
                unpacked(bodyOf(header), 0, header.getUncompressed_page_size()),
                page.getNum_values(),
                header.getUncompressed_page_size(),
                null,
                Encoding.valueOf(page.getRepetition_level_encoding().name()),
                Encoding.valueOf(page.getDefinition_level_encoding().name()),
                Encoding.valueOf(page.getEncoding().name()));
    }

    /** Reads a page whose levels come first and are never packed. */
    private DataPage secondVersion(PageHeader header) throws IOException {
        DataPageHeaderV2 page = header.getData_page_header_v2();
        byte[] body = bodyOf(header);
        int repetitions = page.getRepetition_levels_byte_length();
        int levels = repetitions + page.getDefinition_levels_byte_length();
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(body, 0, repetitions),
                BytesInput.from(body, repetitions, levels - repetitions),
                Encoding.valueOf(page.getEncoding().name()),
                page.isIs_compressed()
                        ? unpacked(body, levels, header.getUncompressed_page_size() - levels)
                        : BytesInput.from(body, levels, body.length - levels),
                null);
    }

    private byte[] bodyOf(PageHeader header) throws IOException {
        if (header.getUncompressed_page_size() > chunk.getTotal_uncompressed_size()) {
            throw new IOException("A page is larger than its column");
        }
        InputSizeLimits.checkUnpacked(file, fileBytes, header.getUncompressed_page_size());
        byte[] body = in.readNBytes(header.getCompressed_page_size());
        var checksum = new CRC32();
        checksum.update(body);
        if (body.length < header.getCompressed_page_size()
                || (header.isSetCrc() && header.getCrc() != (int) checksum.getValue())) {
            throw new IOException("Wrong size or checksum");
        }
        return body;
    }

    private BytesInput unpacked(byte[] body, int start, int size) throws IOException {
        byte[] content = size == 0
                ? new byte[0]
                : switch (chunk.getCodec()) {
                    case UNCOMPRESSED -> Arrays.copyOfRange(body, start, body.length);
                    case GZIP -> gunzipped(body, start, size);
                    case SNAPPY -> unpackedBy(new SnappyDecompressor(), body, start, size);
                    case ZSTD -> unpackedBy(new ZstdDecompressor(), body, start, size);
                    case LZ4_RAW -> unpackedBy(new Lz4Decompressor(), body, start, size);
                    case LZ4 -> unpackedBy(new Lz4Decompressor(), body, afterHadoopPrefix(body, start, size), size);
                    default ->
                        throw new BadInputException(file + " is packed by " + chunk.getCodec()
                                + ", which is not read. Save it with snappy, zstd, gzip or lz4.");
                };
        if (content.length != size) {
            throw new IOException("Wrong unpacked size");
        }
        return BytesInput.from(content);
    }

    /** Returns where a block of LZ4 starts. Only some writers put Hadoop's prefix before it. */
    private static int afterHadoopPrefix(byte[] body, int start, int size) {
        int packed = body.length - start - HADOOP_PREFIX_BYTES;
        boolean hasPrefix =
                packed > 0 && ByteBuffer.wrap(body).getLong(start) == ((long) size << Integer.SIZE | packed);
        return hasPrefix ? start + HADOOP_PREFIX_BYTES : start;
    }

    private static byte[] gunzipped(byte[] body, int start, int size) throws IOException {
        try (var content = new GZIPInputStream(new ByteArrayInputStream(body, start, body.length - start))) {
            return content.readNBytes(size + 1); // Reading to the end makes it check its sum.
        }
    }

    private static byte[] unpackedBy(Decompressor decompressor, byte[] body, int start, int size) {
        byte[] content = new byte[size];
        int count = decompressor.decompress(body, start, body.length - start, content, 0, size);
        return count == size ? content : new byte[0];
    }
}
