package dev.whittle.engine.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.lp.RelaxationSettings;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.testkit.GarbageSolver;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.work.Settings;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RelaxedMembersTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);
    private static final List<MemberSpec> RELAXED = List.of(Members.LP_LIGHT, Members.LP, Members.LP_BOUND);

    @ParameterizedTest
    @EnumSource(RandomPrograms.Shape.class)
    void findTheOptimumWhateverTheSimplexReturns(RandomPrograms.Shape shape) {
        for (int seed = 0; seed < 8 * EFFORT; seed++) {
            RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
            for (MemberSpec member : RELAXED) {
                assertSolves(sample, member);
                assertSolves(sample, withGarbage(member, seed));
            }
        }
    }

    private static MemberSpec withGarbage(MemberSpec member, int seed) {
        RelaxationSettings honest = member.relaxation();
        RelaxationSettings lying = new RelaxationSettings(
                honest.level(),
                honest.branchingShare(),
                honest.followsIncumbent(),
                (costs, rows) -> new GarbageSolver(costs, rows, seed));
        return new MemberSpec(member.name() + " with garbage", "", member.kind(), member.strategy(), lying);
    }

    /** The steps are tiny, so that the best-first search splits even these problems. */
    private static void assertSolves(RandomPrograms.Sample sample, MemberSpec member) {
        SearchSpaces spaces = new SearchSpaces(sample.model(), Settings.DEFAULT);
        SharedContext shared = new SharedContext(spaces.copying());
        MemberSlot slot = new MemberSlot(new Mixes.Share(member, 1), spaces, shared, 1);
        while (!shared.isSettled()) {
            slot.run(20);
        }
        OptionalLong found = shared.incumbent() == null
                ? OptionalLong.empty()
                : OptionalLong.of(
                        shared.incumbent().values()[sample.model().objective().variable()]);
        assertEquals(sample.optimum(), found, member.name() + " on " + sample.name());
    }
}
