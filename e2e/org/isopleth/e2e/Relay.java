package org.isopleth.e2e;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A TCP relay on loopback between a browser and a test's server, which can fail as a network does. */
final class Relay implements AutoCloseable {
    static final String ROUTE = "route";

    private static final Pattern CHOSEN_ROUTE = Pattern.compile("(?i)\ncookie:.*\\b" + ROUTE + "=(\\d)");
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final ServerSocket listener = new ServerSocket(0, 0, LOOPBACK);
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private final AtomicLong swallowed = new AtomicLong();
    private final List<Integer> serverPorts;
    private volatile State state = State.OPEN;

    enum State {
        OPEN,
        /** Each connection is reset at once. */
        REFUSING,
        /** Bytes vanish. A connection that has lost any stays silent for good, and neither end is told. */
        SWALLOWING
    }

    /**
     * Relays to one server, or to several as a proxy with sticky sessions does. A browser then gets the one that its cookie
     * {@link #ROUTE} names, counted from 0, or the next if that is down.
     */
    Relay(Integer... serverPorts) throws IOException {
        this.serverPorts = List.of(serverPorts);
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
                inBackground(new Connection(listener.accept())::open);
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
        private volatile Socket server = new Socket();
        private volatile boolean isSilent;

        Connection(Socket browser) {
            this.browser = browser;
        }

        void open() {
            connections.add(this);
            try {
                connect();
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

        private void connect() throws IOException {
            byte[] start = new byte[1 << 16];
            int count = serverPorts.size() == 1
                    ? 0
                    : Math.max(0, browser.getInputStream().read(start));
            Matcher route = CHOSEN_ROUTE.matcher(new String(start, 0, count, StandardCharsets.ISO_8859_1));
            int chosen = route.find() ? Integer.parseInt(route.group(1)) : 0;
            try {
                server = new Socket(LOOPBACK, serverPorts.get(chosen));
            } catch (ConnectException isDown) {
                server = new Socket(LOOPBACK, serverPorts.get((chosen + 1) % serverPorts.size()));
            }
            server.getOutputStream().write(start, 0, count);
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
