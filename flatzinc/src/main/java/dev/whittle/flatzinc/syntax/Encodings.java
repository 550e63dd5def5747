package dev.whittle.flatzinc.syntax;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file into bytes in which ASCII means ASCII. FlatZinc has other characters only in comments and strings, which
 * are skipped, so UTF-8 and all code pages pass as they are and none has to be guessed.
 */
public final class Encodings {
    private static final int HEAD = 4;
    private static final int INFLATER_BUFFER = 1 << 16;

    private Encodings() {}

    /** Unpacks gzip, drops a byte-order mark, and narrows UTF-16 and UTF-32. */
    public static InputStream asAscii(InputStream input) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(input, HEAD);
        if (begins(peek(stream), 0x1F, 0x8B)) {
            stream = new PushbackInputStream(new GZIPInputStream(stream, INFLATER_BUFFER), HEAD);
        }
        byte[] head = peek(stream);
        if (begins(head, 0xEF, 0xBB, 0xBF)) {
            stream.skipNBytes(3);
            return stream;
        }
        Charset wide = wideCharset(head);
        return wide == null ? stream : new Narrowed(new BufferedReader(new InputStreamReader(stream, wide)));
    }

    /** Without a mark, the zero bytes of the first characters tell, since a model begins with ASCII. */
    private static @Nullable Charset wideCharset(byte[] head) {
        if (head.length < 2) {
            return null;
        }
        boolean littleEndian = begins(head, 0xFF, 0xFE) || (head[0] != 0 && head[1] == 0);
        if (littleEndian) {
            return head.length == HEAD && head[2] == 0 && head[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        if (begins(head, 0, 0)) {
            return Charset.forName("UTF-32BE");
        }
        return begins(head, 0xFE, 0xFF) || head[0] == 0 ? UTF_16BE : null;
    }

    private static byte[] peek(PushbackInputStream stream) throws IOException {
        byte[] head = new byte[HEAD];
        int length = stream.readNBytes(head, 0, HEAD);
        stream.unread(head, 0, length);
        return Arrays.copyOf(head, length);
    }

    private static boolean begins(byte[] head, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i == head.length || head[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }

    /** One byte for each character, the same one for all beyond ASCII. */
    private static final class Narrowed extends InputStream {
        private static final int BYTE_ORDER_MARK = 0xFEFF;
        private static final int BEYOND_ASCII = 0x80;

        private final Reader reader;

        Narrowed(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            int character = reader.read();
            return character < 0 ? -1 : narrow(character);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            char[] characters = new char[length];
            int count = reader.read(characters);
            for (int i = 0; i < count; i++) {
                target[offset + i] = (byte) narrow(characters[i]);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }

        private static int narrow(int character) {
            return character == BYTE_ORDER_MARK ? ' ' : Math.min(character, BEYOND_ASCII);
        }
    }
}
