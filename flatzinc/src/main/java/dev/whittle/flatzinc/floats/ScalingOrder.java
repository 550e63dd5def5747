package dev.whittle.flatzinc.floats;

import static java.util.Objects.requireNonNull;

import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import dev.whittle.flatzinc.floats.FloatConstraint.Comparison;
import dev.whittle.flatzinc.floats.FloatConstraint.Control;
import dev.whittle.flatzinc.floats.FloatConstraint.Function;
import dev.whittle.flatzinc.floats.FloatConstraint.Sign;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Scales floats in the order of their dependencies, by Kahn's topological sort. A float is ready once a function, an
 * equation or a complete set of cases gives its value from floats that are scaled. The file's {@code defines_var}
 * annotations are only hints, and play no part.
 */
final class ScalingOrder {
    private final ModelBuilder model;
    private final SumScaler sums;
    private final FunctionScaler functions;
    private final List<Item> items = new ArrayList<>();
    private final Map<FloatOperand, List<Item>> waitingFor = new HashMap<>();
    private final Deque<Item> due = new ArrayDeque<>();
    private final Map<FloatOperand, List<Item>> cases = new HashMap<>();
    private final Set<FloatOperand> withNewCases = new LinkedHashSet<>();
    private @Nullable CaseProver prover;
    private @Nullable Item current;

    /** A constraint item of the file. */
    static final class Item {
        final String name;
        final long line;
        final FloatConstraint constraint;

        /** The float that it was to scale, for a message. */
        @Nullable
        FloatOperand target;

        private int unscaledInputs;
        private boolean posted;

        private Item(String name, long line, FloatConstraint constraint) {
            this.name = name;
            this.line = line;
            this.constraint = constraint;
        }
    }

    ScalingOrder(ModelBuilder model, ScaledDomains domains) {
        this.model = model;
        sums = new SumScaler(model, domains);
        functions = new FunctionScaler(model, domains, sums);
    }

    void add(String name, long line, FloatConstraint constraint) {
        items.add(new Item(name, line, constraint));
    }

    boolean isEmpty() {
        return items.isEmpty();
    }

    /** The item at which {@link #run} threw an {@link IllegalArgumentException}. */
    Item failedItem() {
        return requireNonNull(current);
    }

    /** Scales every float that can be, and posts every constraint on those. */
    void run() {
        items.forEach(this::register);
        while (!due.isEmpty() || !withNewCases.isEmpty()) {
            if (due.isEmpty()) {
                FloatOperand target = withNewCases.iterator().next();
                withNewCases.remove(target);
                tryCases(target);
            } else {
                visit(due.remove());
            }
        }
        // Comparisons come last, when the stated bounds of every float have narrowed the integers.
        for (Item item : items) {
            if (!item.posted && item.unscaledInputs == 0 && item.constraint instanceof Comparison comparison) {
                current = item;
                sums.post(comparison);
            }
        }
    }

    private void register(Item item) {
        for (FloatOperand input : item.constraint.inputs()) {
            if (!input.isScaled()) {
                item.unscaledInputs++;
                waitingFor.computeIfAbsent(input, unscaled -> new ArrayList<>()).add(item);
            }
        }
        offer(item);
    }

    private void offer(Item item) {
        if (item.unscaledInputs == (item.constraint instanceof Function ? 0 : 1)) {
            due.add(item);
        }
    }

    private void visit(Item item) {
        current = item;
        if (item.constraint instanceof Function function) {
            boolean fresh = !function.result().isScaled();
            item.target = function.result();
            functions.post(function);
            if (fresh) {
                release(function.result());
            }
        } else if (item.unscaledInputs == 1 && item.constraint instanceof Comparison comparison) {
            FloatOperand unknown = comparison.inputs().stream()
                    .filter(input -> !input.isScaled())
                    .findFirst()
                    .orElseThrow();
            if (comparison.sum().canBeSolvedFor(unknown)) {
                solve(item, comparison, unknown);
            }
        }
    }

    private void solve(Item item, Comparison comparison, FloatOperand unknown) {
        Control control = comparison.control();
        if (control == null && comparison.sign() == Sign.ZERO) {
            item.target = unknown;
            item.posted = true;
            sums.define(unknown, comparison.sum().solvedFor(unknown));
            release(unknown);
        } else if (control != null && isCase(comparison.sign(), control)) {
            cases.computeIfAbsent(unknown, first -> new ArrayList<>()).add(item);
            withNewCases.add(unknown);
        }
    }

    /** Whether one value of the control implies the equation. */
    private static boolean isCase(Sign sign, Control control) {
        return sign == Sign.ZERO || (sign == Sign.NOT_ZERO && control.reification() == Reification.EQUIVALENT);
    }

    private void tryCases(FloatOperand target) {
        if (target.isScaled()) {
            return;
        }
        List<Item> known = requireNonNull(cases.get(target));
        List<Comparison> equations =
                known.stream().map(item -> (Comparison) item.constraint).toList();
        List<CaseProver.Literal> conditions = equations.stream()
                .map(each ->
                        CaseProver.Literal.of(requireNonNull(each.control()).variable(), each.sign() == Sign.ZERO))
                .toList();
        if (prover == null) {
            prover = new CaseProver(model.build());
        }
        if (prover.provesOneOf(conditions)) {
            current = known.get(0);
            current.target = target;
            sums.defineByCases(target, equations);
            known.forEach(item -> item.posted = true);
            release(target);
        }
    }

    private void release(FloatOperand scaled) {
        for (Item item : waitingFor.getOrDefault(scaled, List.of())) {
            item.unscaledInputs--;
            offer(item);
        }
    }
}
