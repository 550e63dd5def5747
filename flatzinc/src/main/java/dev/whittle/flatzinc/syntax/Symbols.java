package dev.whittle.flatzinc.syntax;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each distinct name a number, its symbol, and knows what it has been declared as. */
public final class Symbols {
    private static final int INITIAL_CAPACITY = 1 << 10;
    private static final int RECENT_TEXTS = 1 << 10;

    private final Names names = new Names();

    // Chained hashing, in which links are symbols plus one. Generated names have neighbouring hashes, so a file that
    // uses them in order walks these arrays in order.
    private int[] buckets = new int[INITIAL_CAPACITY];
    private int[] links = new int[INITIAL_CAPACITY];
    private int[] hashes = new int[INITIAL_CAPACITY];
    private @Nullable Expression[] meanings = new Expression[INITIAL_CAPACITY];

    private final int[] recentSymbols = new int[RECENT_TEXTS];
    private final @Nullable String[] recentTexts = new String[RECENT_TEXTS];

    public Symbols() {
        for (Keyword keyword : Keyword.values()) {
            byte[] text = keyword.text().getBytes(US_ASCII);
            int hash = 0;
            for (byte character : text) {
                hash = extend(hash, character);
            }
            intern(text, 0, text.length, hash);
        }
        meanings[Keyword.FALSE.ordinal()] = new Expression.Bool(false);
        meanings[Keyword.TRUE.ordinal()] = new Expression.Bool(true);
    }

    public Names names() {
        return names;
    }

    /** The text of a name; usually the same string each time, as suits the names of constraints. */
    public String text(int symbol) {
        int slot = symbol & (RECENT_TEXTS - 1);
        String text = recentTexts[slot];
        if (text == null || recentSymbols[slot] != symbol) {
            text = names.text(symbol);
            recentSymbols[slot] = symbol;
            recentTexts[slot] = text;
        }
        return text;
    }

    public void declare(int symbol, Expression meaning) {
        if (Keyword.isReserved(symbol)) {
            throw new IllegalArgumentException("'" + text(symbol) + "' is a keyword, and cannot be declared");
        }
        if (meanings[symbol] != null) {
            throw new IllegalArgumentException(text(symbol) + " is declared twice");
        }
        meanings[symbol] = meaning;
    }

    /** For each Boolean variable that has a declaration of its own, the first name that means it. */
    public Map<Integer, String> booleanIdentifiers() {
        Map<Integer, String> identifiers = new HashMap<>();
        for (int symbol = 0; symbol < names.count(); symbol++) {
            if (meanings[symbol] instanceof Expression.BoolVariable known) {
                identifiers.putIfAbsent(known.variable(), names.text(symbol));
            }
        }
        return identifiers;
    }

    @Nullable
    Expression meaning(int symbol) {
        return meanings[symbol];
    }

    /** The hash of a name with one more character. That of no characters is 0. */
    static int extend(int hash, byte character) {
        return 131 * hash + character;
    }

    int intern(byte[] source, int from, int length, int hash) {
        for (int symbol = buckets[bucket(hash)] - 1; symbol >= 0; symbol = links[symbol] - 1) {
            if (hashes[symbol] == hash && names.is(symbol, source, from, length)) {
                return symbol;
            }
        }
        if (names.count() == hashes.length) {
            grow();
        }
        int symbol = names.add(source, from, length);
        hashes[symbol] = hash;
        link(symbol);
        return symbol;
    }

    private int bucket(int hash) {
        return hash & (buckets.length - 1);
    }

    private void link(int symbol) {
        int bucket = bucket(hashes[symbol]);
        links[symbol] = buckets[bucket];
        buckets[bucket] = symbol + 1;
    }

    private void grow() {
        int capacity = 2 * hashes.length;
        hashes = Arrays.copyOf(hashes, capacity);
        meanings = Arrays.copyOf(meanings, capacity);
        buckets = new int[capacity];
        links = new int[capacity];
        for (int symbol = 0; symbol < names.count(); symbol++) {
            link(symbol);
        }
    }
}
