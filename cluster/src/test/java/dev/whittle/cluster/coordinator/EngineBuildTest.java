package dev.whittle.cluster.coordinator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineBuildTest {
    @TempDir
    Path folder;

    @Test
    void dependsOnTheEnginesClassesAlone() throws IOException {
        assertEquals(checksum(1, 1), checksum(1, 2));
        assertNotEquals(checksum(1, 1), checksum(2, 1));
    }

    private String checksum(int engineByte, int otherByte) throws IOException {
        Path file = Files.createTempFile(folder, "build", ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new JarEntry("dev/whittle/engine/A.class"));
            out.write(engineByte);
            out.putNextEntry(new JarEntry("org/example/B.class"));
            out.write(otherByte);
        }
        try (JarFile jar = new JarFile(file.toFile())) {
            return EngineBuild.checksumOf(jar);
        }
    }
}
