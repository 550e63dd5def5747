package dev.whittle.engine.compile;

import dev.whittle.engine.constraint.parity.ParitySystems;
import dev.whittle.engine.domain.DisjointSets;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.VariableChoice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Lets constraints rewrite a model: it narrows domains, merges aliases and keeps the constraints that remain. */
final class ModelRewriter implements Rewriter {
    private final boolean learning;
    private final SearchPlan plan;
    private final List<IntSet> domains;
    /** A forest of aliases, in which each tree's root is its lowest variable and holds the domain. */
    private final DisjointSets aliases = new DisjointSets(0);

    private final Deque<Constraint> added = new ArrayDeque<>();
    private final List<Constraint> originalConstraints;
    private List<Constraint> constraints;
    private boolean failed;
    private boolean narrowed;

    ModelRewriter(Model model, boolean learning) {
        this.learning = learning;
        plan = model.search();
        domains = new ArrayList<>(model.variableCount());
        for (IntSet domain : model.domains()) {
            newVariable(domain);
        }
        constraints = model.constraints();
        originalConstraints = constraints;
    }

    /** Rewrites each constraint, and once more if that narrowed anything, since earlier ones may gain from it. */
    void run() {
        narrowed = false;
        rewriteAll();
        if (narrowed) {
            rewriteAll();
        }
    }

    /**
     * Does the rewriting that looks at several constraints together: views, and systems of parity equations. Neither
     * may change the order in which the model's own search finds solutions.
     */
    void combine() {
        if (failed) {
            return;
        }
        if (!learning && !isWeighed()) {
            OffsetViews.substitute(constraints, this);
        }
        constraints.addAll(ParitySystems.find(originalConstraints, this, learning || isStatic()));
    }

    boolean isWeighed() {
        for (Phase phase : plan.phases()) {
            switch (phase.variableChoice()) {
                case OCCURRENCE, MOST_CONSTRAINED, DOM_W_DEG, CONFLICT_HISTORY -> {
                    return !learning;
                }
                default -> {}
            }
        }
        return false;
    }

    /** Whether the order of solutions is the same however much is pruned. */
    private boolean isStatic() {
        for (Phase phase : plan.phases()) {
            boolean booleans = true;
            for (int variable : phase.variables()) {
                booleans &= domain(variable).max() - domain(variable).min() <= 1;
            }
            VariableChoice choice = phase.variableChoice();
            boolean inOrder = choice == VariableChoice.INPUT_ORDER || (booleans && choice == VariableChoice.FIRST_FAIL);
            boolean fromOneEnd = switch (phase.valueChoice()) {
                case MIN, MAX, SPLIT, REVERSE_SPLIT -> true;
                default -> false;
            };
            if (!inOrder || !fromOneEnd) {
                return false;
            }
        }
        return true;
    }

    List<Constraint> constraints() {
        return constraints;
    }

    List<Constraint> originalConstraints() {
        return originalConstraints;
    }

    void keepOnly(BitSet indices) {
        List<Constraint> kept = new ArrayList<>(indices.cardinality());
        for (int index = indices.nextSetBit(0); index >= 0; index = indices.nextSetBit(index + 1)) {
            kept.add(constraints.get(index));
        }
        constraints = kept;
    }

    int variableCount() {
        return domains.size();
    }

    boolean hasFailed() {
        return failed;
    }

    @Override
    public boolean isLearning() {
        return learning;
    }

    @Override
    public IntSet domain(int variable) {
        return domains.get(representative(variable));
    }

    @Override
    public int representative(int variable) {
        return aliases.root(variable);
    }

    @Override
    public void restrict(int variable, IntSet values) {
        int root = representative(variable);
        IntSet common = domains.get(root).intersect(values);
        if (common.isEmpty()) {
            failed = true;
        } else if (!common.equals(domains.get(root))) {
            domains.set(root, common);
            narrowed = true;
        }
    }

    @Override
    public void merge(int variable, int other) {
        int root = Math.min(representative(variable), representative(other));
        int child = Math.max(representative(variable), representative(other));
        if (root != child) {
            restrict(root, domains.get(child));
            aliases.merge(child, root);
            narrowed = true;
        }
    }

    @Override
    public int newVariable(IntSet domain) {
        failed |= domain.isEmpty();
        domains.add(domain.isEmpty() ? IntSet.of(0) : domain);
        return aliases.add();
    }

    @Override
    public void add(Constraint constraint) {
        added.add(constraint);
    }

    @Override
    public void fail() {
        failed = true;
    }

    private void rewriteAll() {
        List<Constraint> remaining = new ArrayList<>(constraints.size());
        for (Constraint original : constraints) {
            for (Constraint next = original; next != null && !failed; next = added.poll()) {
                if (!next.rewrite(this)) {
                    remaining.add(next);
                }
            }
        }
        constraints = failed ? List.of() : remaining;
    }
}
