package dev.whittle.cluster.testkit;

import dev.whittle.cluster.job.Address;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicInteger;

/** Addresses for tests. */
public final class Loopback {
    public static final Address ANY_PORT = new Address("127.0.0.1", 0);

    private static final int FIRST_PORT = 20_000;
    private static final int PORTS = 10_000;
    private static final AtomicInteger NEXT =
            new AtomicInteger((int) (ProcessHandle.current().pid() * 61 % PORTS));

    private Loopback() {}

    /** A free port below those that the system hands out by itself, so that it stays free. */
    public static Address freeAddress() {
        for (int attempt = 0; attempt < PORTS; attempt++) {
            int port = FIRST_PORT + NEXT.getAndIncrement() % PORTS;
            if (isFree(port)) {
                return new Address(ANY_PORT.host(), port);
            }
        }
        throw new IllegalStateException("no port is free");
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
