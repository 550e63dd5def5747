package dev.whittle.cluster.testkit;

import dev.whittle.cluster.protocol.ChildTotals;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;

/** A worker or a node whose reports the test writes. */
public final class Puppet {
    public final List<SearchCommand> commands = new CopyOnWriteArrayList<>();
    private long reports;

    /** The next report, which accounts for all commands so far. */
    public WorkReport report(WorkReport.Purpose purpose, Exports exports, List<Frontier> frontiers) {
        long assignments = received(SearchCommand.AssignWork.class).size();
        long imports = received(SearchCommand.Import.class).size();
        return new WorkReport(
                purpose,
                ++reports,
                assignments,
                imports,
                exports,
                frontiers,
                frontiers.size(),
                Statistics.NONE,
                null,
                ChildTotals.NONE);
    }

    public <C extends SearchCommand> List<C> received(Class<C> type) {
        return commands.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public boolean wasStopped() {
        return !received(SearchCommand.Stop.class).isEmpty();
    }

    /** A solution of one variable, which is also its objective. */
    public static Exports found(long value, OptionalLong bound, boolean proved) {
        return new Exports(
                List.of(new Solution(new long[] {value}, "member")),
                1,
                bound,
                bound.isPresent() ? "prover" : null,
                List.of(),
                proved);
    }
}
