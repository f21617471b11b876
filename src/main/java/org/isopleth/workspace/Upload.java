package org.isopleth.workspace;

import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.FoundRun;
import org.isopleth.workspace.model.InspectedRun;
import org.isopleth.workspace.store.IncomingUpload;

/**
 * Files that a caller is sending to the server. After the last one, pass it to {@link ScannedUpload#of}, or discard it.
 * Several threads may add files at once.
 */
public final class Upload {
    private final IncomingUpload incoming;
    private final Map<FoundRun, InspectedRun> inspected = new ConcurrentHashMap<>();
    private volatile String key = "";
    private volatile boolean wantsVerdicts = true;

    Upload(IncomingUpload incoming) {
        this.incoming = incoming;
    }

    /**
     * Receives one file.
     *
     * @param name a relative path, with slashes
     * @param announcedBytes its size if known, so that a file that is too large is refused before it is read
     */
    public void add(String name, long announcedBytes, InputStream content) {
        incoming.add(name, announcedBytes, content);
    }

    /** Sets the key by which {@link Uploads#withKey} will find its runs. An empty text is no key. */
    public void setKey(String newKey) {
        if (!newKey.matches("[\\w-]{0,128}")) {
            throw new BadInputException("key has up to 128 letters, digits, _ and -.");
        }
        key = newKey;
    }

    /** Stores its runs with no verdict, which takes longer than reading them does. The grid finds it later. */
    public void skipVerdicts() {
        wantsVerdicts = false;
    }

    String key() {
        return key;
    }

    boolean wantsVerdicts() {
        return wantsVerdicts;
    }

    /** Deletes the files, unless they have already been stored. */
    public void discard() {
        incoming.discard();
    }

    /** Returns how many of its runs have been read so far. */
    public int runsRead() {
        return inspected.size();
    }

    /** Returns what is known of the runs that have been read, so that none is read twice. */
    Map<FoundRun, InspectedRun> inspected() {
        return inspected;
    }

    IncomingUpload incoming() {
        return incoming;
    }
}
