package dev.whittle.cli.selectors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.engine.domain.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A MiniZinc file as tokens, with its brackets paired. It knows no grammar and refuses nothing: that is left to
 * MiniZinc. Each character of the text stands for one byte, so any encoding that extends ASCII stays as it is.
 */
final class MiniZincText {
    private static final Pattern TOKEN = Pattern.compile(
            "(\\s++|%[^\\n]*+|/\\*.*?\\*/)|\\d++\\.\\d\\w*+|\\w++|'[^'\\n]*+'|<->|->|<-|\\\\/|/\\\\|::|[<>=!]=|[\\x80-\\xff]++|.",
            Pattern.DOTALL);
    private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}", "if", "endif");

    private final String text;
    private final List<String> words = new ArrayList<>();
    private final IntList starts = new IntList();

    /** For a token that opens brackets, the one that closes them; for any other, itself. */
    private final IntList partners = new IntList();

    /** The tokens from one up to, and without, another. */
    record Span(int from, int to) {
        boolean isEmpty() {
            return from >= to;
        }
    }

    MiniZincText(byte[] content) {
        text = new String(content, ISO_8859_1);
        Deque<Integer> open = new ArrayDeque<>();
        Matcher token = TOKEN.matcher(text);
        for (int at = 0, end;
                at < text.length() && token.region(at, text.length()).lookingAt();
                at = end) {
            end = text.charAt(at) == '"' ? endOfString(at) : token.end();
            if (token.start(1) < 0) {
                String word = text.substring(at, end);
                if (CLOSERS.containsKey(word)) {
                    open.push(words.size());
                } else if (!open.isEmpty() && word.equals(CLOSERS.get(words.get(open.element())))) {
                    partners.set(open.pop(), words.size());
                }
                partners.add(words.size());
                starts.add(at);
                words.add(word);
            }
        }
    }

    /** A string may hold expressions, as in {@code "a\(f("b"))"}. */
    private int endOfString(int start) {
        int depth = 0;
        int at = start + 1;
        while (at < text.length()) {
            char next = text.charAt(at);
            if (next == '"' && depth == 0) {
                return at + 1;
            } else if (next == '"') {
                at = endOfString(at);
            } else if (depth == 0) {
                depth = text.startsWith("\\(", at) ? 1 : 0;
                at += next == '\\' ? 2 : 1;
            } else {
                depth += next == '(' ? 1 : next == ')' ? -1 : 0;
                at++;
            }
        }
        return text.length();
    }

    List<Span> items() {
        return split(new Span(0, words.size()), ";");
    }

    /** The token, or nothing if there is none. */
    String word(int token) {
        return token >= 0 && token < words.size() ? words.get(token) : "";
    }

    boolean is(int token, String word) {
        return word(token).equals(word);
    }

    /** The token that follows this one, or the brackets that it opens. */
    int after(int token) {
        return token < words.size() ? partners.get(token) + 1 : token + 1;
    }

    /** What lies between the brackets that a token opens. */
    Span inside(int token) {
        return new Span(token + 1, after(token) - 1);
    }

    /** The tokens that no brackets enclose. */
    List<Integer> outermost(Span span) {
        return IntStream.iterate(span.from, token -> token < span.to, this::after)
                .boxed()
                .toList();
    }

    /** The first such token that is this word, or else the end. */
    int find(Span span, String word) {
        return outermost(span).stream()
                .filter(token -> is(token, word))
                .findFirst()
                .orElse(span.to);
    }

    /** The parts between such tokens, without the empty ones. */
    List<Span> split(Span span, String separator) {
        List<Span> parts = new ArrayList<>();
        int from = span.from;
        for (int token : outermost(span)) {
            if (is(token, separator)) {
                parts.add(new Span(from, token));
                from = token + 1;
            }
        }
        parts.add(new Span(from, span.to));
        parts.removeIf(Span::isEmpty);
        return parts;
    }

    List<String> words(Span span) {
        return words.subList(span.from, span.to);
    }

    /** On one line, without comments. */
    String compact(Span span) {
        StringBuilder line = new StringBuilder();
        for (int token = span.from; token < span.to; token++) {
            boolean apart = token > span.from && starts.get(token) > end(token - 1);
            line.append(apart ? " " : "").append(words.get(token).replace('\n', ' '));
        }
        return line.toString();
    }

    /** Counted from 1. */
    int line(int token) {
        return 1
                + (int) text.chars()
                        .limit(starts.get(token))
                        .filter(character -> character == '\n')
                        .count();
    }

    /** The file with other text in the place of some tokens. */
    byte[] replacing(Map<Integer, String> replacements) {
        StringBuilder changed = new StringBuilder();
        int copied = 0;
        for (Map.Entry<Integer, String> entry : new TreeMap<>(replacements).entrySet()) {
            changed.append(text, copied, starts.get(entry.getKey())).append(entry.getValue());
            copied = end(entry.getKey());
        }
        return changed.append(text, copied, text.length()).toString().getBytes(ISO_8859_1);
    }

    /** A part of the text as people read it. */
    static String decoded(String part) {
        String decoded = new String(part.getBytes(ISO_8859_1), UTF_8);
        return decoded.indexOf('\uFFFD') < 0 ? decoded : part;
    }

    private int end(int token) {
        return starts.get(token) + words.get(token).length();
    }
}
