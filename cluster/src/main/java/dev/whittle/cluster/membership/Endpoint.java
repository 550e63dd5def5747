package dev.whittle.cluster.membership;

import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.tls.Tls;
import dev.whittle.tls.TlsException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a node listens, and how it protects its traffic. Making one checks what can be checked without Akka.
 *
 * @param advertised its address in the cluster; port 0 stands for the one that is bound
 */
public record Endpoint(
        Address bound, Address advertised, @Nullable SSLContext tls) {
    /** Throws a {@link RefusedException} if a coordinator cannot use this address or these certificates. */
    public static Endpoint of(Listening listening) {
        Security security = listening.security();
        return of(listening.address(), listening.advertised(), security, loadTls(security))
                .requireFree();
    }

    static Endpoint of(Address address, @Nullable Address advertised, Security security, @Nullable SSLContext tls) {
        InetAddress host = Hosts.resolve(address);
        Hosts.requireProtection(address, security);
        Address bound = new Address(host.getHostAddress(), address.port());
        if (advertised == null) {
            InetAddress reachable = host.isAnyLocalAddress() ? Hosts.ownAddress() : host;
            return new Endpoint(bound, new Address(reachable.getHostAddress(), address.port()), tls);
        }
        Hosts.requireProtection(advertised, security);
        return new Endpoint(
                bound, advertised.port() == 0 ? new Address(advertised.host(), address.port()) : advertised, tls);
    }

    static @Nullable SSLContext loadTls(Security security) {
        try {
            return security.certificates() == null ? null : Tls.load(security.certificates());
        } catch (TlsException unusable) {
            throw new RefusedException(String.valueOf(unusable.getMessage()), unusable);
        }
    }

    /** Akka would find out too, but a second later, and would say so less clearly. */
    Endpoint requireFree() {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(bound.host(), bound.port()));
            return this;
        } catch (IOException taken) {
            throw new RefusedException("cannot listen on " + bound + ": " + taken.getMessage(), taken);
        }
    }
}
