package dev.whittle.engine.kernel;

/**
 * Narrows domains for one constraint. All threads share a propagator, so it has no mutable field: what it remembers
 * lies in the state's scratch words, and its working memory in a {@link Workspace}.
 *
 * <p>It must be right for any domains narrower than those it last saw, however much changed at once: a state from
 * another machine arrives with its scratch words as they were at first. Once its variables are fixed, it must return
 * {@link Status#FAILED} or {@link Status#SUBSUMED}. After a failure its scratch words may hold anything.
 */
public abstract class Propagator {
    /** Names every variable that the propagator reads or writes. */
    public abstract void subscribe(Subscriptions subscriptions);

    public abstract Status propagate(State state);

    public Priority priority() {
        return Priority.CONSTANT;
    }

    /**
     * Whether the constraint is existentially redundant for the variable: for every combination of the other variables'
     * values, its domain holds a support. Asked at a fixpoint, of an unfixed variable that occurs once in the scope.
     * A propagator that can say yes for many of its variables must answer without scanning them all.
     */
    public boolean isRedundantFor(State state, int variable) {
        return false;
    }

    /**
     * Lists the inequalities that it enforces on bounds just now, so that a cycle through it is found and not crawled
     * around. One whose variables are all narrow need not.
     */
    public void listInequalities(Domains domains, Inequalities listed) {}

    /**
     * Gives atoms that were true just before a pruning or failure, and that imply it together with the constraint.
     * The default, all that was known of the scope, is always sound.
     */
    public void explain(Explanation why) {
        why.wholeScope();
    }
}
