package dev.whittle.flatzinc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.flatzinc.syntax.FlatZincException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
    private static final String MODEL = """
            % Größe
            var {-12,0x1F}: size :: output_var :: note("é \\" %");
            var 3..4: other;
            solve satisfy;
            """;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithAndWithoutAMark(String charset) {
        assertIsTheModel(MODEL.getBytes(Charset.forName(charset)));
        assertIsTheModel(("\uFEFF" + MODEL).getBytes(Charset.forName(charset)));
    }

    @Test
    void readsCodePages() {
        assertIsTheModel(MODEL.getBytes(Charset.forName("ISO-8859-1")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void countsLinesWithEveryEnding(String ending) {
        assertIsTheModel(MODEL.replace("\n", ending).getBytes(UTF_8));
        byte[] faulty = MODEL.replace("3..4", "3.4").replace("\n", ending).getBytes(UTF_8);
        String message =
                assertThrows(FlatZincException.class, () -> read(faulty)).getMessage();
        assertTrue(message.startsWith("m.fzn:3: "), message);
    }

    @Test
    void unpacksGzipAndNoticesWhenItIsCutShort() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(MODEL.getBytes(UTF_8));
        }
        assertIsTheModel(packed.toByteArray());
        byte[] cut = Arrays.copyOf(packed.toByteArray(), packed.size() - 12);
        assertEquals(
                "m.fzn: the file is truncated",
                assertThrows(FlatZincException.class, () -> read(cut)).getMessage());
    }

    /** The scanner's window is 64 KiB, and it moves on 4 KiB before its end. */
    @Test
    void readsTokensThatStraddleTheWindow() {
        for (int edge : new int[] {(1 << 16) - 4100, 1 << 16}) {
            for (int padding = edge - MODEL.length() - 4; padding <= edge + 4; padding++) {
                assertIsTheModel((" ".repeat(padding) + MODEL).getBytes(UTF_8));
                assertIsTheModel(("%".repeat(padding) + MODEL).getBytes(UTF_8));
            }
        }
        assertIsTheModel(MODEL.replace("é", "\\\\\\\"".repeat(100_000)).getBytes(UTF_8));
    }

    private static void assertIsTheModel(byte[] bytes) {
        FlatZinc flat = read(bytes);
        assertEquals(
                List.of(IntSet.of(-12, 31), IntSet.range(3, 4)), flat.model().domains());
        assertEquals("size", flat.outputs().get(0).name());
    }

    private static FlatZinc read(byte[] bytes) {
        return FlatZinc.read(new ByteArrayInputStream(bytes), "m.fzn");
    }
}
