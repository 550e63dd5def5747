package dev.whittle.engine.learn;

import dev.whittle.engine.branch.Brancher;
import dev.whittle.engine.branch.RegretBrancher;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.share.SharedNames;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Lazy clause generation: each conflict is explained, learnt as a clause, and jumped back from. From one restart to the
 * next it branches either on the most active atoms or by a plain heuristic, such as the model's own search.
 */
public final class LearningSearch extends TrailedSearch {
    /** The share of activity rises to this, over so many conflicts without a better solution. */
    private static final double PROOF_ACTIVITY_SHARE = 0.9;

    private static final double SETTLING_CONFLICTS = 2000;

    private final SearchStrategy strategy;
    private final Brancher brancher;

    /** Of an optimistic search whose objective is a sum. */
    private final @Nullable RegretBrancher terms;

    private final ConflictAnalyzer analyzer;
    private final CoreExtractor cores;
    private final RestartPolicy restarts;
    private final Vivifier vivifier;
    private final RecentSubsumption subsumption;
    private final SplittableRandom random;

    private final ClauseSaver saver;
    private boolean hasRestored;
    private boolean byActivity;
    private boolean wasByActivity;
    /** The conflicts met by activity, less the share of all that should have been. */
    private double activityExcess;

    private long lastCutoff;
    private int lastImprovement;

    public LearningSearch(
            SearchSpace space, SharedContext shared, SearchStrategy strategy, long seed, Counters counters) {
        super(space, shared, strategy, seed, counters);
        this.strategy = strategy;
        brancher = newBrancher(strategy, seed);
        brancher.serveAsFallback();
        Objective objective = space.objective();
        RegretBrancher onTerms =
                strategy.optimistic() && objective != null ? new RegretBrancher(compiled(), objective, seed) : null;
        terms = onTerms != null && onTerms.hasTerms() ? onTerms : null;
        analyzer = new ConflictAnalyzer(state, trail, atoms, store, activity);
        cores = new CoreExtractor(state, trail, atoms, store);
        random = new SplittableRandom(seed);
        restarts = new RestartPolicy(strategy.restarts(), strategy.dynamicRestarts());
        vivifier = new Vivifier(state, trail, atoms, store, cores, exchange());
        subsumption = new RecentSubsumption(state, atoms, store);
        byActivity = strategy.activityShare() >= 1;
        saver = new ClauseSaver(space, state, trail, atoms, store);
        if (shared.clauses() != null) {
            shared.addLearner(literals -> new Knowledge(saveClauses(exchange().names(), literals), List.of(), null));
        }
    }

    /**
     * Seeks a solution in which the given atoms on the network's variables hold. What it learns rests on none of them,
     * and serves every later call. Once there is an incumbent, only better solutions count.
     *
     * <p>Elimination may have freed a hidden variable. So a refutation is always right, but a solution is sure to
     * meet only the assumptions on kept variables.
     *
     * @return {@code SOLUTION} if the state holds one; {@code EXHAUSTED} if there is none, and then {@link #core} says
     *     why; {@code PAUSED} if the work is spent, and then {@link #run} goes on
     */
    public Outcome solve(AtomList assumed, long work) {
        assume(assumed, 0);
        return run(Values.saturatedSum(state.work(), work));
    }

    /**
     * Right after {@code EXHAUSTED}, with no assumption allowed to drop: the ascending positions of assumptions that no
     * wanted solution meets together. They need not be a minimal set. There is none if nothing wanted exists at all.
     */
    public int[] core() {
        if (isImpossible()) {
            return new int[0];
        }
        Atom opposite = assumptions.atoms().get(assumptions.refuted()).negate();
        IntList levels = cores.levelsBehind(opposite.variable(), opposite.relation(), opposite.value());
        int[] core = new int[levels.size() + 1];
        for (int i = 0; i < levels.size(); i++) {
            core[i] = assumptions.positionAt(levels.get(levels.size() - 1 - i));
        }
        core[levels.size()] = assumptions.refuted();
        return core;
    }

    /** The first decision beyond the assumptions that is on a kept variable other than the objective, if there is one. */
    public @Nullable Atom firstKeptDecision() {
        for (int level = assumptions.level(); level < decisions.size(); level++) {
            int variable = decisions.variable(level);
            if (!space.network().isHidden(variable) && variable != space.objectiveVariable()) {
                return decisions.get(level);
            }
        }
        return null;
    }

    /** Tells the other searches that the assumptions of a {@link #core} do not hold together. */
    public void shareRefutation(int[] core) {
        List<Atom> clause = Arrays.stream(core)
                .mapToObj(at -> assumptions.atoms().get(at).negate())
                .toList();
        if (!clause.isEmpty()) {
            exchange().share(clause, 1);
        }
    }

    /** Whether the assumptions alone have fixed a variable that is fixed now. */
    public boolean followsFromAssumptions(int variable) {
        int entry = trail.entryOf(variable, Relation.EQUAL, state.min(variable));
        return entry < trail.endOfLevel(assumptions.level());
    }

    /** The root's bounds and the learnt clauses, best first, up to a number of literals. */
    public List<Nogood> saveClauses(SharedNames names, int literals) {
        return saver.save(names, literals, now());
    }

    /** The root's bounds on some variables. */
    public List<Nogood> saveBounds(BitSet variables, SharedNames names) {
        List<Nogood> bounds = new ArrayList<>();
        variables.stream().forEach(variable -> saver.addBounds(variable, names, bounds));
        return bounds;
    }

