package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.SearchStrategy;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.util.ArrayList;
import java.util.List;

/** Which members each thread runs, and with what share of its time. */
public final class Mixes {
    /**
     * A member's part of a thread.
     *
     * @param weight among those of the thread, at first
     * @param lastingWeight what that fades to while it makes no progress
     * @param wideGapFactor by how much its weight grows while the gap is wide, when a proof is likely far off
     */
    record Share(MemberSpec member, double weight, double lastingWeight, Start start, double wideGapFactor) {
        /** One that does not fade. A learner may be close to a proof with nothing to show for it. */
        Share(MemberSpec member, double weight) {
            this(member, weight, weight);
        }

        Share(MemberSpec member, double weight, double lastingWeight) {
            this(member, weight, lastingWeight, Start.AT_ONCE, 1);
        }

        Share with(MemberSpec changed) {
            return new Share(changed, weight, lastingWeight, start, wideGapFactor);
        }

        Share starting(Start when) {
            return new Share(member, weight, lastingWeight, when, wideGapFactor);
        }

        Share whileGapIsWide(double factor) {
            return new Share(member, weight, lastingWeight, start, factor);
        }
    }

    /** A thread does not know how many others there will be, so the first must do well alone. */
    private static final List<Share> FIRST = List.of(
            new Share(Members.TREE, 1, 0.3),
            new Share(Members.LEARN, 8),
            new Share(Members.LP, 0.3, 0.1),
            new Share(Members.NEIGHBOURHOODS, 2, 0.7),
            new Share(Members.JUMP, 0.4, 0.15).starting(Start.LATE).whileGapIsWide(6),
            new Share(Members.CORE, 1, 0.3),
            new Share(Members.LEARN_TREE, 8).starting(Start.WHEN_SPLIT));

    /** Without an objective there is nothing to improve, and random restarts take that time. */
    private static final Share INSTEAD_OF_NEIGHBOURHOODS = new Share(Members.WDEG, 2, 0.7);

    private static final List<Share> SECOND = List.of(
            new Share(Members.LEARN_FREE, 5.5),
            new Share(Members.LP_BOUND, 0.3, 0.1),
            new Share(Members.WDEG, 1, 0.3).starting(Start.LATE),
            new Share(Members.NEIGHBOURHOODS, 5, 2.5).whileGapIsWide(3));

    /**
     * The other threads take these in turn, each with a seed of its own. Most of what is not a learner fades, so that a
     * cluster turns to the proof when solutions stop coming.
     */
    private static final List<List<Share>> OTHERS = List.of(
            cubes(Start.WHEN_BOUND_IS_TIGHT, new Share(Members.NEIGHBOURHOODS, 2, 0.5)),
            cubes(
                    Start.WHEN_BOUND_IS_TIGHT,
                    new Share(Members.CORE, 1, 0.3),
                    new Share(Members.JUMP, 0.3, 0.1).starting(Start.LATE)),
            cubes(Start.LATE, new Share(Members.NEIGHBOURHOODS, 1, 0.3)),
            cubes(Start.WHEN_BOUND_IS_TIGHT, new Share(Members.NEIGHBOURHOODS, 8, 3).whileGapIsWide(2)),
            cubes(Start.WHEN_BOUND_IS_TIGHT, new Share(Members.HISTORY, 1, 0.2)),
            List.of(
                    new Share(Members.LEARN_PROOF, 8),
                    new Share(Members.BOUND, 1, 0.3),
                    new Share(Members.LP_LIGHT, 0.3, 0.05).starting(Start.LATE)),
            cubes(Start.WHEN_BOUND_IS_TIGHT, new Share(Members.NEIGHBOURHOODS, 2, 0.5)),
            cubes(Start.WHEN_BOUND_IS_TIGHT, new Share(Members.JUMP, 0.3, 0.05).starting(Start.LATE)));

