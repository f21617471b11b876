package org.isopleth.e2e;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** A TCP relay on loopback between a browser and a test's server, which can fail as a network does. */
final class Relay implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final ServerSocket listener = new ServerSocket(0, 0, LOOPBACK);
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private final AtomicLong swallowed = new AtomicLong();
    private final int serverPort;
    private volatile State state = State.OPEN;

    enum State {
        OPEN,
        /** Each connection is reset at once. */
        REFUSING,
        /** Bytes vanish. A connection that has lost any stays silent for good, and neither end is told. */
        SWALLOWING
    }

    Relay(int serverPort) throws IOException {
        this.serverPort = serverPort;
        inBackground(this::acceptAll);
    }

    String address() {
        return "http://127.0.0.1:" + listener.getLocalPort();
    }

    void set(State next) {
        state = next;
        if (next == State.REFUSING) {
            connections.forEach(Connection::reset);
        }
    }

    long bytesSwallowed() {
        return swallowed.get();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        set(State.REFUSING);
    }

    private void acceptAll() {
        while (!listener.isClosed()) {
            try {
                new Connection(listener.accept()).open();
            } catch (IOException closed) {
                return;
            }
        }
    }

    private static void inBackground(Runnable task) {
        var thread = new Thread(task, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    private final class Connection {
        private final Socket browser;
        private final Socket server = new Socket();
        private volatile boolean isSilent;

        Connection(Socket browser) {
            this.browser = browser;
        }

        void open() {
            connections.add(this);
            try {
                server.connect(new InetSocketAddress(LOOPBACK, serverPort));
                if (state != State.REFUSING) {
                    inBackground(() -> copy(browser, server));
                    inBackground(() -> copy(server, browser));
                    return;
                }
            } catch (IOException serverIsDown) {
                // The browser's end is reset below.
            }
            reset();
        }

        private void copy(Socket from, Socket to) {
            byte[] buffer = new byte[1 << 16];
            try {
                for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                    if (state == State.SWALLOWING || isSilent) {
                        isSilent = true;
                        swallowed.addAndGet(from == server ? count : 0);
                    } else {
                        to.getOutputStream().write(buffer, 0, count);
                    }
                }
                if (!isSilent) {
                    to.shutdownOutput();
                }
            } catch (IOException broken) {
                if (!isSilent) {
                    reset();
                }
            }
        }

        void reset() {
            connections.remove(this);
            for (Socket end : List.of(browser, server)) {
                try (end) {
                    end.setSoLinger(true, 0);
                } catch (IOException alreadyClosed) {
                    // It needs no reset.
                }
            }
        }
    }
}
