package dev.whittle.tls;

import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;

/** Whom a certificate was issued to. A node's can also accept connections, which a client's cannot. */
public record Holder(String name, Role role) {
    /** An administrator's certificate has this organisational unit. */
    static final String ADMINISTRATORS = "Whittle administrators";

    private static final String SERVER_AUTHENTICATION = "1.3.6.1.5.5.7.3.1";

    /** What a certificate allows. */
    public enum Role {
        /** To coordinate, serve and work, and to submit jobs. */
        NODE,

        /** To submit jobs to a server, and to see and cancel its own. */
        CLIENT,

        /** As a client, but to see and cancel everybody's. */
        ADMINISTRATOR
    }

    /** A certificate without a common name is known by its whole subject. */
    public static Holder of(X509Certificate certificate) {
        String subject = certificate.getSubjectX500Principal().getName();
        try {
            String name = subject;
            Role role = isNode(certificate) ? Role.NODE : Role.CLIENT;
            for (Rdn part : new LdapName(subject).getRdns()) {
                if (part.getType().equals("CN")) {
                    name = part.getValue().toString();
                } else if (role == Role.CLIENT
                        && part.getType().equals("OU")
                        && part.getValue().equals(ADMINISTRATORS)) {
                    role = Role.ADMINISTRATOR;
                }
            }
            return new Holder(name, role);
        } catch (javax.naming.InvalidNameException malformed) {
            return new Holder(subject, Role.CLIENT);
        }
    }

    /** A certificate that names no purpose serves for all. */
    static boolean isNode(X509Certificate certificate) {
        try {
            List<String> purposes = certificate.getExtendedKeyUsage();
            return purposes == null || purposes.contains(SERVER_AUTHENTICATION) || purposes.contains("2.5.29.37.0");
        } catch (CertificateParsingException malformed) {
            return false;
        }
    }
}
