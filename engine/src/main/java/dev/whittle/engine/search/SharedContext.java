package dev.whittle.engine.search;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the portfolio members of one worker share: solutions, bounds and no-goods, with those still to be exported. */
public final class SharedContext {
    /** A member that has not read for longer than this misses the oldest no-goods, which costs only speed. */
    private static final int REMEMBERED_NOGOODS = 4096;

    private final Goal goal;
    private final @Nullable Objective objective;
    private final SearchSpace space;
    private final GlobalBounds bounds;
    private final Nogood[] recentNogoods = new Nogood[REMEMBERED_NOGOODS];
    /** By member, the searches for a witness that have paused, so that none undoes another's work. */
    private final Map<String, SolutionCompleter> pausedCompleters = new HashMap<>();

    private SolutionCompleter completer;
    private long nogoodCount;
    private boolean proved;
    private Supplier<@Nullable LpSolution> lpSolutions = () -> null;

    private List<Solution> newSolutions = new ArrayList<>();
    private List<Nogood> newNogoods = new ArrayList<>();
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

    /** The last solution of a linear relaxation in this thread, if there is one. Each call reads it anew. */
    public @Nullable LpSolution lpSolution() {
        return lpSolutions.get();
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

    /** Takes a no-good that holds in the whole tree. */
    public void offerNogood(Nogood nogood) {
        remember(nogood);
        newNogoods.add(nogood);
    }

    /** Notes that the whole tree holds nothing that is still wanted. */
    public void prove() {
        proofIsNew |= !proved;
        proved = true;
    }

    /** How many no-goods of several atoms there have been. */
    public long nogoodCount() {
        return nogoodCount;
    }

    /** The first of them that is still remembered. */
    public long oldestNogood() {
        return Math.max(0, nogoodCount - REMEMBERED_NOGOODS);
    }

    public Nogood nogood(long number) {
        return recentNogoods[(int) (number % REMEMBERED_NOGOODS)];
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
        for (Nogood nogood : imports.nogoods()) {
            remember(nogood);
        }
    }

    public Exports drain() {
        if (newCount == 0 && newBoundMember == null && !proofIsNew && newNogoods.isEmpty()) {
            return Exports.NONE;
        }
        OptionalLong bound = newBoundMember != null ? bounds.objective().bound() : OptionalLong.empty();
        Exports exports = new Exports(newSolutions, newCount, bound, newBoundMember, newNogoods, proofIsNew);
        newSolutions = new ArrayList<>();
        newNogoods = new ArrayList<>();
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

    private void remember(Nogood nogood) {
        if (nogood.atoms().size() == 1) {
            bounds.addUnit(nogood.atoms().get(0).negate());
        } else {
            recentNogoods[(int) (nogoodCount++ % REMEMBERED_NOGOODS)] = nogood;
        }
    }
}
