package dev.whittle.cluster.server;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What has gone wrong with the processes of one solve. A machine on which its nodes fail is excluded from the job, and
 * the job fails only when no machine is left: the fault may be the machine's, and a larger one may fit the model.
 */
final class FailureHistory {
    /** So often a job's coordinator, or its node on one machine, may end without a reason before it is given up. */
    static final int MOST_CRASHES = 3;

    private final Set<ServedMachine> excluded = new HashSet<>();
    private final Map<ServedMachine, Integer> nodeCrashes = new HashMap<>();
    private int coordinatorCrashes;
    private String lastFailure = "";

    boolean excludes(ServedMachine machine) {
        return excluded.contains(machine);
    }

    /** Another try on that machine would fail alike. */
    void nodeFailed(ServedMachine machine, String reason) {
        excluded.add(machine);
        lastFailure = "the job failed on " + machine.name + ", as " + reason;
    }

    void nodeCrashed(ServedMachine machine, String reason) {
        if (nodeCrashes.merge(machine, 1, Integer::sum) >= MOST_CRASHES) {
            nodeFailed(machine, "it crashed " + MOST_CRASHES + " times; the last time " + reason);
        }
    }

    /** Returns the job's end, if this crash is one too many. */
    Optional<JobOutcome> coordinatorCrashed(String reason) {
        String message = "the job's coordinator crashed " + MOST_CRASHES + " times; the last time " + reason;
        return ++coordinatorCrashes < MOST_CRASHES ? Optional.empty() : Optional.of(new JobOutcome.Failed(message));
    }

    /** Forgets the machines that have gone, and returns the job's end if it has failed on all the others. */
    Optional<JobOutcome> review(List<ServedMachine> machines) {
        excluded.retainAll(machines);
        nodeCrashes.keySet().retainAll(machines);
        boolean hopeless = !excluded.isEmpty()
                && machines.stream().allMatch(machine -> machine.threads() == 0 || excludes(machine));
        return hopeless ? Optional.of(new JobOutcome.Failed(lastFailure)) : Optional.empty();
    }
}
