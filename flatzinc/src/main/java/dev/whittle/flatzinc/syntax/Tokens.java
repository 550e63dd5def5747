package dev.whittle.flatzinc.syntax;

import java.io.InputStream;

/** A stream of tokens, seen one ahead. What does not fit is refused with an {@link IllegalArgumentException}. */
public final class Tokens {
    private final Scanner scanner;
    private final Symbols symbols;
    private Token current = Token.END;
    private long previousLine = 1;

    /** The first token is current once {@link #advance} has been called. */
    public Tokens(InputStream input, Symbols symbols) {
        this.scanner = new Scanner(input, symbols);
        this.symbols = symbols;
    }

    public Token current() {
        return current;
    }

    /** The line of the current token, or at the end of the file that of the last one. */
    public long line() {
        return current == Token.END ? previousLine : scanner.line;
    }

    public void advance() {
        previousLine = scanner.line;
        // Should the scanner refuse what follows, the fault is on its line and not at the end of the file.
        current = Token.NAME;
        current = scanner.next();
    }

    public boolean is(Token token) {
        return current == token;
    }

    public boolean is(Keyword keyword) {
        return current == Token.NAME && scanner.symbol == keyword.ordinal();
    }

    public boolean accept(Token token) {
        if (current != token) {
            return false;
        }
        advance();
        return true;
    }

    public boolean accept(Keyword keyword) {
        return is(keyword) && accept(Token.NAME);
    }

    /** Insists on a token, and leaves it current. */
    public void require(Token token) {
        if (current != token) {
            throw unexpected(token.describe());
        }
    }

    public void expect(Token token) {
        require(token);
        advance();
    }

    public void expect(Keyword keyword) {
        if (!accept(keyword)) {
            throw unexpected("'" + keyword.text() + "'");
        }
    }

    /** Takes a name, and gives its symbol. */
    public int name() {
        int symbol = scanner.symbol;
        expect(Token.NAME);
        return symbol;
    }

    public long integer() {
        long value = scanner.integer;
        expect(Token.INTEGER);
        return value;
    }

    public String string() {
        String text = scanner.lastString();
        expect(Token.STRING);
        return text;
    }

    double real() {
        double value = scanner.real;
        expect(Token.FLOAT);
        return value;
    }

    /** Passes over the arguments in parentheses that follow, if any, however deeply they nest. */
    public void skipArguments() {
        if (!accept(Token.OPEN_PAREN)) {
            return;
        }
        for (long depth = 1; depth > 0; advance()) {
            if (current == Token.SEMICOLON || current == Token.END) {
                throw unexpected("')'");
            }
            depth += current == Token.OPEN_PAREN ? 1 : current == Token.CLOSE_PAREN ? -1 : 0;
        }
    }

    /** Passes over one annotation, whose {@code ::} has been taken. */
    public void skipAnnotation() {
        if (!accept(Token.STRING)) {
            expect(Token.NAME);
            skipArguments();
        }
    }

    public IllegalArgumentException unexpected(String expected) {
        String found = switch (current) {
            case NAME -> "'" + symbols.text(scanner.symbol) + "'";
            case INTEGER -> "the integer " + scanner.integer;
            case END -> "the end of the file; is it truncated?";
            default -> current.describe();
        };
        return new IllegalArgumentException("expected " + expected + ", but found " + found);
    }
}
