package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class PackedFilesTest extends Fixtures {
    static byte[] pack(String kind, byte[]... streams) throws IOException {
        var packed = new ByteArrayOutputStream();
        for (byte[] content : streams) {
            try (OutputStream out = switch (kind) {
                case "bz2" -> new BZip2CompressorOutputStream(packed, 1);
                case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
                default -> new ZstdOutputStream(packed);
            }) {
                out.write(content);
            }
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bz2", "xz", "zst"})
    void chainsFindTheirCompanionsAndJoinedStreamsAreAllRead(String kind) throws IOException {
        write("r_1.txt." + kind, pack(kind, bytes(ROWS), bytes(ROWS)));
        write("r_2.txt", ROWS);
        write("r_2.txt." + kind, pack(kind, bytes("1 1 9 9\n")));
        write("r.paramnames." + kind, pack(kind, bytes(NAMES)));

        assertThat(read("r").samples().chainLengths()).containsExactly(4, 2);
        assertThat(column(read("r"), "y")).containsExactly(5, 6, 5, 6, 5, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bz2", "xz", "zst"})
    void archivesAndArraysAreReadInside(String kind) throws IOException {
        byte[] tarGz = tarGz(Map.of("r_1.txt", ROWS, "r.paramnames", NAMES));
        write("t.tar." + kind, pack(kind, new GZIPInputStream(new ByteArrayInputStream(tarGz)).readAllBytes()));
        SamplerFiles.emcee(folder.resolve("plain.h5"));
        write("e.h5." + kind, pack(kind, Files.readAllBytes(folder.resolve("plain.h5"))));

        assertThat(column(read("t.tar." + kind), "y")).containsExactly(5, 6);
        assertThat(column(read("e.h5." + kind), "param1")).containsExactly(1, 3, 2, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bz2", "xz", "zst"})
    void aFileThatIsCutAnywhereIsRefused(String kind) throws IOException {
        byte[] packed = pack(kind, bytes("x,y\n1.5,2\n3,4\n"));
        for (int length = 10; length < packed.length; length++) {
            replace("t.csv." + kind, Arrays.copyOf(packed, length));
            assertRefused("t.csv." + kind, "cut off");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bz2", "xz", "zst"})
    void aLiveRunIsReadAnewWhenItGrows(String kind) throws IOException {
        write("r_1.txt." + kind, pack(kind, bytes(ROWS)));
        write("r.paramnames", NAMES);
        var run = new GrowingRun(folder, "r");
        assertThat(run.read(run.poll(), ReadingCorrections.NONE).samples().rows())
                .isEqualTo(2);

        write("r_1.txt." + kind, pack(kind, bytes(ROWS), bytes(ROWS)));
        assertThat(run.read(run.poll(), ReadingCorrections.NONE).samples().rows())
                .isEqualTo(4);
    }

    @Test
    void zstdSkipsFramesWithoutDataAndRefusesALargeWindow() throws IOException {
        var packed = new ByteArrayOutputStream();
        packed.write(HexFormat.of().parseHex("502a4d1802000000abcd"));
        packed.write(pack("zst", bytes("x,y\n1.5,2\n3,4\n")));
        write("parallel.csv.zst", packed.toByteArray());
        write("long.csv.zst", HexFormat.of().parseHex("28b52ffd0488010000000000"));

        assertThat(column(read("parallel.csv.zst"), "x")).containsExactly(1.5, 3);
        assertRefused("long.csv.zst", "8 MiB", "--long");
    }

    @Test
    void xzMayNotAskForAnyAmountOfMemory() throws IOException {
        byte[] packed = pack("xz", bytes("x,y\n1.5,2\n3,4\n"));
        packed[16] = 36; // The header of the first block now asks for a dictionary of 1 GiB.
        var checksum = new CRC32();
        checksum.update(packed, 12, 8);
        ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) checksum.getValue());
        write("t.csv.xz", packed);

        assertRefused("t.csv.xz", "needs 1024 MiB", "xz -6");
    }

    @Test
    void theLimitOnTheUnpackedSizeHolds() throws IOException {
        byte[] zeros = pack("zst", new byte[8 << 20]);
        var packed = new ByteArrayOutputStream();
        packed.write(pack("zst", bytes("PAR1\u0015")));
        for (int frame = 0; frame < 33; frame++) {
            packed.write(zeros);
        }
        write("t.parquet.zst", packed.toByteArray());

        assertRefused("t.parquet.zst", "unpacks to more than 256 MiB");
    }
}