    /** At the root, takes saved clauses for its own, and goes on as if the best of them came from its last conflicts. */
    public void restoreClauses(List<Nogood> saved, SharedNames names) {
        int first = store.memorySize;
        exchange().restore(saved, names, now());
        int clauses = 0;
        for (int clause = first; clause < store.memorySize; clause = store.next(clause), clauses++) {
            for (int at = clause + ClauseStore.LITERALS; at < store.next(clause); at++) {
                activity.bump(store.memory[at]);
            }
            activity.decay();
        }
        reducer.noteSize();
        lastCutoff = shared.bounds().cutoff();
        lastImprovement = now() - Math.min(clauses, (int) SETTLING_CONFLICTS);
    }

    @Override
    void atRoot() {
        if (!hasRestored && !shared.restored().nogoods().isEmpty()) {
            hasRestored = true;
            restoreClauses(shared.restored().nogoods(), exchange().names());
        }
    }

    @Override
    boolean recover() {
        brancher.noteFailure(store.conflict() == ClauseStore.NO_CLAUSE ? state.culprit() : -1);
        if (!analyzer.analyze(assumptions.level(), now())) {
            giveUp();
            return false;
        }
        restarts.noteConflict(analyzer.glue());
        activityExcess += (byActivity ? 1 : 0) - activityShare();
        counters.increment(Counter.NOGOODS);
        if (analyzer.backjumpLevel() < trail.level() - 1) {
            counters.increment(Counter.BACKJUMPS);
        }
        backtrack(analyzer.backjumpLevel());
        if (terms != null) {
            terms.noteBacktrack();
        }
        IntList clause = analyzer.clause;
        int cause = Trail.DECISION;
        if (clause.size() > 1) {
            int stored = store.add(clause, analyzer.glue(), now());
            subsumption.add(stored, clause);
            cause = ClauseStore.causeOf(stored);
        }
        atoms.enforce(clause.get(0), cause);
        exchange().share(clause, analyzer.span());
        return true;
    }

    /** The longer the best solution stands, the more this is a proof, at which activity is better than the model's search. */
    private double activityShare() {
        if (shared.incumbent() == null || lastCutoff != shared.bounds().cutoff()) {
            lastCutoff = shared.bounds().cutoff();
            lastImprovement = now();
        }
        double settled = Math.min(1, (now() - lastImprovement) / SETTLING_CONFLICTS);
        return strategy.activityShare() + settled * Math.max(0, PROOF_ACTIVITY_SHARE - strategy.activityShare());
    }

    @Override
    boolean branch() {
        int literal = byActivity ? activity.best(atoms) : AtomTable.NONE;
        if (literal != AtomTable.NONE) {
            literal = inPhase(literal);
            decisions.add(atoms.variable(literal), atoms.relation(literal), atoms.value(literal));
        } else if (!byActivity || terms == null || !terms.decide(state, decisions)) {
            return branchBy(brancher);
        }
        takeLastDecision();
        return true;
    }

    /** The literal to decide, given the one of its atom that was last true. */
    private int inPhase(int saved) {
        int variable = atoms.variable(saved);
        Relation relation = atoms.relation(saved);
        if (variable == space.objectiveVariable()) {
            Relation worse =
                    Objects.requireNonNull(space.objective()).asGoodAs().opposite();
            return relation == worse || relation == Relation.EQUAL ? saved ^ 1 : saved;
        }
        if (compiled().isSpare(variable)) {
            return saved | 1; // it only bounds a cost from above, so its high values say nothing
        }
        int sign = terms == null ? 0 : terms.signOfCost(variable);
        if (sign != 0) {
            // Terms are optimistic and the rest conservative (Nadel, 2019), or each solution is barely better than the
            // last.
            long best = sign > 0 ? state.min(variable) : state.max(variable);
            return relation.holds(best, atoms.value(saved)) ? saved : saved ^ 1;
        }
        boolean againstGuide = strategy.followsIncumbent()
                && guide.knows(variable)
                && !relation.holds(guide.target(variable), atoms.value(saved));
        boolean noise = strategy.phaseNoise() > 0 && random.nextDouble() < strategy.phaseNoise();
        return againstGuide != noise ? saved ^ 1 : saved;
    }

    @Override
    boolean wantsRestart() {
        return restarts.isDue();
    }

    @Override
    boolean simplify() {
        if (vivifier.isDue(now())) {
            activity.savePhases(false);
            vivifier.run(now());
            activity.savePhases(true);
        }
        return trail.size() > 0;
    }

    @Override
    void afterCollection() {
        subsumption.forget();
    }

    /** The assumptions stay, and the decisions that are more active than the next would be (van der Tak et al., 2011). */
    @Override
    int restartLevel() {
        int next = byActivity && wasByActivity ? activity.best(atoms) : AtomTable.NONE;
        int level = assumptions.level();
        while (next != AtomTable.NONE
                && level < trail.level()
                && activity.score(decisionAt(level)) >= activity.score(next)) {
            level++;
        }
        return level;
    }

    private int decisionAt(int level) {
        return atoms.existingLiteral(decisions.variable(level), decisions.relation(level), decisions.value(level));
    }

    @Override
    void beforeRestart() {
        restarts.noteRestart();
        if (terms != null) {
            terms.restart();
        }
        wasByActivity = byActivity;
        byActivity = activityExcess < 0 || strategy.activityShare() >= 1;
        // The model's own search knows good values, so it is left to them now and then.
        boolean steered = strategy.followsIncumbent() && (byActivity || random.nextBoolean());
        brancher.steerBy(steered ? guide : null);
    }
}
