package dev.whittle.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Mutual TLS 1.3. A node is trusted for the authority that signed its certificate, whatever its address. */
public final class Tls {
    private static final String PROTOCOL = "TLSv1.3";

    private Tls() {}

    /** Loads a certificate directory. What would make every handshake fail is refused here, by the file's name. */
    public static SSLContext load(Path directory) throws TlsException {
        return load(directory, true);
    }

    /** Loads a directory for either end of a server's HTTP interface, where a client's certificate is good too. */
    public static SSLContext loadForHttp(Path directory) throws TlsException {
        return load(directory, false);
    }

    private static SSLContext load(Path directory, boolean nodesOnly) throws TlsException {
        Path authorityFile = directory.resolve(PemFiles.AUTHORITY_CERTIFICATE);
        Path nodeFile = directory.resolve(PemFiles.NODE_CERTIFICATE);
        List<X509Certificate> authorities = PemFiles.readCertificates(authorityFile);
        Identity node = Identity.read(directory.resolve(PemFiles.NODE_KEY), nodeFile);
        if (nodesOnly && !Holder.isNode(node.certificate())) {
            throw new TlsException(
                    nodeFile
                            + " is a client's certificate, which can only submit jobs: a node needs one that was issued without --client");
        }
        try {
            X509TrustManager trust = (X509TrustManager) trusting(authorities).getTrustManagers()[0];
            X509Certificate[] chain = node.chain().toArray(new X509Certificate[0]);
            trust.checkClientTrusted(chain, node.key().getAlgorithm());
            SSLContext context = SSLContext.getInstance(PROTOCOL);
            context.init(
                    presenting(node.key(), chain).getKeyManagers(),
                    new TrustManager[] {nodesOnly ? new NodesOnly(trust) : trust},
                    null);
            return context;
        } catch (CertificateException untrusted) {
            throw new TlsException(
                    nodeFile + " is no node's certificate from the authority in " + authorityFile, untrusted);
        } catch (GeneralSecurityException | IOException failure) {
            throw new TlsException(
                    "cannot use the certificates in " + directory + ": " + failure.getMessage(), failure);
        }
    }

    /** One end of a connection. A server's end insists on the client's certificate. */
    public static SSLEngine engine(SSLContext context, boolean client) {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(client);
        engine.setEnabledProtocols(new String[] {PROTOCOL});
        engine.setNeedClientAuth(true);
        return engine;
    }

    private static TrustManagerFactory trusting(List<X509Certificate> authorities)
            throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (int i = 0; i < authorities.size(); i++) {
            store.setCertificateEntry("authority-" + i, authorities.get(i));
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return factory;
    }

    private static KeyManagerFactory presenting(PrivateKey key, X509Certificate[] chain)
            throws GeneralSecurityException, IOException {
        char[] noPassword = {}; // the store never leaves memory
        KeyStore store = emptyStore();
        store.setKeyEntry("node", key, noPassword, chain);
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, noPassword);
        return factory;
    }

    /** A PKCS12 store would spend a tenth of a second on encrypting a key that never leaves memory. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
