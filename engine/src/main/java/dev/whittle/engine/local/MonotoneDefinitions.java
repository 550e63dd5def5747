package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Objective;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Defines variables that only inequalities hold back, by the argument of dual fixing: such a variable may as well go as
 * far as they let it. One kind is the control of a half reification, which is true whenever it can be. The other is a
 * penalty, a term of the objective that is as small as its inequalities allow.
 */
final class MonotoneDefinitions {
    private final GraphDraft draft;
    private final InvariantGraphBuilder builder;
    private final List<LinearCondition> conditions;
    private final BitSet used = new BitSet();

    /** The variables that an open condition keeps from rising, and from falling. */
    private final BitSet upLocked = new BitSet();

    private final BitSet downLocked = new BitSet();

    private final BitSet controls = new BitSet();

    /** How often each variable occurs outside the conditions that are still open. */
    private final int[] otherOccurrences;

    /** The direction in which the objective pushes each of its terms, or 0. */
    private final int[] pushes;

    /** The conditions are those that define nothing yet. */
    MonotoneDefinitions(GraphDraft draft, List<LinearCondition> conditions, List<Constraint> constraints) {
        this.draft = draft;
        this.conditions = conditions;
        builder = draft.builder;
        otherOccurrences = new int[draft.domains.length];
        pushes = new int[draft.domains.length];
        Set<Constraint> open = Collections.newSetFromMap(new IdentityHashMap<>());
        for (LinearCondition c : conditions) {
            open.add(c.source());
            for (int term = 0; term < c.variables().length; term++) {
                if (c.locks(term, 1)) {
                    upLocked.set(c.variables()[term]);
                }
                if (c.locks(term, -1)) {
                    downLocked.set(c.variables()[term]);
                }
            }
            if (!c.isPlain()) {
                controls.set(c.control());
            }
        }
        for (Constraint constraint : constraints) {
            if (!open.contains(constraint)) {
                for (int variable : draft.scopeOf(constraint)) {
                    otherOccurrences[variable]++;
                }
            }
        }
    }

    /** Defines what it can, and returns the conditions that are left. */
    List<LinearCondition> define(@Nullable Objective objective, Map<Integer, LinearCondition> sums) {
        if (objective != null) {
            push(objective, sums);
            definePenalties();
        }
        defineControls();
        return IntStream.range(0, conditions.size())
                .filter(index -> !used.get(index))
                .mapToObj(conditions::get)
                .toList();
    }

    /** Follows the objective down through the sums that define it and serve nothing else. */
    private void push(Objective objective, Map<Integer, LinearCondition> sums) {
        IntList due = new IntList();
        int root = objective.variable();
        if (otherOccurrences[root] == (sums.containsKey(root) ? 1 : 0)) {
            pushes[root] = objective.maximize() ? 1 : -1;
            due.add(root);
        }
        while (!due.isEmpty()) {
            int parent = due.removeLast();
            boolean isLocked = controls.get(parent) || (pushes[parent] > 0 ? upLocked : downLocked).get(parent);
            LinearCondition sum = isLocked ? null : sums.get(parent);
            long own = sum == null ? 0 : sum.coefficients()[termOf(sum, parent)];
            for (int term = 0; sum != null && term < sum.variables().length; term++) {
                int variable = sum.variables()[term];
                if (pushes[variable] == 0
                        && sum.coefficients()[term] != 0
                        && otherOccurrences[variable] == (sums.containsKey(variable) ? 2 : 1)) {
                    pushes[variable] = -pushes[parent] * Long.signum(own) * Long.signum(sum.coefficients()[term]);
                    due.add(variable);
                }
            }
        }
    }

