package dev.whittle.tls;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** Signs the certificates of one cluster's nodes. All keys that it makes are on the curve P-256. */
record Authority(Identity identity) {
    private static final Duration LIFETIME = Duration.ofDays(3653);

    /** Certificates are valid from this long before they were made, for machines whose clocks are behind. */
    private static final Duration CLOCK_SKEW = Duration.ofDays(1);

    private static final int SERIAL_BITS = 127;
    private static final SecureRandom RANDOM = new SecureRandom();

    static Authority create(Instant now) throws GeneralSecurityException, IOException {
        KeyPair keys = newKeys();
        X500Name name = name("Whittle authority " + HexFormat.of().toHexDigits(RANDOM.nextLong()));
        X509v3CertificateBuilder builder = draft(name, name, keys, now, now.plus(LIFETIME))
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign));
        return new Authority(new Identity(keys.getPrivate(), List.of(sign(builder, keys.getPrivate()))));
    }

    /**
     * A certificate that lasts as long as the authority's. A node both accepts and opens connections, and a client only opens them.
     *
     * @param hosts the names and addresses of a node, for programs such as browsers that check them
     */
    Identity issue(Holder holder, List<String> hosts, Instant now) throws GeneralSecurityException, IOException {
        KeyPair keys = newKeys();
        X509Certificate own = identity.certificate();
        X500Name issuer = X500Name.getInstance(own.getSubjectX500Principal().getEncoded());
        boolean node = holder.role() == Holder.Role.NODE;
        KeyPurposeId[] purposes = node
                ? new KeyPurposeId[] {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth}
                : new KeyPurposeId[] {KeyPurposeId.id_kp_clientAuth};
        X509v3CertificateBuilder builder = draft(
                        issuer, name(holder), keys, now, own.getNotAfter().toInstant())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes))
                .addExtension(
                        Extension.authorityKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createAuthorityKeyIdentifier(own));
        if (node) {
            builder.addExtension(Extension.subjectAlternativeName, false, names(hosts));
        }
        return new Identity(keys.getPrivate(), List.of(sign(builder, identity.key())));
    }

    private static X509v3CertificateBuilder draft(
            X500Name issuer, X500Name subject, KeyPair keys, Instant now, Instant end)
            throws GeneralSecurityException, IOException {
        BigInteger serial = new BigInteger(SERIAL_BITS, RANDOM).add(BigInteger.ONE);
        return new JcaX509v3CertificateBuilder(
                        issuer, serial, Date.from(now.minus(CLOCK_SKEW)), Date.from(end), subject, keys.getPublic())
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createSubjectKeyIdentifier(keys.getPublic()));
    }

    private static X509Certificate sign(X509v3CertificateBuilder builder, PrivateKey key)
            throws GeneralSecurityException {
        try {
            return new JcaX509CertificateConverter()
                    .getCertificate(
                            builder.build(new JcaContentSignerBuilder(Identity.signatureAlgorithm(key)).build(key)));
        } catch (OperatorCreationException | IllegalArgumentException unsupported) {
            throw new GeneralSecurityException("cannot sign with a key of the kind " + key.getAlgorithm(), unsupported);
        }
    }

    private static X500Name name(String commonName) {
        return new X500NameBuilder()
                .addRDN(BCStyle.CN, new DERUTF8String(commonName))
                .build();
    }

    private static X500Name name(Holder holder) {
        if (holder.role() != Holder.Role.ADMINISTRATOR) {
            return name(holder.name());
        }
        return new X500NameBuilder()
                .addRDN(BCStyle.OU, new DERUTF8String(Holder.ADMINISTRATORS))
                .addRDN(BCStyle.CN, new DERUTF8String(holder.name()))
                .build();
    }

    private static GeneralNames names(List<String> hosts) {
        return new GeneralNames(Stream.concat(hosts.stream(), Stream.of("localhost", "127.0.0.1", "::1"))
                .distinct()
                .map(host ->
                        new GeneralName(IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host))
                .toArray(GeneralName[]::new));
    }

    private static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"), RANDOM);
        return generator.generateKeyPair();
    }
}
