package dev.whittle.engine.search;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.share.ClausePool;
import dev.whittle.engine.share.KnowledgeMerger;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the portfolio members of one worker share: solutions, bounds and no-goods, with those still to be exported. */
public final class SharedContext {
    private final Goal goal;
    private final @Nullable Objective objective;
    private final SearchSpace space;
    private final GlobalBounds bounds;
    private final ClausePool clauses = new ClausePool();
    private final ClausePool.Subscriber otherWorkers = clauses.subscribe();
    /** By member, the searches for a witness that have paused, so that none undoes another's work. */
    private final Map<String, SolutionCompleter> pausedCompleters = new HashMap<>();

    private SolutionCompleter completer;
    private boolean sharesClauses;
    private final List<IntFunction<Knowledge>> learners = new ArrayList<>();
    private Knowledge restored = Knowledge.NONE;
    private boolean proved;
    private long work;
    private @Nullable Supplier<@Nullable LpSolution> lpSolutions;

    private List<Solution> newSolutions = new ArrayList<>();

    private List<Nogood> newRefutations = new ArrayList<>();
    private long newCount;
    /** The member that last tightened the bound, if one has since the last export. */
    private @Nullable String newBoundMember;

    private boolean proofIsNew;

    public SharedContext(SearchSpace space) {
        this.space = space;
        goal = space.settings().goal();
        objective = space.objective();
        completer = new SolutionCompleter(space);
        bounds = new GlobalBounds(objective);
    }

    public GlobalBounds bounds() {
        return bounds;
    }

    /** The best solution known, under {@link Goal#BEST}. */
    public @Nullable Solution incumbent() {
        return bounds.objective().incumbent();
    }

    public boolean optimises() {
        return objective != null;
    }

    /** The objective of the best solution known. */
    public OptionalLong incumbentValue() {
        return bounds.objective().incumbentValue();
    }

    /** The last solution of a linear relaxation in this thread, if there is one. Each call reads it anew. */
    public @Nullable LpSolution lpSolution() {
        return lpSolutions == null ? null : lpSolutions.get();
    }

    public void publishLpSolutions(Supplier<@Nullable LpSolution> source) {
        lpSolutions = source;
    }

    /** Whether no search can find anything that is still wanted. */
    public boolean isSettled() {
        return proved || (objective == null && incumbent() != null);
    }

    /** Whether solutions are completed and checked, rather than only counted. */
    public boolean keepsSolutions() {
        return goal != Goal.COUNT;
    }

    /**
     * Searches for a while for the values that a leaf leaves open, and says whether it is done. If so, {@link #offer}
     * must follow, and takes no long search.
     */
    public boolean prepare(Compiled source, State leaf, String member) {
        if (!keepsSolutions()) {
            return true;
        }
        completer = Objects.requireNonNullElse(pausedCompleters.remove(member), completer);
        if (completer.prepare(source, leaf)) {
            return true;
        }
        pausedCompleters.put(member, completer);
        completer = new SolutionCompleter(space);
        return false;
    }

    /** Whether exports wait that should not be held back. */
    public boolean hasUrgentExports() {
        return proofIsNew || (goal == Goal.BEST && newCount > 0);
    }

    /** Takes the solution at a leaf, and says whether it was wanted. */
    public boolean offer(Compiled source, State leaf, String member) {
        if (keepsSolutions()) {
            return keep(new Solution(completer.complete(source, leaf), member));
        }
        newCount++;
        return true;
    }

    /** Takes a solution of the presolved model, checks it against the user's, and says whether it was wanted. */
    public boolean offer(long[] values, String member) {
        return keep(new Solution(completer.restore(values), member));
    }

    /** Takes a value that no wanted solution beats, and says whether that is new. */
    public boolean offerBound(long bound, String member) {
        boolean tighter = bounds.tightenBound(bound);
        if (tighter) {
            newBoundMember = member;
        }
        proveIfBoundsMeet();
        return tighter;
    }

