package dev.whittle.bench.campaign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Undoes what editors do that MiniZinc and HOCON cannot read: a byte-order mark, UTF-16, and lines that end in a bare
 * carriage return, after which a comment would swallow the rest of the file. Bytes are handled as Latin-1, which keeps each.
 */
public final class PlainText {
    private static final int HEAD_BYTES = 1 << 16;
    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";
    private static final Pattern BARE_RETURN = Pattern.compile("\r(?=[^\n])");

    private PlainText() {}

    /** Whether the file, to judge by its beginning, can be used as it is. */
    public static boolean is(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            String head = new String(content.readNBytes(HEAD_BYTES), ISO_8859_1);
            return !isWide(head)
                    && !head.startsWith(UTF_8_MARK)
                    && !BARE_RETURN.matcher(head).find();
        }
    }

    /** The file's content in the plain form. UTF-16 becomes UTF-8, and any other encoding stays. */
    public static byte[] of(Path file) throws IOException {
        String text = Files.readString(file, ISO_8859_1);
        if (isWide(text)) {
            text = new String(new String(text.getBytes(ISO_8859_1), UTF_16).getBytes(UTF_8), ISO_8859_1);
        } else if (text.startsWith(UTF_8_MARK)) {
            text = text.substring(UTF_8_MARK.length());
        }
        return BARE_RETURN.matcher(text).replaceAll("\n").getBytes(ISO_8859_1);
    }

    private static boolean isWide(String text) {
        return text.startsWith("\u00ff\u00fe") || text.startsWith("\u00fe\u00ff");
    }
}
