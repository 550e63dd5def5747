package dev.whittle.engine.solve;

import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.SharedBounds;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Searches the model as written for a little work, and only then the presolved one. In a new JVM, presolve takes about as
 * long as solving an easy model, and on a large one it would hold up the first solution.
 *
 * <p>The first search gives away no region and no clause. If it does not finish, its region is searched again from the
 * start, so every proof is made wholly without the job's reductions or wholly under them. It must be drained after each
 * step.
 */
public final class DeferredPresolveExplorer implements Explorer {
    /** Enough for the first turns of the tree and of clause learning. */
    private static final long LEAST_WORK = 3_000_000;

    private static final long WORK_PER_CONSTRAINT = 50;

    /** The explorer of the presolved model, which any thread may be preparing. */
    public interface Successor {
        boolean isReady();

        /** Whether another thread is presolving or compiling. */
        boolean isUnderWay();

        /** Prepares it, or waits for the thread that does. */
        Explorer get();
    }

    private final Successor successor;
    private final long workLimit;
    private final SharedBounds known;
    private Explorer current;
    private boolean switched;

    /** What the first search holds, until the switch. */
    private Region region = Region.ROOT;

    private Statistics before = Statistics.NONE;

    /** For the first thread of a job that seeks one solution or the best. The problem is not presolved. */
    public DeferredPresolveExplorer(Problem plain, Successor successor) {
        this(
                plain,
                successor,
                LEAST_WORK + WORK_PER_CONSTRAINT * plain.model().constraints().size());
    }

    DeferredPresolveExplorer(Problem plain, Successor successor, long workLimit) {
        this.successor = successor;
        this.workLimit = workLimit;
        known = new SharedBounds(plain.objective());
        current = plain.explorer(0);
    }

    @Override
    public void step() {
        if (!switched
                && (successor.isReady()
                        || (current.statistics().total(Counter.WORK) >= workLimit && !successor.isUnderWay()))) {
            switchOver();
        } else {
            current.step();
        }
    }

    @Override
    public boolean wantsRegion() {
        return current.wantsRegion();
    }

    @Override
    public boolean isIdle() {
        return current.isIdle();
    }

    @Override
    public void open(Region next) {
        region = new Region(next.decisions(), null); // a state fits the presolved network only
        current.open(switched ? next : region);
    }

    @Override
    public @Nullable Region split() {
        return switched ? current.split() : null;
    }

    @Override
    public @Nullable Frontier frontier() {
        Frontier frontier = current.frontier();
        return switched || frontier == null ? frontier : Frontier.of(region);
    }

    @Override
    public void abandon() {
        current.abandon();
    }

    @Override
    public void receive(Imports imports) {
        if (imports.incumbent() != null) {
            known.offer(imports.incumbent());
        }
        current.receive(switched ? imports : new Imports(imports.incumbent(), OptionalLong.empty(), List.of()));
    }

    /** The second search ignores an incumbent that the reductions rule out, and may then find worse solutions. */
    @Override
    public Exports drain() {
        Exports found = current.drain();
        if (found.isEmpty()) {
            return found;
        }
        List<Solution> better = new ArrayList<>();
        for (Solution solution : found.solutions()) {
            if (known.offer(solution)) {
                better.add(solution);
            }
        }
        List<Nogood> nogoods = switched ? found.nogoods() : List.of();
        return new Exports(
                better,
                better.size(),
                found.bound(),
                found.boundMember(),
                nogoods,
                found.proved(),
                switched ? found.refutations() : List.of());
    }

    @Override
    public Knowledge knowledge(int literals) {
        return switched ? current.knowledge(literals) : Knowledge.NONE;
    }

    @Override
    public Statistics statistics() {
        return switched ? before.plus(current.statistics()) : current.statistics();
    }

    private void switchOver() {
        Explorer next = successor.get();
        next.receive(new Imports(known.incumbent(), OptionalLong.empty(), List.of()));
        if (current.frontier() != null) {
            next.open(region);
        }
        before = current.statistics();
        current = next;
        switched = true;
    }
}
