package dev.whittle.cluster.task;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A file that a task needs.
 *
 * @param name where it lies in the task's folder, with {@code /} between the parts
 * @param source where it lies on the coordinator
 * @param digest the SHA-256 of its content, by which a worker that has it is spared a second copy
 */
public record Input(String name, Path source, String digest) {
    public static String digestOf(Path file) throws IOException {
        MessageDigest sha = sha256();
        try (InputStream content = new DigestInputStream(Files.newInputStream(file), sha)) {
            content.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(sha.digest());
    }

    public static String digestOf(byte[] content) {
        return HexFormat.of().formatHex(sha256().digest(content));
    }

    byte[] read() throws IOException {
        byte[] content = Files.readAllBytes(source);
        if (!digestOf(content).equals(digest)) {
            throw new IOException(source + " has changed since the start");
        }
        return content;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
