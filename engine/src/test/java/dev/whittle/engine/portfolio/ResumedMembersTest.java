package dev.whittle.engine.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.share.SharedNames;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A member that is replaced after every slice of work, and hands on only its incumbent and its knowledge. */
class ResumedMembersTest {
    private static final int SEEDS = 6 * Integer.getInteger("whittle.effort", 1);

    private static final long MOST_WORK = 40_000_000;

    /** What a chain of slices has proved, and with what. */
    private record Chain(OptionalLong optimum, long restored, int spares) {}

    @ParameterizedTest
    @ValueSource(strings = {"learn", "core", "lp"})
    void provesTheSameOptimum(String member) {
        long restored = 0;
        int spares = 0;
        for (RandomPrograms.Shape shape : List.of(
                RandomPrograms.Shape.MIXED,
                RandomPrograms.Shape.KNAPSACKS,
                RandomPrograms.Shape.PACKING,
                RandomPrograms.Shape.SCHEDULE,
                RandomPrograms.Shape.MATRIX)) {
            for (int seed = 0; seed < SEEDS; seed++) {
                RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
                Chain chain = run(sample, member);
                assertEquals(sample.optimum(), chain.optimum(), sample.name());
                restored += chain.restored();
                spares += chain.spares();
            }
        }
        assertTrue(restored > 0, "nothing was restored");
        assertEquals(member.equals("core"), spares > 0);
    }

    /** Propagating a solution that beats the incumbent must not make all atoms of any no-good true. */
    private static void assertHolds(Knowledge knowledge, RandomPrograms.Sample sample, Compiled learning, long cutoff) {
        Objective objective = sample.model().objective();
        SharedNames names = new SharedNames(learning);
        sample.solutions().stream()
                .filter(values -> !objective.isBetter(cutoff, values[objective.variable()]))
                .limit(20)
                .forEach(values -> {
                    State state = new State(learning.network());
                    for (int variable = 0; variable < values.length; variable++) {
                        state.assign(learning.networkVariable(variable), values[variable]);
                    }
                    assertEquals(Propagation.FIXPOINT, state.propagate(Long.MAX_VALUE), sample.name());
                    for (Nogood nogood : knowledge.nogoods()) {
                        assertFalse(
                                names.clauseOf(nogood).stream()
                                        .allMatch(
                                                atom -> state.refutes(atom.variable(), atom.relation(), atom.value())),
                                sample.name() + ": " + nogood);
                    }
                });
    }

    /** The slices grow, so that the proof ends however little of it a slice keeps. */
    private static Chain run(RandomPrograms.Sample sample, String member) {
        Model model = sample.model();
        SearchSpaces spaces = new SearchSpaces(model, Settings.DEFAULT);
        Solution incumbent = null;
        Knowledge knowledge = Knowledge.NONE;
        long work = 0;
        long restored = 0;
        for (int slices = 1; ; slices++) {
            assertTrue(work < MOST_WORK, "the proof does not end");
            SharedContext shared = new SharedContext(spaces.copying());
            shared.shareClauses();
            shared.receive(new Imports(incumbent, OptionalLong.empty(), List.of(), List.of(), knowledge));
            MemberSlot slot = new MemberSlot(new Mixes.Share(Members.named(member), 1), spaces, shared, slices);
            long slice = (long) (200 * Math.pow(1.2, slices));
            while (!shared.isSettled() && slot.counters.get(Counter.WORK) < slice) {
                slot.run(Math.min(slice / 4, 10_000));
            }
            incumbent = shared.incumbent();
            work += slot.counters.get(Counter.WORK);
            restored += slot.counters.get(Counter.CLAUSES_RESTORED);
            if (shared.isSettled()) {
                OptionalLong optimum = incumbent == null
                        ? OptionalLong.empty()
                        : OptionalLong.of(incumbent.values()[model.objective().variable()]);
                return new Chain(
                        optimum,
                        restored,
                        knowledge.cores() == null ? 0 : knowledge.cores().spares());
            }
            knowledge = shared.knowledge(1_000_000).orElse(knowledge);
            assertHolds(
                    knowledge,
                    sample,
                    spaces.learning().compiled(),
                    shared.bounds().cutoff());
        }
    }
}
