package dev.whittle.cluster.ledger;

import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Status;
import dev.whittle.cluster.protocol.Bulletin;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Solution;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the reports that count have established. It passes solutions on to the listener, up to the limit. */
final class Tally {
    private final Mission mission;
    private final Listener listener;
    private final Bulletin bulletin;
    private final List<Frontier> withheld = new ArrayList<>();
    private long solutions;
    private boolean proved;
    private @Nullable String foundBy;

    Tally(Mission mission, SearchProgress start, Listener listener) {
        this.mission = mission;
        this.listener = listener;
        bulletin = new Bulletin(mission.aim().objective());
        bulletin.new Member().relay(new Imports(start.incumbent(), start.bound(), List.of()));
        solutions = start.solutionCount();
    }

    Bulletin bulletin() {
        return bulletin;
    }

    /** Enters a node's findings, and returns the solutions that the listener is to get. */
    List<Solution> enter(Node node, Exports findings) {
        List<Solution> fresh = findings.solutions();
        if (mission.aim().goal() == Goal.COUNT) {
            solutions += findings.count();
        } else {
            fresh = withinLimit(mission.aim().goal() == Goal.BEST ? improving(node, fresh) : fresh);
        }
        if (node.reader.tighten(findings.bound())) {
            String message = node.name + " proves that no solution beats "
                    + bulletin.bound().orElseThrow();
            listener.event(new Event(Event.Kind.BOUND, node.name, message));
        }
        node.reader.post(findings.nogoods());
        proved |= findings.proved();
        return fresh;
    }

    /** Whether the rest of the tree no longer matters. */
    boolean isSettled() {
        return proved || bulletin.isClosed() || (mission.aim().isAnySolution() && bulletin.incumbent() != null);
    }

    boolean isAtLimit() {
        return solutions >= mission.solutionLimit() && !mission.aim().isAnySolution();
    }

    long solutions() {
        return solutions;
    }

    @Nullable
    String foundBy() {
        return foundBy;
    }

    /** The solutions that came after the limit, each as a region, so that a resumed run finds them again. */
    List<Frontier> withheld() {
        return withheld;
    }

    Status status(boolean exhausted) {
        boolean complete = (exhausted || isSettled()) && !isAtLimit();
        if (solutions == 0 && bulletin.incumbent() == null) {
            return complete ? Status.UNSATISFIABLE : Status.UNKNOWN;
        }
        if (!complete || mission.aim().isAnySolution()) {
            return Status.SATISFIED;
        }
        Objective objective = mission.aim().objective();
        if (objective == null) {
            return Status.ALL_SOLUTIONS;
        }
        long extreme = objective.maximize() ? Values.MAX : Values.MIN;
        return bulletin.incumbentValue().orElseThrow() == extreme ? Status.UNBOUNDED : Status.OPTIMAL;
    }

    private List<Solution> improving(Node node, List<Solution> found) {
        List<Solution> improving = node.reader.offer(found);
        if (!improving.isEmpty()) {
            foundBy = node.name;
        }
        return improving;
    }

    private List<Solution> withinLimit(List<Solution> found) {
        int wanted = (int) Math.max(0, Math.min(found.size(), mission.solutionLimit() - solutions));
        solutions += wanted;
        if (mission.aim().goal() == Goal.ALL) {
            for (Solution solution : found.subList(wanted, found.size())) {
                withheld.add(regionOf(solution));
            }
        }
        return found.subList(0, wanted);
    }

    private Frontier regionOf(Solution solution) {
        List<Atom> decisions = new ArrayList<>();
        for (int output : mission.outputs()) {
            decisions.add(new Atom(output, Relation.EQUAL, solution.values()[output]));
        }
        return new Frontier(decisions, new BitSet());
    }
}
