package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.flatzinc.Output;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Splits a flattened batch into the connected components of its samples, and solves each. Items are connected by
 * variables, and by a sample's label, which MiniZinc also leaves on constraints that have only constants.
 */
final class BatchComponents {
    private static final Pattern DECLARATION = Pattern.compile("(?:var|array|int|bool|set) [^:]*: (\\w+)");
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

    private final List<String> items;
    private final List<List<String>> words = new ArrayList<>();
    private final Map<String, Integer> declarations = new HashMap<>();

    /** The items that mention each variable, array of variables, or label. */
    private final Map<String, List<Integer>> mentions = new HashMap<>();

    private final Map<Sample, BitSet> components = new HashMap<>();

    BatchComponents(String flatZinc, List<Sample> samples) {
        items = flatZinc.lines()
                .filter(line -> line.startsWith("constraint")
                        || DECLARATION.matcher(line).lookingAt())
                .toList();
        samples.forEach(sample -> mentions.put(sample.label(), new ArrayList<>()));
        items.forEach(this::index);
        samples.forEach(sample -> components.put(sample, connectedTo(sample)));
    }

    /** Whether what belongs to no sample has no solution, as when MiniZinc itself finds one of them inconsistent. */
    boolean failsApartFromSamples() {
        BitSet rest = new BitSet();
        components.values().forEach(rest::or);
        rest.flip(0, items.size());
        return Enumeration.values(parse(rest).model(), new int[0], false).isEmpty();
    }

    /** The values of the sample's variables in its solutions, on which the copying and the learning network agree. */
    Set<List<Long>> solutions(Sample sample) {
        FlatZinc flat = parse(components.get(sample));
        int[] outputs = sample.outputs().stream()
                .flatMapToInt(array -> withoutSpare(flat, array))
                .toArray();
        Set<List<Long>> solutions = Enumeration.values(flat.model(), outputs, false);
        assertEquals(
                solutions,
                Enumeration.values(flat.model(), outputs, true),
                () -> "the network for learning differs: " + sample);
        return solutions;
    }

    private void index(String item) {
        int number = words.size();
        words.add(WORD.matcher(item).results().map(MatchResult::group).toList());
        Matcher declaration = DECLARATION.matcher(item);
        if (declaration.lookingAt()) {
            declarations.put(declaration.group(1), number);
            if (item.startsWith("var") || words.get(number).stream().anyMatch(mentions::containsKey)) {
                mentions.put(declaration.group(1), new ArrayList<>());
            }
        }
        words.get(number).stream()
                .filter(mentions::containsKey)
                .forEach(word -> mentions.get(word).add(number));
    }

    private BitSet connectedTo(Sample sample) {
        BitSet taken = new BitSet();
        Set<String> seen = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(sample.outputs());
        pending.add(sample.label());
        while (!pending.isEmpty()) {
            String word = pending.pop();
            if (mentions.containsKey(word) && seen.add(word)) {
                for (int item : mentions.get(word)) {
                    taken.set(item);
                    pending.addAll(words.get(item));
                }
            }
        }
        return taken;
    }

    /** These items, after the constants that they name. */
    private FlatZinc parse(BitSet component) {
        BitSet needed = (BitSet) component.clone();
        component.stream()
                .mapToObj(words::get)
                .flatMap(List::stream)
                .filter(declarations::containsKey)
                .forEach(name -> needed.set(declarations.get(name)));
        return FlatZinc.parse(
                needed.stream().mapToObj(items::get).collect(Collectors.joining("\n", "", "\nsolve satisfy;")));
    }

    private static IntStream withoutSpare(FlatZinc flat, String array) {
        Output output = flat.outputs().stream()
                .filter(candidate -> candidate.name().equals(array))
                .findAny()
                .orElseThrow();
        return IntStream.of(output.variables()).skip(1);
    }
}
