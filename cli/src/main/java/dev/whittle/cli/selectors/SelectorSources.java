package dev.whittle.cli.selectors;

import dev.whittle.cli.selectors.MiniZincText.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The files of a model, with each conjunct {@code C} of a constraint item rewritten to {@code selector -> (C)}. Lines keep
 * their numbers. A selector is marked with the conjunct's number, and labelled with the values of its loop variables and
 * its name.
 *
 * <p>Some constraints do not compile under an implication. So an item can be kept whole, or left to hold always.
 */
public final class SelectorSources {
    private static final Set<String> BOUNDING = Set.of("=", "==", "in", "<=", ">=", "<", ">");
    private static final Set<String> DEFINING = Set.of("=", "==");

    private final boolean namedOnly;
    private final Map<String, MiniZincText> texts = new LinkedHashMap<>();
    private final List<Item> items = new ArrayList<>();

    /** By their numbers, which stay. */
    private final List<Part> parts = new ArrayList<>();

    private final BitSet unused = new BitSet();
    private final BitSet fixed = new BitSet();

    /** The variables that are declared without bounds, and the floats. */
    private final Set<String> unbounded = new HashSet<>();

    private final Set<String> floats = new HashSet<>();

    private record Item(String file, MiniZincText text, Span span) {}

    private record Part(Item item, Conjunct conjunct) {
        List<String> words() {
            return item.text.words(conjunct.span());
        }

        int line() {
            return item.text.line(conjunct.span().from());
        }
    }

    /** If only named constraints get selectors, the others hold always. */
    public SelectorSources(boolean namedOnly) {
        this.namedOnly = namedOnly;
    }

    public void add(String file, byte[] content) {
        MiniZincText text = new MiniZincText(content);
        texts.put(file, text);
        for (Span span : text.items()) {
            if (text.is(span.from(), "constraint")) {
                Item item = new Item(file, text, span);
                items.add(item);
                ConjunctSplitter.split(text, span).stream()
                        .filter(conjunct -> !namedOnly || !conjunct.name().isEmpty())
                        .forEach(conjunct -> parts.add(new Part(item, conjunct)));
            } else {
                noteDeclaration(text, span);
            }
        }
    }

    /** The text of a file. The function gives the path by which to include a file, for the one that was written. */
    public byte[] rewritten(String file, UnaryOperator<String> includes) {
        MiniZincText text = Objects.requireNonNull(texts.get(file));
        Map<Integer, String> changes = new HashMap<>();
        for (Span item : text.items()) {
            String included = text.word(item.from() + 1);
            if (text.is(item.from(), "include") && included.matches("\".+\"")) {
                changes.put(item.from() + 1, '"' + includes.apply(included.substring(1, included.length() - 1)) + '"');
            } else if (text.is(item.from(), "constraint")
                    && text.is(ConjunctSplitter.whole(text, item).span().from(), "assume")) {
                changes.put(ConjunctSplitter.whole(text, item).span().from(), "forall");
            }
        }
        for (int number : conditional(part -> part.item.file.equals(file))) {
            Conjunct conjunct = parts.get(number).conjunct;
            int first = conjunct.span().from();
            int last = conjunct.span().to() - 1;
            String selector = "%s(%s, %s)[1]".formatted(SelectorLibrary.NEW_SELECTOR, number, labelOf(conjunct));
            changes.put(first, "(" + selector + " -> (" + changes.getOrDefault(first, text.word(first)));
            changes.put(last, changes.getOrDefault(last, text.word(last)) + "))");
        }
        return text.replacing(changes);
    }