    /** A variable is a penalty if its conditions all oppose the objective, and none of them holds another like it. */
    private void definePenalties() {
        BitSet candidates = new BitSet();
        for (int variable = 0; variable < pushes.length; variable++) {
            candidates.set(
                    variable, pushes[variable] != 0 && draft.isFree(variable) && draft.domains[variable].isRange());
        }
        for (LinearCondition c : conditions) {
            for (int term = 0; term < c.variables().length; term++) {
                int variable = c.variables()[term];
                boolean isSolvable = Math.abs(c.coefficients()[term]) == 1 || draft.isBoolean(variable);
                if (candidates.get(variable)
                        && !(c.isPlain()
                                && c.allowed().rangeCount() == 1
                                && isSolvable
                                && c.locks(term, pushes[variable])
                                && !c.locks(term, -pushes[variable]))) {
                    candidates.clear(variable);
                }
            }
        }
        candidates.andNot(controls);
        BitSet rivals = new BitSet();
        Map<Integer, IntList> byPenalty = new LinkedHashMap<>();
        for (int index = 0; index < conditions.size() && !candidates.isEmpty(); index++) {
            int[] held = IntStream.of(conditions.get(index).variables())
                    .filter(candidates::get)
                    .toArray();
            if (held.length == 1) {
                byPenalty.computeIfAbsent(held[0], variable -> new IntList()).add(index);
            } else {
                IntStream.of(held).forEach(rivals::set);
            }
        }
        byPenalty.forEach((variable, indices) -> {
            if (!rivals.get(variable)) {
                add(variable, indices, own -> penalty(variable, own));
            }
        });
    }

    private void defineControls() {
        Map<Integer, IntList> byControl = new LinkedHashMap<>();
        for (int index = 0; index < conditions.size(); index++) {
            int control = conditions.get(index).control();
            if (control != LinearCondition.ALWAYS && draft.isFree(control) && mayRise(control)) {
                byControl.computeIfAbsent(control, variable -> new IntList()).add(index);
            }
        }
        byControl.forEach((control, indices) -> add(control, indices, this::allHold));
    }

    private boolean mayRise(int variable) {
        return !upLocked.get(variable)
                && (pushes[variable] == 0 ? otherOccurrences[variable] == 0 : pushes[variable] > 0);
    }

    private void add(int variable, IntList indices, Function<List<LinearCondition>, NodeSum> value) {
        List<LinearCondition> own = new ArrayList<>();
        List<Constraint> sources = new ArrayList<>();
        IntList inputs = new IntList();
        for (int index : indices.toArray()) {
            used.set(index);
            own.add(conditions.get(index));
            sources.add(conditions.get(index).source());
            for (int input : conditions.get(index).variables()) {
                if (input != variable || !conditions.get(index).isPlain()) {
                    inputs.add(input);
                }
            }
        }
        draft.add(new GraphDraft.Equation(
                variable, inputs.toArray(), () -> value.apply(own), () -> own.forEach(draft::require), sources));
    }

    private NodeSum allHold(List<LinearCondition> implied) {
        NodeSum count = new NodeSum();
        for (LinearCondition c : implied) {
            count.add(1, draft.holds(c));
        }
        return implied.size() == 1 ? count : builder.test(count, implied.size(), Values.MAX);
    }

    /** The best value that the inequalities allow. If even the worst is too good for one, that is a violation. */
    private NodeSum penalty(int variable, List<LinearCondition> inequalities) {
        IntSet domain = draft.domains[variable];
        int push = pushes[variable];
        long best = push > 0 ? domain.max() : domain.min();
        long worst = push > 0 ? domain.min() : domain.max();
        List<NodeSum> limits = new ArrayList<>(List.of(NodeSum.constant(best)));
        NodeSum failures = new NodeSum();
        for (LinearCondition c : inequalities) {
            int term = termOf(c, variable);
            long coefficient = c.coefficients()[term];
            NodeSum others = draft.sum(c, term);
            if (draft.isBoolean(variable)) {
                draft.require(new NodeSum().add(1, others).add(coefficient * worst), c.allowed());
                failures.add(
                        1,
                        draft.test(others.add(coefficient * best), c.allowed()).not());
            } else {
                long side = (coefficient > 0) == (push > 0)
                        ? c.allowed().max()
                        : c.allowed().min();
                limits.add(new NodeSum().add(coefficient, NodeSum.constant(side).minus(others)));
            }
        }
        if (!draft.isBoolean(variable)) {
            return draft.greatest(limits, -push);
        }
        NodeSum isForced = inequalities.size() == 1 ? failures : builder.test(failures, 1, Values.MAX);
        return push > 0 ? isForced.not() : isForced;
    }

    private static int termOf(LinearCondition c, int variable) {
        int term = 0;
        while (c.variables()[term] != variable) {
            term++;
        }
        return term;
    }
}
