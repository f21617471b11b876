package org.isopleth.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.isopleth.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** Converts text in any common encoding to bytes in which digits and delimiters are ASCII. */
final class Encodings {
    static final int HEAD_BYTES = 512;
    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

    private Encodings() {}

    /** Opens a file as text without a byte-order mark, and refuses one that is not text. */
    static InputStream openText(InputFile file) throws IOException {
        var in = new PushbackInputStream(file.open(), HEAD_BYTES);
        try {
            byte[] bytes = in.readNBytes(HEAD_BYTES);
            String head = new String(bytes, StandardCharsets.ISO_8859_1);
            UnsupportedFiles.refuseBinary(file, head);
            Charset wide = wideEncoding(head);
            if (wide == null && head.indexOf(0) >= 0) {
                throw new BadInputException(file.name() + " is not a text file. Save the samples as CSV.");
            }
            int mark = head.startsWith(UTF_8_MARK) ? UTF_8_MARK.length() : 0;
            in.unread(bytes, mark, bytes.length - mark);
            return wide == null ? in : asUtf8(new InputStreamReader(in, wide));
        } catch (IOException | BadInputException failure) {
            in.close();
            throw failure;
        }
    }

    /** Returns whether a file that starts so is text as it is stored: neither packed, nor in a wide encoding. */
    static boolean isPlainText(byte[] start) {
        String head = new String(start, 0, Math.min(start.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        return head.indexOf(0) < 0
                && wideEncoding(head) == null
                && Compression.ofStart(start).isEmpty();
    }

    /** Opens plain text at an offset into the bytes that {@link #openText} returns. */
    static InputStream openPlainText(InputFile file, long offset) throws IOException {
        InputStream in = file.stored().open();
        try {
            String head = new String(in.readNBytes(UTF_8_MARK.length()), StandardCharsets.ISO_8859_1);
            in.skipNBytes(head.equals(UTF_8_MARK) ? offset : offset - head.length());
            return in;
        } catch (IOException failure) {
            in.close();
            throw failure;
        }
    }

    private static @Nullable Charset wideEncoding(String head) {
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
            return StandardCharsets.UTF_16;
        }
        // Without a mark, UTF-16 shows by the zero in every other byte.
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.min(zeros[0], zeros[1]) > 0 || 3 * (zeros[0] + zeros[1]) <= head.length()) {
            return null;
        }
        return zeros[0] > 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static InputStream asUtf8(Reader text) {
        return new BlockStream() {
            private final char[] chars = new char[1 << 13];
            private ByteBuffer encoded = ByteBuffer.allocate(0);

            @Override
            int readBlock(byte[] target, int offset, int length) throws IOException {
                while (!encoded.hasRemaining()) {
                    int count = text.read(chars);
                    if (count < 0) {
                        return -1;
                    }
                    encoded = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, 0, count));
                }
                int count = Math.min(length, encoded.remaining());
                encoded.get(target, offset, count);
                return count;
            }

            @Override
            public void close() throws IOException {
                text.close();
            }
        };
    }

    /** Decodes UTF-8, or else the Windows form of Latin-1. */
    static String decode(byte[] bytes, int start, int end) {
        String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
        return text.indexOf('\ufffd') < 0
                ? text
                : new String(bytes, start, end - start, Charset.forName("windows-1252"));
    }
}
