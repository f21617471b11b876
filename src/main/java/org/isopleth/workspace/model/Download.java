package org.isopleth.workspace.model;

import java.io.IOException;
import java.io.OutputStream;

/** A file that the caller has been allowed to have. It is made as it is written, since it may be gigabytes. */
public record Download(String name, String mediaType, Content content) {
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static Download of(String name, String mediaType, byte[] bytes) {
        return new Download(name, mediaType, out -> out.write(bytes));
    }
}
