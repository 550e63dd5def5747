package dev.whittle.engine.portfolio;

import dev.whittle.engine.kernel.State;
import dev.whittle.engine.neighbourhood.NeighbourhoodSearch;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a {@link NeighbourhoodSearch}, and a search of the whole problem while there is no solution to start from. */
final class NeighbourhoodMember extends Member {
    private final NeighbourhoodSearch search;
    private final Supplier<Member> wholeProblem;
    private @Nullable Member starter;

    NeighbourhoodMember(
            String name,
            NeighbourhoodSearch search,
            Supplier<Member> wholeProblem,
            SharedContext shared,
            Counters counters) {
        super(name, shared, counters);
        this.search = search;
        this.wholeProblem = wholeProblem;
    }

    @Override
    State state() {
        return search.state();
    }

    @Override
    void search(long workLimit) {
        if (search.findCentre()) {
            starter = null;
            search.run(workLimit, this::offerValues, this::offerBound);
            return;
        }
        if (starter == null) {
            starter = wholeProblem.get();
        }
        long before = starter.state().work();
        long propagationsBefore = starter.state().propagations();
        starter.search(before + Math.max(1, workLimit - state().work()));
        state().addWork(starter.state().work() - before);
        counters.add(Counter.PROPAGATIONS, starter.state().propagations() - propagationsBefore);
    }
}
