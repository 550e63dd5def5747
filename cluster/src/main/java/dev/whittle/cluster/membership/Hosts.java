package dev.whittle.cluster.membership;

import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Questions about addresses. None of them sends a packet, but for looking up a name. */
final class Hosts {
    private Hosts() {}

    static Optional<InetAddress> lookUp(Address address) {
        try {
            return Optional.of(InetAddress.getAllByName(address.host())[0]);
        } catch (UnknownHostException unknown) {
            return Optional.empty();
        }
    }

    static InetAddress resolve(Address address) {
        return lookUp(address).orElseThrow(() -> new RefusedException("the host " + address.host() + " is unknown"));
    }

    static void requireProtection(Address address, Security security) {
        if (security.equals(Security.LOOPBACK_ONLY)
                && !lookUp(address).map(InetAddress::isLoopbackAddress).orElse(false)) {
            throw new RefusedException(address + " is not a loopback address: protect the cluster with --tls DIR "
                    + "(see `whittle certs`), or pass --insecure on a network that you trust");
        }
    }

    /** The address by which other machines most likely know this one. */
    static InetAddress ownAddress() {
        try {
            List<NetworkInterface> interfaces = Collections.list(NetworkInterface.getNetworkInterfaces());
            interfaces.sort(Comparator.comparingInt(NetworkInterface::getIndex));
            for (NetworkInterface candidate : interfaces) {
                for (InetAddress address : Collections.list(candidate.getInetAddresses())) {
                    if (candidate.isUp() && !candidate.isLoopback() && address instanceof Inet4Address) {
                        return address;
                    }
                }
            }
            return InetAddress.getLoopbackAddress();
        } catch (SocketException noInterfaces) {
            return InetAddress.getLoopbackAddress();
        }
    }

    /** The address of the interface that leads to another node, if one does. */
    static Optional<InetAddress> towards(Address other) {
        Optional<InetAddress> host = lookUp(other);
        if (host.isEmpty() || host.get().isLoopbackAddress()) {
            return host;
        }
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(new InetSocketAddress(host.get(), other.port()));
            return Optional.of(socket.getLocalAddress());
        } catch (SocketException noRoute) {
            return Optional.empty();
        }
    }
}
