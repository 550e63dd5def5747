package dev.whittle.flatzinc;

import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.explain.Conditionals;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.CandidateFlatZinc.Candidate;
import dev.whittle.flatzinc.CandidateFlatZinc.Choice;
import dev.whittle.flatzinc.constraints.Operands;
import dev.whittle.flatzinc.constraints.Registry;
import dev.whittle.flatzinc.floats.FloatScaling;
import dev.whittle.flatzinc.syntax.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Takes those constraint items from the parser that an explanation may drop, and gives each a selector. */
final class CandidateCollector {
    private static final String HALF_REIFIED = "_imp";
    private static final int SHOWN_ELEMENTS = 8;

    private final Choice choice;
    private final ModelBuilder model;
    private final Operands operands;
    private final Registry registry;
    private final VariableNames names;
    private final Conditionals conditionals = new Conditionals();
    private final List<Candidate> candidates = new ArrayList<>();
    private final List<Candidate> fixed = new ArrayList<>();
    private final BitSet marked = new BitSet();

    CandidateCollector(Choice choice, ModelBuilder model, Operands operands, Registry registry, VariableNames names) {
        this.choice = choice;
        this.model = model;
        this.operands = operands;
        this.registry = registry;
        this.names = names;
    }

    /** Says whether it has taken the item. If not, the item holds always. */
    boolean take(String name, Expression[] arguments, Consistency consistency, String label, long line) {
        if (choice == Choice.MARKED) {
            return takeMarked(name, arguments, consistency);
        }
        if (name.equals(Assumed.PREDICATE)) {
            for (int assumed : Assumed.variablesIn(arguments, operands)) {
                int selector = requiring(assumed);
                candidates.add(new Candidate(selector, line, label, () -> "assume " + names.of(assumed)));
            }
            return true;
        }
        if (choice == Choice.NAMED && label.isEmpty()) {
            return false;
        }
        Supplier<String> text = () -> name + "(" + show(arguments) + ")";
        if (FloatScaling.isBuiltin(name)) {
            fixed.add(new Candidate(model.constant(1), line, label, text));
            return false;
        }
        int selector = model.variable(IntSet.BOOLEAN);
        conditionals.add(selector, registry.translate(name, arguments, consistency));
        candidates.add(new Candidate(selector, line, label, text));
        return true;
    }

    CandidateFlatZinc finish(FlatZinc flat) {
        return new CandidateFlatZinc(flat, conditionals, List.copyOf(candidates), List.copyOf(fixed));
    }

    private boolean takeMarked(String name, Expression[] arguments, Consistency consistency) {
        int last = arguments.length - 1;
        if (name.equals(CandidateFlatZinc.MARK) && last == 2 && arguments[last] instanceof Expression.Text label) {
            // MiniZinc fixes the selector of a constraint that it finds false.
            int given = operands.bool(arguments[0]);
            int selector = model.domain(given).isSingleton() || marked.get(given) ? requiring(given) : given;
            marked.set(selector);
            candidates.add(new Candidate(selector, operands.integer(arguments[1]), label.text(), () -> ""));
            return true;
        }
        if (name.endsWith(HALF_REIFIED) && last >= 0 && (name.startsWith("fzn_") || name.startsWith("whittle_"))) {
            String plain = name.substring(0, name.length() - HALF_REIFIED.length());
            conditionals.add(
                    operands.bool(arguments[last]),
                    registry.translate(plain, Arrays.copyOf(arguments, last), consistency));
            return true;
        }
        return false;
    }

    private int requiring(int condition) {
        int selector = model.variable(IntSet.BOOLEAN);
        model.add(new Clause(new int[] {condition}, new int[] {selector}));
        return selector;
    }

    private String show(Expression[] elements) {
        String shown =
                Arrays.stream(elements).limit(SHOWN_ELEMENTS).map(this::show).collect(Collectors.joining(", "));
        return elements.length > SHOWN_ELEMENTS ? shown + ", ..." : shown;
    }

    private String show(Expression expression) {
        if (expression instanceof Expression.Int constant) {
            return Long.toString(constant.value());
        } else if (expression instanceof Expression.Bool constant) {
            return Boolean.toString(constant.value());
        } else if (expression instanceof Expression.Real constant) {
            return Double.toString(constant.value());
        } else if (expression instanceof Expression.Ints set) {
            return set.values().toString();
        } else if (expression instanceof Expression.IntVariable known) {
            return names.of(known.variable());
        } else if (expression instanceof Expression.BoolVariable known) {
            return names.of(known.variable());
        } else if (expression instanceof Expression.Array || expression instanceof Expression.NamedArray) {
            return "[" + show(operands.elements(expression)) + "]";
        }
        return "...";
    }
}
