package dev.whittle.cluster.coordinator;

import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.Traffic;
import dev.whittle.cluster.ledger.LoadBalancer;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.ParentAddress;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.engine.work.Frontier;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What users see of a solve: its events, and its progress with each node's share. */
final class ProgressTeller {
    private final Listener listener;
    private final WorkerIndices workerIndices;
    private Traffic ownTraffic = Traffic.NONE;

    ProgressTeller(Listener listener, WorkerIndices workerIndices) {
        this.listener = listener;
        this.workerIndices = workerIndices;
    }

    /** Once the solve has finished, the best solution is the bound. */
    Progress progress(SearchProgress snapshot, LoadBalancer nodes, JobResults results, boolean finished, long now) {
        double left = 0;
        for (Frontier frontier : snapshot.frontiers()) {
            left += frontier.share();
        }
        Traffic traffic = ownTraffic;
        List<NodeProgress> perNode = new ArrayList<>();
        for (Participant node : nodes.all()) {
            traffic = traffic.plus(node.children().traffic());
            int threads = workerIndices.of(node).length;
            perNode.add(
                    new NodeProgress(node.name(), threads, node.busyWorkers(), node.isPresent(), node.statistics()));
        }
        OptionalLong objective = nodes.bounds().incumbentValue();
        OptionalLong bound = finished && objective.isPresent() ? objective : snapshot.bound();
        return new Progress(
                Duration.ofNanos(now),
                results.solutionsWithinLimit(),
                snapshot.incumbent(),
                results.foundBy(),
                objective,
                bound,
                bound.equals(snapshot.bound()) ? results.boundSource() : null,
                Math.max(0, 1 - left),
                List.copyOf(perNode),
                snapshot.statistics(),
                traffic);
    }

    void noteHandover(Participant donor, Participant taker, Subproblem subproblem) {
        String form = "decisions";
        if (subproblem.state() instanceof Subproblem.Packed state) {
            ownTraffic = ownTraffic.plus(new Traffic(1, state.bytes().length, state.wholeBytes()));
            form = "a state of " + state.bytes().length + " bytes";
        }
        String region = "a region at depth " + subproblem.frontier().depth();
        tell(
                SolveEvent.Kind.HANDED_OVER,
                taker,
                donor.name() + " hands " + taker.name() + " " + region + ", as " + form);
    }

    void noteMove(Participant child, boolean unreachable, @Nullable ParentAddress parent) {
        String fate = unreachable ? " cannot reach" : " has lost";
        String next = parent == null ? "the coordinator" : parent.address();
        tell(
                SolveEvent.Kind.LINKED,
                child,
                "worker " + child.name() + fate + " its parent, and now reports to " + next);
    }

    /** @param missing how many more nodes must be ready before the search starts */
    void noteDeparture(SolveEvent.Kind kind, Participant node, String fate, boolean heldWork, int missing) {
        String consequence = heldWork ? "; its work goes to the others" : "";
        if (missing > 0) {
            consequence = "; the search will not start until " + missing + " more "
                    + (missing == 1 ? "worker is" : "workers are") + " ready";
        }
        tell(kind, node, "worker " + node.name() + " " + fate + consequence);
    }

    void tell(SolveEvent.Kind kind, Participant node, String message) {
        listener.event(new SolveEvent(kind, node.name(), message));
    }
}
