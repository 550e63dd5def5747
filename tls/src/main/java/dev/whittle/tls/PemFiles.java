package dev.whittle.tls;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;

/** The files of a certificate directory. They have the names and forms of a Kubernetes TLS secret. */
final class PemFiles {
    static final String AUTHORITY_CERTIFICATE = "ca.crt";
    static final String AUTHORITY_KEY = "ca.key";
    static final String NODE_CERTIFICATE = "tls.crt";
    static final String NODE_KEY = "tls.key";

    private PemFiles() {}

    /** One certificate or more, in the order of the file. */
    static List<X509Certificate> readCertificates(Path file) throws TlsException {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(read(file).getBytes(StandardCharsets.US_ASCII)))
                    .forEach(certificate -> certificates.add((X509Certificate) certificate));
        } catch (CertificateException malformed) {
            throw new TlsException(file + " holds no certificate in PEM form", malformed);
        }
        if (certificates.isEmpty()) {
            throw new TlsException(file + " holds no certificate in PEM form");
        }
        return certificates;
    }

    static PrivateKey readKey(Path file) throws TlsException {
        String text = read(file);
        Optional<PrivateKey> usual = readUsualKey(text);
        return usual.isPresent() ? usual.get() : readAnyKey(text, file);
    }

    /** The JDK reads the kind that `whittle certs` writes. That spares each client the start of Bouncy Castle. */
    private static Optional<PrivateKey> readUsualKey(String text) {
        Matcher block = Pattern.compile("\\s*-----BEGIN PRIVATE KEY-----([^-]+)-----END PRIVATE KEY-----\\s*")
                .matcher(text);
        try {
            return block.matches()
                    ? Optional.of(KeyFactory.getInstance("EC")
                            .generatePrivate(new PKCS8EncodedKeySpec(
                                    Base64.getMimeDecoder().decode(block.group(1)))))
                    : Optional.empty();
        } catch (GeneralSecurityException | IllegalArgumentException otherKind) {
            return Optional.empty();
        }
    }

    private static PrivateKey readAnyKey(String text, Path file) throws TlsException {
        try (PEMParser parser = new PEMParser(new StringReader(text))) {
            for (Object entry = parser.readObject(); entry != null; entry = parser.readObject()) {
                Object key = entry instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : entry;
                if (key instanceof PrivateKeyInfo info) {
                    return new JcaPEMKeyConverter().getPrivateKey(info);
                }
            }
        } catch (IOException | IllegalArgumentException | IllegalStateException malformed) {
            throw new TlsException("the private key in " + file + " is damaged", malformed);
        }
        throw new TlsException(file + " holds no unencrypted private key in PEM form");
    }

    static void write(Path file, List<X509Certificate> certificates) throws IOException {
        create(file, certificates, "rw-r--r--");
    }

    static void write(Path file, PrivateKey key) throws IOException {
        create(file, List.of(new JcaPKCS8Generator(key, null).generate()), "rw-------");
    }

    static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return failure instanceof FileSystemException named && named.getReason() != null
                ? named.getReason()
                : failure.toString();
    }

    /** The file has its permissions from the start, so that a key is never open to others. */
    private static void create(Path file, List<?> entries, String permissions) throws IOException {
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions)));
        } else {
            Files.createFile(file);
        }
        try (JcaPEMWriter writer = new JcaPEMWriter(Files.newBufferedWriter(file, StandardCharsets.US_ASCII))) {
            for (Object entry : entries) {
                writer.writeObject(entry);
            }
        }
    }

    /** PEM is ASCII, so dropping all else undoes the byte-order mark or the UTF-16 that Windows may have saved. */
    private static String read(Path file) throws TlsException {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("[^\\x01-\\x7F]", "");
        } catch (NoSuchFileException missing) {
            throw new TlsException(file + " is missing: `whittle certs DIR` makes a directory for --tls", missing);
        } catch (IOException failure) {
            throw new TlsException("cannot read " + file + ": " + reason(failure), failure);
        }
    }
}