    /**
     * Lets its searches share clauses, with each other and with other workers. That is only for a context in which
     * they search the job's whole problem: in a subproblem, what they learn rests on its decisions.
     */
    public void shareClauses() {
        sharesClauses = true;
    }

    /** The pool of its searches' clauses, if they share any. */
    public @Nullable ClausePool clauses() {
        return sharesClauses ? clauses : null;
    }

    /** Takes a no-good of one atom that holds in the whole tree, for the searches that keep no clauses. */
    public void noteUnit(Nogood unit) {
        if (unit.fitsAnyNetwork()) {
            bounds.addUnit(unit.atoms().get(0).negate());
        }
    }

    /** Counts the work of its searches, by which rounds of sharing end. */
    public void noteWork(long done) {
        work += done;
        clauses.noteWork(done, 1);
    }

    /** The work of all its searches. */
    public long work() {
        return work;
    }

    /**
     * Takes decisions, in the model's variables, that no wanted solution meets together. Every region that contains
     * them is then closed, whoever holds it. Only a search of the whole problem under assumptions may say so.
     */
    public void offerRefutation(List<Atom> decisions) {
        newRefutations.add(new Nogood(List.copyOf(decisions)));
    }

    /** Adds a search whose knowledge, in a given number of literals, goes into checkpoints. It is kept for good. */
    public void addLearner(IntFunction<Knowledge> learner) {
        learners.add(learner);
    }

    /** The best of what its searches have learnt. */
    public Knowledge knowledge(int literals) {
        List<Knowledge> parts = new ArrayList<>(List.of(new Knowledge(clauses.units(), List.of(), null)));
        learners.forEach(learner -> parts.add(learner.apply(literals)));
        return KnowledgeMerger.merge(parts, literals);
    }

    /** What the run that this one resumes had learnt. */
    public Knowledge restored() {
        return restored;
    }

    /** Notes that the whole tree holds nothing that is still wanted. */
    public void prove() {
        proofIsNew |= !proved;
        proved = true;
    }

    public void receive(Imports imports) {
        Solution offered = imports.incumbent();
        if (offered != null && goal == Goal.BEST) {
            adopt(offered);
        }
        if (imports.bound().isPresent()) {
            bounds.tightenBound(imports.bound().getAsLong());
            proveIfBoundsMeet();
        }
        if (!imports.restored().isEmpty()) {
            restored = imports.restored();
            restored.nogoods().stream().filter(nogood -> nogood.size() == 1).forEach(this::noteUnit);
        }
        for (Nogood nogood : imports.nogoods()) {
            if (otherWorkers.forward(nogood) && nogood.size() == 1) {
                noteUnit(nogood);
            }
        }
    }

    public Exports drain() {
        List<Nogood> newNogoods = otherWorkers.read();
        if (newCount == 0
                && newBoundMember == null
                && !proofIsNew
                && newNogoods.isEmpty()
                && newRefutations.isEmpty()) {
            return Exports.NONE;
        }
        OptionalLong bound = newBoundMember != null ? bounds.objective().bound() : OptionalLong.empty();
        Exports exports =
                new Exports(newSolutions, newCount, bound, newBoundMember, newNogoods, proofIsNew, newRefutations);
        newRefutations = new ArrayList<>();
        newSolutions = new ArrayList<>();

        newCount = 0;
        newBoundMember = null;
        proofIsNew = false;
        return exports;
    }

    private boolean keep(Solution solution) {
        if (goal == Goal.BEST && !adopt(solution)) {
            return false;
        }
        newSolutions.add(solution);
        newCount++;
        return true;
    }

    private boolean adopt(Solution solution) {
        boolean better = bounds.offer(solution);
        proveIfBoundsMeet();
        return better;
    }

    private void proveIfBoundsMeet() {
        if (bounds.leavesNothing()) {
            prove();
        }
    }
}
