package dev.whittle.flatzinc.syntax;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads expressions, to a depth of {@link InputLimits#NESTING}. */
public final class ExpressionParser {
    private static final int SHARED_INTEGERS = 1 << 12;
    private static final int RECENT_RANGES = 1 << 8;

    private final Tokens tokens;
    private final Symbols symbols;

    // Tables repeat small numbers, and declarations repeat domains, by the million.
    private final Expression.@Nullable Int[] integers = new Expression.Int[SHARED_INTEGERS];
    private final Expression.@Nullable Ints[] ranges = new Expression.Ints[RECENT_RANGES];

    /** The elements so far of all the lists that are open. */
    private Expression[] pending = new Expression[64];

    private int pendingCount;
    private int depth;
    private boolean inAnnotation;

    public ExpressionParser(Tokens tokens, Symbols symbols) {
        this.tokens = tokens;
        this.symbols = symbols;
    }

    /** An expression in which every name has been declared. */
    public Expression read() {
        return switch (tokens.current()) {
            case NAME -> named(tokens.name());
            case INTEGER -> integerOrRange(tokens.integer());
            case OPEN_BRACKET -> new Expression.Array(list(Token.OPEN_BRACKET, Token.CLOSE_BRACKET));
            case OPEN_BRACE -> set();
            case FLOAT -> floatOrRange(tokens.real());
            case STRING -> new Expression.Text(tokens.string());
            default -> throw tokens.unexpected("an expression");
        };
    }

    /** An expression in which a name that has not been declared is an annotation. */
    public Expression readAnnotation() {
        inAnnotation = true;
        Expression annotation = read();
        inAnnotation = false;
        return annotation;
    }

    /** Expressions in parentheses. */
    public Expression[] readArguments() {
        return list(Token.OPEN_PAREN, Token.CLOSE_PAREN);
    }

    private Expression named(int symbol) {
        if (inAnnotation && tokens.is(Token.OPEN_PAREN)) {
            return new Expression.Annotation(symbols.text(symbol), List.of(readArguments()));
        }
        Expression meaning = symbols.meaning(symbol);
        if (meaning != null) {
            return tokens.accept(Token.OPEN_BRACKET) ? element(symbol, meaning) : meaning;
        }
        if (inAnnotation) {
            return new Expression.Annotation(symbols.text(symbol), List.of());
        }
        throw new IllegalArgumentException(symbols.text(symbol) + " has not been declared");
    }

    /** {@code a[3]}, as FlatZinc 1 wrote it. */
    private Expression element(int symbol, Expression meaning) {
        long index = tokens.integer();
        if (!(meaning instanceof Expression.NamedArray array) || index < 1 || index > array.elements().length) {
            throw new IllegalArgumentException(symbols.text(symbol) + " has no element " + index);
        }
        tokens.expect(Token.CLOSE_BRACKET);
        return array.elements()[(int) index - 1];
    }

    private Expression integerOrRange(long value) {
        if (tokens.accept(Token.DOTS)) {
            return range(value, tokens.integer());
        }
        int slot = (int) value & (SHARED_INTEGERS - 1);
        Expression.Int known = integers[slot];
        if (known == null || known.value() != value) {
            known = new Expression.Int(value);
            integers[slot] = known;
        }
        return known;
    }

    private Expression range(long first, long last) {
        int slot = (int) (31 * first + last) & (RECENT_RANGES - 1);
        Expression.Ints known = ranges[slot];
        if (known == null || known.first() != first || known.last() != last) {
            known = new Expression.Ints(IntSet.range(first, last), first, last);
            ranges[slot] = known;
        }
        return known;
    }

    private Expression floatOrRange(double value) {
        return tokens.accept(Token.DOTS)
                ? new Expression.Floats(value, tokens.real(), List.of())
                : new Expression.Real(value);
    }

    private Expression set() {
        Expression[] members = list(Token.OPEN_BRACE, Token.CLOSE_BRACE);
        if (members.length == 0) {
            return range(1, 0);
        }
        if (members[0] instanceof Expression.Real) {
            return floats(members);
        }
        LongList values = new LongList();
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;
        for (Expression member : members) {
            if (!(member instanceof Expression.Int literal)) {
                throw new IllegalArgumentException("a set holds integer constants, not " + member.describe());
            }
            values.add(literal.value());
            first = Math.min(first, literal.value());
            last = Math.max(last, literal.value());
        }
        return new Expression.Ints(IntSet.of(values.toArray()), first, last);
    }

    private static Expression floats(Expression[] members) {
        for (Expression member : members) {
            if (!(member instanceof Expression.Real)) {
                throw new IllegalArgumentException("a set of floats holds float constants, not " + member.describe());
            }
        }
        return new Expression.Floats(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, List.of(members));
    }

    private Expression[] list(Token open, Token close) {
        if (++depth > InputLimits.NESTING) {
            throw new IllegalArgumentException(
                    "brackets nest more than " + InputLimits.NESTING + " deep, which is the limit");
        }
        tokens.expect(open);
        int start = pendingCount;
        while (!tokens.is(close)) {
            push(read());
            if (!tokens.accept(Token.COMMA) && !tokens.is(close)) {
                throw tokens.unexpected("',' or " + close.describe());
            }
        }
        tokens.advance();
        depth--;
        Expression[] elements = new Expression[pendingCount - start];
        InputLimits.requireCount(elements.length, "elements in one list");
        System.arraycopy(pending, start, elements, 0, elements.length);
        pendingCount = start;
        return elements;
    }

    private void push(Expression element) {
        if (pendingCount == pending.length) {
            InputLimits.requireCount(pendingCount, "elements in one list");
            pending = Arrays.copyOf(pending, 2 * pendingCount);
        }
        pending[pendingCount++] = element;
    }
}
