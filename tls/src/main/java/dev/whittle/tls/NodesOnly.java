package dev.whittle.tls;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.X509TrustManager;

/** Trusts whom the authority trusts, but for clients, so that a client's certificate cannot join a cluster. */
record NodesOnly(X509TrustManager authority) implements X509TrustManager {
    @Override
    public void checkClientTrusted(X509Certificate[] chain, String keyType) throws CertificateException {
        authority.checkClientTrusted(chain, keyType);
        if (!Holder.isNode(chain[0])) {
            throw new CertificateException("a client's certificate cannot join a cluster");
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String keyType) throws CertificateException {
        authority.checkServerTrusted(chain, keyType);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return authority.getAcceptedIssuers();
    }
}
