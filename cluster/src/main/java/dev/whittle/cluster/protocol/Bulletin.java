package dev.whittle.cluster.protocol;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The incumbent, the bound and the no-goods that a group shares: the threads of a node, or the nodes of a cluster. Its
 * memory is bounded. Units are kept for those who join late; longer no-goods are dropped when they come too fast.
 */
public final class Bulletin {
    static final int MOST_UNITS = 1 << 16;
    static final int LARGEST_BATCH = 512;
    private static final int LONGEST_NOGOOD = 64;
    private static final long NANOS_PER_NOGOOD = 250_000;

    private record Posting(Nogood nogood, Member author) {}

    private final @Nullable Objective objective;
    private final List<Posting> units = new ArrayList<>();
    private final Set<List<Atom>> knownUnits = new HashSet<>();
    private final Posting[] recent = new Posting[LARGEST_BATCH];
    private long recentCount;
    private @Nullable Solution incumbent;
    private OptionalLong bound = OptionalLong.empty();

    /** Without an objective, the first solution is the incumbent for good. */
    public Bulletin(@Nullable Objective objective) {
        this.objective = objective;
    }

    public @Nullable Solution incumbent() {
        return incumbent;
    }

    public OptionalLong incumbentValue() {
        return objective == null || incumbent == null
                ? OptionalLong.empty()
                : OptionalLong.of(incumbent.values()[objective.variable()]);
    }

    /** The bound, which never passes the incumbent. */
    public OptionalLong bound() {
        return isClosed() ? incumbentValue() : bound;
    }

    /** Whether the bound has met the incumbent, which is then optimal. */
    public boolean isClosed() {
        return objective != null
                && incumbent != null
                && bound.isPresent()
                && !objective.isBetter(bound.getAsLong(), incumbent.values()[objective.variable()]);
    }

    private boolean improves(Solution solution) {
        if (incumbent == null || objective == null) {
            return incumbent == null;
        }
        return objective.isBetter(
                solution.values()[objective.variable()], incumbent.values()[objective.variable()]);
    }

    /** One who posts here, and hears what the others post. */
    public final class Member {
        private @Nullable Solution knownIncumbent;
        private OptionalLong knownBound = OptionalLong.empty();
        private int unitsRead;
        private long recentRead;
        private long rationedUntil = -LARGEST_BATCH * NANOS_PER_NOGOOD;

        /** Makes each solution in turn the incumbent if it is better, and returns those that were. */
        public List<Solution> offer(List<Solution> solutions) {
            List<Solution> improving = new ArrayList<>();
            for (Solution solution : solutions) {
                if (improves(solution)) {
                    incumbent = solution;
                    knownIncumbent = solution;
                    improving.add(solution);
                }
            }
            return improving;
        }

        /** Takes a bound if it is tighter, and says whether it was. */
        public boolean tighten(OptionalLong value) {
            boolean tighter = objective != null
                    && value.isPresent()
                    && (bound.isEmpty() || objective.isBetter(bound.getAsLong(), value.getAsLong()));
            if (tighter) {
                bound = value;
                knownBound = value;
            }
            return tighter;
        }

        /** Shares no-goods. The incumbent that they rest on must have been offered. */
        public void post(List<Nogood> nogoods) {
            for (Nogood nogood : nogoods) {
                if (nogood.atoms().size() <= 1 && units.size() < MOST_UNITS) {
                    if (knownUnits.add(nogood.atoms())) {
                        units.add(new Posting(nogood, this));
                    }
                } else if (nogood.atoms().size() <= LONGEST_NOGOOD) {
                    recent[(int) (recentCount++ % LARGEST_BATCH)] = new Posting(nogood, this);
                }
            }
        }

        public void relay(Imports news) {
            if (news.incumbent() != null) {
                offer(List.of(news.incumbent()));
            }
            tighten(news.bound());
            post(news.nogoods());
        }

        /** Whether there may be something that it has not heard. */
        public boolean isBehind() {
            return missesIncumbent()
                    || !knownBound.equals(bound)
                    || unitsRead < units.size()
                    || recentRead < recentCount;
        }

        /** What the others have posted since it last asked, if anything. */
        public @Nullable Imports catchUp(long now) {
            if (!isBehind()) {
                return null;
            }
            Solution newIncumbent = missesIncumbent() ? incumbent : null;
            OptionalLong newBound = knownBound.equals(bound) ? OptionalLong.empty() : bound;
            knownIncumbent = incumbent;
            knownBound = bound;
            List<Nogood> nogoods = unreadNogoods(now);
            boolean nothing = newIncumbent == null && newBound.isEmpty() && nogoods.isEmpty();
            return nothing ? null : new Imports(newIncumbent, newBound, nogoods);
        }

        private boolean missesIncumbent() {
            return incumbent != null && (knownIncumbent == null || knownIncumbent.values() != incumbent.values());
        }

        private List<Nogood> unreadNogoods(long now) {
            List<Nogood> nogoods = new ArrayList<>();
            for (; unitsRead < units.size(); unitsRead++) {
                addIfForeign(units.get(unitsRead), nogoods);
            }
            int unitCount = nogoods.size();
            rationedUntil = Math.max(rationedUntil, now - LARGEST_BATCH * NANOS_PER_NOGOOD);
            long ration = (now - rationedUntil) / NANOS_PER_NOGOOD;
            long oldest = Math.max(recentRead, recentCount - LARGEST_BATCH);
            for (long index = recentCount - 1; index >= oldest && nogoods.size() - unitCount < ration; index--) {
                addIfForeign(recent[(int) (index % LARGEST_BATCH)], nogoods);
            }
            recentRead = recentCount;
            rationedUntil += (nogoods.size() - unitCount) * NANOS_PER_NOGOOD;
            return nogoods;
        }

        private void addIfForeign(Posting posting, List<Nogood> nogoods) {
            if (!posting.author().equals(this)) {
                nogoods.add(posting.nogood());
            }
        }
    }
}