    /**
     * The constraint of a selector.
     *
     * @param variables puts the user's names in the place of MiniZinc's own in a value
     */
    public SourceConstraint constraintOf(int number, String label, UnaryOperator<String> variables) {
        Part part = parts.get(number);
        List<String> names = part.conjunct.indices();
        String[] values = label.split("\t", names.size() + 1);
        Map<String, String> indices = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(names.size(), values.length - 1); i++) {
            indices.put(MiniZincText.decoded(names.get(i)), variables.apply(values[i]));
        }
        String name = values.length > names.size() ? variables.apply(values[names.size()]) : "";
        String text = MiniZincText.decoded(part.item.text.compact(withoutName(part)));
        return new SourceConstraint(part.item.file, part.line(), name, indices, text);
    }

    /** The conjuncts that were made to hold always. */
    public List<SourceConstraint> fixed() {
        return fixed.stream()
                .mapToObj(number -> constraintOf(number, "", value -> value))
                .toList();
    }

    /** Gives the items on this line one selector each, and says whether that changes anything. */
    public boolean keepWhole(String file, int line) {
        boolean changed = false;
        for (Item item : itemsAt(file, line)) {
            Conjunct whole = ConjunctSplitter.whole(item.text, item.span);
            int[] numbers = conditional(part -> part.item.equals(item));
            if (numbers.length > 0
                    && !parts.get(numbers[0]).conjunct.span().equals(whole.span())
                    && (!namedOnly || !whole.name().isEmpty())) {
                IntStream.of(numbers).forEach(unused::set);
                parts.add(new Part(item, whole));
                changed = true;
            }
        }
        return changed;
    }

    /** Makes the conjuncts that reach over this line hold always, and says whether there were any. */
    public boolean fixAt(String file, int line) {
        return fix(
                conditional(part -> part.item.file.equals(file) && covers(part.item.text, part.conjunct.span(), line)));
    }

    /**
     * Makes the conjuncts hold always that may define a float or bound an unbounded integer, and says whether there were
     * any. Plain comparisons go first.
     *
     * @param otherFloats names that count as floats, whatever their declarations show
     */
    public boolean fixDefinitions(boolean ofFloats, Collection<String> otherFloats) {
        Set<String> variables = new HashSet<>(ofFloats ? floats : unbounded);
        variables.addAll(otherFloats);
        Set<String> relations = ofFloats ? DEFINING : BOUNDING;
        Predicate<Part> suspect = part ->
                !Collections.disjoint(part.words(), variables) && !Collections.disjoint(part.words(), relations);
        return fix(conditional(
                        suspect.and(part -> Collections.disjoint(part.words(), ConjunctSplitter.WEAKER_THAN_AND))))
                || fix(conditional(suspect));
    }

    private boolean fix(int[] numbers) {
        IntStream.of(numbers).forEach(fixed::set);
        return numbers.length > 0;
    }

    private int[] conditional(Predicate<Part> wanted) {
        return IntStream.range(0, parts.size())
                .filter(number -> !unused.get(number) && !fixed.get(number) && wanted.test(parts.get(number)))
                .toArray();
    }

    private List<Item> itemsAt(String file, int line) {
        return items.stream()
                .filter(item -> item.file.equals(file) && covers(item.text, item.span, line))
                .toList();
    }

    private static boolean covers(MiniZincText text, Span span, int line) {
        return text.line(span.from()) <= line && line <= text.line(span.to() - 1);
    }

    private void noteDeclaration(MiniZincText text, Span item) {
        int colon = text.find(item, ":");
        int var = text.find(item, "var");
        if (var < colon && text.find(item, "=") == item.to()) {
            List<String> type = text.words(new Span(var, colon));
            if (type.stream().anyMatch(word -> word.matches("float|\\d+\\..*"))) {
                floats.add(text.word(colon + 1));
            } else if (type.contains("int")) {
                unbounded.add(text.word(colon + 1));
            }
        }
    }

    private static String labelOf(Conjunct conjunct) {
        return conjunct.indices().stream()
                        .map(index -> "show(" + index + ") ++ \"\\t\" ++ ")
                        .collect(Collectors.joining())
                + (conjunct.name().isEmpty() ? "\"\"" : conjunct.name());
    }

    private static Span withoutName(Part part) {
        Span span = part.conjunct.span();
        MiniZincText text = part.item.text;
        boolean named = text.is(span.to() - 2, "::") && text.word(span.to() - 1).startsWith("\"");
        return named ? new Span(span.from(), span.to() - 2) : span;
    }
}
