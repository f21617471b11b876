package org.isopleth.formats.io;

import java.io.IOException;
import java.io.InputStream;

/** An input stream whose subclasses only have to read blocks. */
abstract class BlockStream extends InputStream {
    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public final int read(byte[] target, int offset, int length) throws IOException {
        return length == 0 ? 0 : readBlock(target, offset, length);
    }

    /** Reads at least one byte and returns their number, or returns -1 at the end. */
    abstract int readBlock(byte[] target, int offset, int length) throws IOException;
}
