package dev.whittle.flatzinc.syntax;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * Cuts a stream into tokens through a window of fixed size. At the start of a token the window holds all of the longest
 * one allowed, and a zero byte ends it, so the loops over names and numbers check no bound.
 */
final class Scanner {
    private static final int WINDOW = 1 << 16;
    private static final int LOOKAHEAD = InputLimits.TOKEN_LENGTH + 4;
    private static final boolean[] IN_NAME = new boolean[256];

    static {
        for (int c = 0; c < 128; c++) {
            IN_NAME[c] = c == '_' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        }
    }

    private final InputStream input;
    private final Symbols symbols;
    private final byte[] window = new byte[WINDOW + 1];

    /** The beginning of the last string, without its escapes. */
    private final byte[] string = new byte[InputLimits.TOKEN_LENGTH];

    private int stringLength;
    private int position;
    private int limit;
    private boolean exhausted;

    long line = 1;

    // What the last token said, by its kind.
    int symbol;
    long integer;
    double real;

    Scanner(InputStream input, Symbols symbols) {
        this.input = input;
        this.symbols = symbols;
    }

    /** Refuses what is no token with an {@link IllegalArgumentException}. */
    Token next() {
        while (true) {
            if (limit - position < LOOKAHEAD && !slide()) {
                return Token.END;
            }
            byte first = window[position];
            if (IN_NAME[first & 0xFF]) {
                return first > '9' ? name() : number(false);
            }
            position++;
            switch (first) {
                case ' ', '\t', '\f' -> {}
                case '\n' -> line++;
                case '\r' -> line += window[position] == '\n' ? 0 : 1;
                case '%' -> skipComment();
                default -> {
                    return other(first);
                }
            }
        }
    }

    String lastString() {
        return new String(string, 0, stringLength, UTF_8);
    }

    private Token other(byte first) {
        return switch (first) {
            case ',' -> Token.COMMA;
            case ';' -> Token.SEMICOLON;
            case '=' -> Token.EQUALS;
            case '(' -> Token.OPEN_PAREN;
            case ')' -> Token.CLOSE_PAREN;
            case '[' -> Token.OPEN_BRACKET;
            case ']' -> Token.CLOSE_BRACKET;
            case '{' -> Token.OPEN_BRACE;
            case '}' -> Token.CLOSE_BRACE;
            case ':' -> take(':') ? Token.DOUBLE_COLON : Token.COLON;
            case '"' -> string();
            default -> {
                if (first == '.' && take('.')) {
                    yield Token.DOTS;
                }
                if (first == '-' && isDigit(position)) {
                    yield number(true);
                }
                throw unexpected(first);
            }
        };
    }

    private Token name() {
        byte[] bytes = window;
        int start = position;
        int end = start;
        int hash = 0;
        for (byte c = bytes[end]; IN_NAME[c & 0xFF]; c = bytes[++end]) {
            hash = Symbols.extend(hash, c);
        }
        position = end;
        symbol = symbols.intern(bytes, start, length(start), hash);
        return Token.NAME;
    }

    private Token number(boolean negative) {
        int start = position;
        int end = start;
        long value = 0;
        for (byte c = window[end]; c >= '0' && c <= '9'; c = window[++end]) {
            value = 10 * value + (c - '0');
        }
        position = end;
        // Eighteen digits cannot overflow.
        if (end - start > 18 || IN_NAME[window[end] & 0xFF] || (window[end] == '.' && isDigit(end + 1))) {
            return unusualNumber(start, negative);
        }
        integer = negative ? -value : value;
        return Token.INTEGER;
    }

    /** A float, or an integer that is hexadecimal, octal or very long. */
    private Token unusualNumber(int start, boolean negative) {
        while (IN_NAME[window[position] & 0xFF] || continuesFloat()) {
            position++;
        }
        String text = new String(window, start, length(start), US_ASCII);
        if (text.matches("\\d+(\\.\\d+([eE][-+]?\\d+)?|[eE][-+]?\\d+)")) {
            real = negative ? -Double.parseDouble(text) : Double.parseDouble(text);
            return Token.FLOAT;
        }
        if (!text.matches("\\d+|0x\\p{XDigit}+|0o[0-7]+")) {
            throw new IllegalArgumentException("'" + text + "' is not a number");
        }
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : 10;
        try {
            long value = Long.parseLong(radix == 10 ? text : text.substring(2), radix);
            integer = negative ? -value : value;
            return Token.INTEGER;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("the integer " + text + " does not fit 64 bits", e);
        }
    }

    private boolean continuesFloat() {
        byte c = window[position];
        boolean signOfExponent = (c == '-' || c == '+') && (window[position - 1] | 0x20) == 'e';
        return (c == '.' || signOfExponent) && isDigit(position + 1);
    }

    private Token string() {
        boolean escaped = false;
        stringLength = 0;
        while (position < limit || slide()) {
            byte c = window[position++];
            if (c == '"' && !escaped) {
                return Token.STRING;
            }
            if (c == '\n' || c == '\r') {
                break;
            }
            if ((escaped || c != '\\') && stringLength < string.length) {
                string[stringLength++] = escaped && c == 'n' ? (byte) '\n' : escaped && c == 't' ? (byte) '\t' : c;
            }
            escaped = c == '\\' && !escaped;
        }
        throw new IllegalArgumentException("a string has no closing quote");
    }

    private void skipComment() {
        while ((position < limit || slide()) && window[position] != '\n' && window[position] != '\r') {
            position++;
        }
    }

    private int length(int start) {
        if (position - start > InputLimits.TOKEN_LENGTH) {
            throw new IllegalArgumentException(
                    "a name or number of more than " + InputLimits.TOKEN_LENGTH + " characters, which is the limit");
        }
        return position - start;
    }

    private boolean take(char expected) {
        boolean found = window[position] == expected;
        position += found ? 1 : 0;
        return found;
    }

    private boolean isDigit(int index) {
        return window[index] >= '0' && window[index] <= '9';
    }

    /** Moves the window on, and says whether any input is left. */
    private boolean slide() {
        if (!exhausted) {
            limit -= position;
            System.arraycopy(window, position, window, 0, limit);
            position = 0;
            try {
                limit += input.readNBytes(window, limit, WINDOW - limit);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            exhausted = limit < WINDOW;
            window[limit] = 0;
        }
        return position < limit;
    }

    private static IllegalArgumentException unexpected(byte character) {
        if (character < 0) {
            return new IllegalArgumentException("a character beyond ASCII, outside any comment or string");
        }
        return new IllegalArgumentException(
                character > ' ' && character < 0x7F
                        ? "unexpected character '" + (char) character + "'"
                        : "unexpected control character, code " + character);
    }
}