    /** The three members that race on regions, and others beside them. */
    private static List<Share> cubes(Start ofRelaxation, Share... others) {
        List<Share> shares = new ArrayList<>(List.of(
                new Share(Members.LEARN_TREE, 8),
                new Share(Members.TREE, 0.6, 0.2),
                new Share(Members.LP_TREE, 0.3, 0.1).starting(ofRelaxation)));
        shares.addAll(List.of(others));
        return List.copyOf(shares);
    }

    private Mixes() {}

    /** Rejects the names of members that do not exist. */
    public static void validate(Settings settings) {
        for (String name : settings.portfolio()) {
            Members.named(name);
        }
    }

    static List<Share> of(Model model, Settings settings, int thread) {
        List<Share> shares = new ArrayList<>();
        for (Share share : choose(model, settings, thread)) {
            MemberSpec member = share.member();
            boolean takesRestarts = member.name().equals(Members.RESTART.name())
                    || member.kind() == MemberSpec.Kind.MODEL_NEIGHBOURHOODS;
            Restarts restarts = model.search().restarts();
            shares.add(
                    takesRestarts && restarts.kind() != Restarts.Kind.NONE
                            ? share.with(member.withStrategy(member.strategy().withRestarts(restarts)))
                            : share);
        }
        return shares;
    }

    /** Once every mix has had a thread, each further learner draws a strategy of its own. */
    static Share varied(Share share, int thread, long seed) {
        MemberSpec member = share.member();
        return thread >= 2 + OTHERS.size()
                        && (member.kind() == MemberSpec.Kind.LEARNING || member.kind() == MemberSpec.Kind.LEARNING_TREE)
                ? share.with(member.withStrategy(SearchStrategy.drawn(seed)))
                : share;
    }

    private static List<Share> choose(Model model, Settings settings, int thread) {
        SearchPlan plan = model.search();
        if (!settings.portfolio().isEmpty()) {
            return named(settings, thread);
        }
        if (settings.goal() != Goal.BEST) {
            return List.of(new Share(settings.free() ? Members.FREE_TREE : Members.TREE, 1));
        }
        boolean relaxes = plan.relaxed().length > 0 && model.objective() != null;
        boolean restarts = plan.restarts().kind() != Restarts.Kind.NONE;
        List<Share> shares = new ArrayList<>();
        if (settings.free() || (plan.phases().isEmpty() && !relaxes && !restarts)) {
            shares.addAll(thread == 0 ? FIRST : thread == 1 ? SECOND : OTHERS.get((thread - 2) % OTHERS.size()));
            if (model.objective() == null && thread == 0) {
                shares.add(1, INSTEAD_OF_NEIGHBOURHOODS); // its first turn comes before a learning network is built
            }
        } else if (!relaxes && !restarts) {
            shares.add(new Share(Members.TREE, 1));
        } else {
            shares.add(new Share(Members.RESTART, relaxes ? 0.1 : 1));
            shares.add(new Share(Members.TREE, 0.05)); // restarts of a constant length may never finish a proof
        }
        if (relaxes) {
            shares.add(new Share(Members.RELAX, 1));
        }
        return shares;
    }

    /** Only the split tree finds each solution once, and a thread has one region at a time. */
    private static List<Share> named(Settings settings, int thread) {
        List<Share> shares = new ArrayList<>();
        List<MemberSpec> trees = new ArrayList<>();
        for (String name : settings.portfolio()) {
            MemberSpec member = Members.named(name);
            if (member.kind().searchesRegions()) {
                trees.add(settings.goal() == Goal.BEST || member.relaxation() == null ? member : Members.LEARN_TREE);
            } else if (settings.goal() == Goal.BEST) {
                shares.add(new Share(member, 1));
            } else if (member.learns()) {
                trees.add(Members.LEARN_TREE);
            } else {
                trees.add(member.strategy().heuristic() == null ? Members.TREE : Members.FREE_TREE);
            }
        }
        if (!trees.isEmpty()) {
            shares.add(0, new Share(trees.get(thread % trees.size()), 1));
        } else if (shares.stream().allMatch(share -> share.member().kind() == MemberSpec.Kind.JUMP)) {
            shares.add(0, new Share(Members.TREE, 0.05)); // local search alone would never end a proof
        }
        return shares;
    }
}
