package dev.whittle.cluster.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.cluster.testkit.Puppet;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class LoadBalancerTest {
    private static final Atom A = new Atom(0, Relation.AT_MOST, 3);
    private static final Atom B = new Atom(1, Relation.EQUAL, 1);
    private static final Nogood REFUTATION = new Nogood(List.of(B));

    private final LoadBalancer balancer =
            new LoadBalancer(new JobGoal(Goal.BEST, new Objective(0, false)), (donor, taker, subproblem) -> {});

    @Test
    void aRefutationClosesQueuedRegionsAndGoesToThoseWhoHoldAnyWithItsIncumbent() {
        Puppet finder = new Puppet();
        Puppet affected = new Puppet();
        Puppet other = new Puppet();
        Participant reporter = holding(finder, region(A, B));
        holding(affected, region(A.negate(), B));
        holding(other, region(A, B.negate()));
        balancer.ledger().add(Subproblem.of(region(B, new Atom(2, Relation.EQUAL, 0))));
        Solution found = new Solution(new long[] {5}, "member");
        Exports exports =
                new Exports(List.of(found), 1, OptionalLong.empty(), null, List.of(), false, List.of(REFUTATION));
        balancer.enter(reporter, finder.report(new WorkReport.Update(), exports, List.of()), 0);
        balancer.shareAtOnce();

        assertFalse(balancer.ledger().hasQueued());
        Imports told = affected.received(SearchCommand.Import.class).get(0).imports();
        assertEquals(List.of(REFUTATION), told.refutations());
        assertEquals(found, told.incumbent());
        assertEquals(
                List.of(),
                other.received(SearchCommand.Import.class).get(0).imports().refutations());
    }

    @Test
    void aRefutedRegionOfALostParticipantIsNotQueuedAgain() {
        Participant holder = holding(new Puppet(), region(A, B));
        balancer.importFrom(
                balancer.subscribe(),
                new Imports(null, OptionalLong.empty(), List.of(), List.of(REFUTATION), Knowledge.NONE));
        assertFalse(balancer.ledger().isEmpty(), "a lease ends only with a report");
        balancer.remove(holder, true);
        assertTrue(balancer.ledger().isEmpty());
    }

    private Participant holding(Puppet puppet, Frontier frontier) {
        Participant participant = balancer.add("puppet", puppet.commands::add);
        balancer.ledger().add(Subproblem.of(frontier));
        balancer.scheduler().prime(participant);
        return participant;
    }

    private static Frontier region(Atom... decisions) {
        return new Frontier(List.of(decisions), new BitSet());
    }
}
