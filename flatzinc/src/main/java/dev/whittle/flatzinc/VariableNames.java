package dev.whittle.flatzinc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.engine.domain.IntList;
import dev.whittle.flatzinc.syntax.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What to call a model's variables. A name that the modeller chose, such as {@code x[2,3]}, beats MiniZinc's own. */
public final class VariableNames {
    static final int NO_INDEX = -1;

    private static final int NO_SYMBOL = -1;
    private static final byte[] INTRODUCED = "X_INTRODUCED".getBytes(US_ASCII);

    private final Names names;
    private final IntList symbols = new IntList();

    /** The first symbol that meant each variable. */
    private final IntList declared = new IntList();

    private final IntList indices = new IntList();
    private final Map<Integer, List<Output.Dimension>> shapes;

    VariableNames(Names names) {
        this(names, new HashMap<>());
    }

    private VariableNames(Names names, Map<Integer, List<Output.Dimension>> shapes) {
        this.names = names;
        this.shapes = shapes;
    }

    /** An empty table for variables that are numbered apart, as floats are until they are scaled. */
    VariableNames sibling() {
        return new VariableNames(names, shapes);
    }

    /** Offers a variable the name that one has in a sibling. */
    void offerFrom(VariableNames sibling, int theirs, int variable) {
        offer(variable, sibling.symbols.get(theirs), sibling.indices.get(theirs));
    }

    public String of(int variable) {
        int symbol = variable < symbols.size() ? symbols.get(variable) : NO_SYMBOL;
        if (symbol == NO_SYMBOL) {
            return "#" + variable;
        }
        int index = indices.get(variable);
        return names.text(symbol) + (index == NO_INDEX ? "" : subscript(symbol, index));
    }

    /** The text with the modeller's name, or else a question mark, in the place of each that MiniZinc has introduced. */
    public String inUsersTerms(String text) {
        return Pattern.compile("X_INTRODUCED_\\d+_").matcher(text).replaceAll(found -> {
            byte[] identifier = found.group().getBytes(US_ASCII);
            for (int variable = 0; variable < declared.size(); variable++) {
                if (declared.get(variable) != NO_SYMBOL
                        && names.startsWith(declared.get(variable), identifier)
                        && !names.startsWith(symbols.get(variable), INTRODUCED)) {
                    return Matcher.quoteReplacement(of(variable));
                }
            }
            return "?";
        });
    }

    /** Notes that a name, or the element of it with this index from 0, means the variable. */
    void offer(int variable, int symbol, int index) {
        while (symbols.size() <= variable) {
            symbols.add(NO_SYMBOL);
            declared.add(NO_SYMBOL);
            indices.add(NO_INDEX);
        }
        int old = symbols.get(variable);
        if (old == NO_SYMBOL) {
            declared.set(variable, symbol);
        }
        if (old == NO_SYMBOL || (!names.startsWith(symbol, INTRODUCED) && names.startsWith(old, INTRODUCED))) {
            symbols.set(variable, symbol);
            indices.set(variable, index);
        }
    }

    void shape(int symbol, List<Output.Dimension> dimensions) {
        shapes.put(symbol, dimensions);
    }

    private String subscript(int symbol, int index) {
        List<Output.Dimension> dimensions = shapes.get(symbol);
        if (dimensions == null) {
            return "[" + (index + 1) + "]";
        }
        String[] coordinates = new String[dimensions.size()];
        long rest = index;
        for (int i = coordinates.length - 1; i >= 0; i--) {
            Output.Dimension dimension = dimensions.get(i);
            coordinates[i] = Long.toString(dimension.first() + rest % dimension.size());
            rest /= dimension.size();
        }
        return "[" + String.join(",", coordinates) + "]";
    }
}
