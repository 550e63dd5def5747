package dev.whittle.tls;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.util.List;

/** A private key, and the certificate for it followed by those of any intermediate authorities. */
record Identity(PrivateKey key, List<X509Certificate> chain) {
    static Identity read(Path keyFile, Path certificateFile) throws TlsException {
        List<X509Certificate> chain = PemFiles.readCertificates(certificateFile);
        Identity identity = new Identity(PemFiles.readKey(keyFile), chain);
        if (!identity.isPair()) {
            throw new TlsException(keyFile + " is not the key of " + certificateFile);
        }
        requireValid(identity.certificate(), certificateFile);
        return identity;
    }

    static void requireValid(X509Certificate certificate, Path file) throws TlsException {
        try {
            certificate.checkValidity();
        } catch (CertificateExpiredException expired) {
            throw new TlsException(
                    file + " expired at " + certificate.getNotAfter().toInstant(), expired);
        } catch (CertificateNotYetValidException early) {
            throw new TlsException(
                    file + " is not valid before " + certificate.getNotBefore().toInstant()
                            + ": check this machine's clock",
                    early);
        }
    }

    static String signatureAlgorithm(PrivateKey key) {
        return switch (key.getAlgorithm()) {
            case "EC" -> "SHA256withECDSA";
            case "RSA" -> "SHA256withRSA";
            default -> key.getAlgorithm();
        };
    }

    X509Certificate certificate() {
        return chain.get(0);
    }

    private boolean isPair() {
        try {
            Signature signature = Signature.getInstance(signatureAlgorithm(key));
            signature.initSign(key);
            signature.update(certificate().getTBSCertificate());
            byte[] signed = signature.sign();
            signature.initVerify(certificate().getPublicKey());
            signature.update(certificate().getTBSCertificate());
            return signature.verify(signed);
        } catch (GeneralSecurityException otherKind) {
            return false;
        }
    }
}
