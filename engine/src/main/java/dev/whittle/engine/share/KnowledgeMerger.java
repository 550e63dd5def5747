package dev.whittle.engine.share;

import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.SavedCores;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Makes one {@link Knowledge} of several, within a bounded size. */
public final class KnowledgeMerger {
    private static final int MOST_SOLUTIONS = 8;
    private static final int FILTERED = 1 << 20;

    private KnowledgeMerger() {}

    /** The no-goods have at most so many literals. The solutions have at most as many values, and the cores terms. */
    public static Knowledge merge(Collection<Knowledge> parts, int literals) {
        SavedCores furthest = null;
        for (Knowledge part : parts) {
            SavedCores cores = part.cores();
            if (cores != null && cores.size() <= literals && (furthest == null || cores.spares() > furthest.spares())) {
                furthest = cores;
            }
        }
        return new Knowledge(nogoods(parts, literals), solutions(parts, literals), furthest);
    }

    /** Takes each part's best in turn, since their ranks cannot be compared. */
    private static List<Nogood> nogoods(Collection<Knowledge> parts, int literals) {
        DuplicateFilter filter = new DuplicateFilter(FILTERED);
        List<Nogood> merged = new ArrayList<>();
        long left = literals;
        for (Nogood nogood : interleave(parts.stream().map(Knowledge::nogoods).toList())) {
            if (nogood.size() <= left && filter.add(nogood)) {
                merged.add(nogood);
                left -= nogood.size();
            }
        }
        return merged;
    }

    private static List<Solution> solutions(Collection<Knowledge> parts, int values) {
        List<Solution> merged = new ArrayList<>();
        for (Solution solution :
                interleave(parts.stream().map(Knowledge::solutions).toList())) {
            if (merged.size() < Math.min(MOST_SOLUTIONS, values / Math.max(1, solution.values().length))
                    && merged.stream().noneMatch(kept -> Arrays.equals(kept.values(), solution.values()))) {
                merged.add(solution);
            }
        }
        return merged;
    }

    private static <T> List<T> interleave(List<List<T>> lists) {
        List<T> all = new ArrayList<>();
        int longest = lists.stream().mapToInt(List::size).max().orElse(0);
        for (int rank = 0; rank < longest; rank++) {
            for (List<T> list : lists) {
                if (rank < list.size()) {
                    all.add(list.get(rank));
                }
            }
        }
        return all;
    }
}
