package org.isopleth.server;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.isopleth.api.Requests;
import org.isopleth.service.ClientConnection;

/**
 * Does two things to a request's connection for which the servlet API has no means. It lets a handler ask whether its
 * client has gone. And it limits the wait for a body that no handler has read, as after a refusal, for which Tomcat would
 * hold a thread as long as the client likes.
 */
final class ConnectionValve extends ValveBase {
    /** Many clients read no answer until they have sent all, so an unwanted body is still taken for this long. */
    private static final Duration MAX_WAIT = Duration.ofSeconds(2);

    private static final Duration PAUSE = Duration.ofMillis(10);
    private static final int MAX_WAITING_THREADS = 20;

    private final Semaphore waitingThreads = new Semaphore(MAX_WAITING_THREADS);

    ConnectionValve() {
        super(/* asyncSupported= */ true);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        org.apache.coyote.Request raw = request.getCoyoteRequest();
        // At the end of the stream Tomcat reports one byte, so that a read will find the end. A next request is longer.
        request.setAttribute(ClientConnection.ATTRIBUTE, (ClientConnection) () -> bytesReady(raw) == 1);
        getNext().invoke(request, response);
        if (Requests.hasBody(request) && !request.isAsync() && !request.isFinished()) {
            response.finishResponse();
            if (!skipBody(raw)) {
                raw.action(ActionCode.DISABLE_SWALLOW_INPUT, null);
            }
        }
    }

    /** Reads what has arrived on the socket, without waiting, and returns how much is ready. */
    private static int bytesReady(org.apache.coyote.Request raw) {
        raw.action(ActionCode.AVAILABLE, true);
        return raw.getAvailable();
    }

    /** Reads and drops the rest of the body, and returns whether its end came in time. */
    private boolean skipBody(org.apache.coyote.Request raw) {
        if (!waitingThreads.tryAcquire()) {
            return false;
        }
        try {
            var sink = new Sink();
            for (long end = System.nanoTime() + MAX_WAIT.toNanos(); System.nanoTime() < end; ) {
                if (raw.isFinished() || (bytesReady(raw) > 0 && raw.doRead(sink) < 0)) {
                    return true;
                }
                if (raw.getAvailable() == 0) {
                    LockSupport.parkNanos(PAUSE.toNanos());
                }
            }
            return false;
        } catch (IOException gone) {
            return false;
        } finally {
            waitingThreads.release();
        }
    }

    /** Receives the bytes that are dropped. */
    private static final class Sink implements ApplicationBufferHandler {
        private ByteBuffer bytes = EMPTY_BUFFER;

        @Override
        public void setByteBuffer(ByteBuffer buffer) {
            bytes = buffer;
        }

        @Override
        public ByteBuffer getByteBuffer() {
            return bytes;
        }

        @Override
        public void expand(int size) {
            // The buffer is Tomcat's own.
        }
    }
}
