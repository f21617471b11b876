package org.isopleth.web.ui;

import com.vaadin.flow.server.streams.DownloadHandler;
import org.apache.catalina.connector.ClientAbortException;

/** Wrappers for the handlers that send a picture or a file to the browser. */
public final class DownloadHandlers {
    private DownloadHandlers() {}

    /** Returns a handler that ends quietly if the browser cancels the download or leaves the page. */
    public static DownloadHandler cancellable(DownloadHandler handler) {
        return event -> {
            try {
                handler.handleDownloadRequest(event);
            } catch (ClientAbortException cancelled) {
                // This is no fault of the server, so it does not belong in the log.
            }
        };
    }
}
