package org.isopleth.formats.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.ZipException;
import org.isopleth.core.BadInputException;

/**
 * Passes on the frames of a zstd file (RFC 8878) that hold data. The decoder does not know skippable frames, and cannot
 * say why it fails on a large window. This also makes sure that the file does not end inside a frame.
 */
final class ZstdFrames extends BlockStream {
    private static final int MAGIC = 0xfd2fb528;
    private static final int SKIPPABLE_MAGIC = 0x184d2a50;
    /** The decoder's limit, which is the window of every level up to 19. */
    private static final long MAX_WINDOW_BYTES = 8 << 20;

    private static final int MAX_HEADER_BYTES = 18;
    private static final int REPEATED_BYTE_BLOCK = 1;

    private final String file;
    private final InputStream in;
    /** The header that has been read and is still to be passed on. */
    private final ByteBuffer header = ByteBuffer.allocate(MAX_HEADER_BYTES).limit(0);

    private long bodyBytes;
    private int checksumBytes;
    private boolean isInFrame;

    ZstdFrames(String file, InputStream in) {
        this.file = file;
        this.in = in;
    }

    @Override
    int readBlock(byte[] target, int offset, int length) throws IOException {
        if (!header.hasRemaining() && bodyBytes == 0) {
            header.clear();
            if (isInFrame) {
                startBlock();
            } else {
                isInFrame = startFrame();
            }
            if (!header.flip().hasRemaining()) {
                return -1;
            }
        }
        if (header.hasRemaining()) {
            int count = Math.min(length, header.remaining());
            header.get(target, offset, count);
            return count;
        }
        int count = in.read(target, offset, (int) Math.min(length, bodyBytes));
        if (count < 0) {
            throw new EOFException();
        }
        bodyBytes -= count;
        return count;
    }

    /** Reads the header of the next frame that has data, or returns false at the end of the file. */
    private boolean startFrame() throws IOException {
        for (int first = in.read(); first >= 0; first = in.read()) {
            header.put((byte) first);
            int magic = first | (int) number(3) << Byte.SIZE;
            if (magic == MAGIC) {
                checkWindow();
                return true;
            }
            if ((magic & ~0xf) != SKIPPABLE_MAGIC) {
                throw new ZipException("No frame starts here");
            }
            in.skipNBytes(number(4));
            header.clear();
        }
        return false;
    }

    private void checkWindow() throws IOException {
        int flags = (int) number(1);
        boolean isOneSegment = (flags & 0x20) != 0;
        checksumBytes = (flags & 4) != 0 ? 4 : 0;
        int window = isOneSegment ? 0 : (int) number(1);
        number((1 << (flags & 3)) / 2); // This is the number of a dictionary.
        long contentBytes = number(flags >> 6 == 0 ? (isOneSegment ? 1 : 0) : 1 << (flags >> 6));
        long windowBytes = isOneSegment ? contentBytes : (8L + (window & 7)) << (7 + (window >> 3));
        if (windowBytes > MAX_WINDOW_BYTES || windowBytes < 0) {
            throw new BadInputException(file + " was packed by zstd with a window of more than "
                    + (MAX_WINDOW_BYTES >> 20) + " MiB, which is the limit. Unpack it yourself, or pack it without"
                    + " --long and --ultra.");
        }
    }

    private void startBlock() throws IOException {
        long block = number(3);
        isInFrame = (block & 1) == 0;
        bodyBytes = ((block >> 1 & 3) == REPEATED_BYTE_BLOCK ? 1 : block >> 3) + (isInFrame ? 0 : checksumBytes);
    }

    /** Reads a little-endian field, and keeps its bytes to be passed on. */
    private long number(int bytes) throws IOException {
        long value = 0;
        for (int index = 0; index < bytes; index++) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            header.put((byte) next);
            value |= (long) next << (Byte.SIZE * index);
        }
        return value;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
