package dev.whittle.engine.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RegionSearchersTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);
    private static final List<MemberSpec> RIVALS = List.of(Members.LEARN_TREE, Members.TREE, Members.LP_TREE);

    /** No incumbent prunes here, so an optimum is found only if the race keeps its region. */
    @Test
    void noSplitOrLossDropsTheOptimum() {
        int splits = 0;
        for (RandomPrograms.Shape shape : RandomPrograms.Shape.values()) {
            for (int seed = 0; seed < 6 * EFFORT; seed++) {
                RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
                Race race = new Race(sample.model(), seed);
                assertEquals(sample.optimum(), race.run(), sample.name());
                splits += race.splits;
            }
        }
        assertTrue(splits > 200, "only " + splits + " splits");
    }

    @Test
    void aLearnersCubeTravelsWithATrimmedState() {
        Race race = new Race(Puzzles.golomb(9), 0);
        race.searchers.open(Region.ROOT);
        race.turn(race.slots.get(0), 20_000);
        assertNull(race.searchers.split(), "the tree has had no turn");
        race.turn(race.slots.get(1), 1);
        Region given = null;
        for (int turn = 0; turn < 100 && given == null; turn++) {
            race.turn(race.slots.get(0), 500);
            given = race.searchers.split();
        }
        assertNotNull(given);
        assertNotNull(given.state());
        assertEquals(
                given.sibling().decisions(),
                ((RegionHolder) race.slots.get(1).member()).frontier().path());
    }

    @Test
    void finishingRegionsFirstEarnsTimeUntilOthersDo() {
        TimeClaim claim = new TimeClaim(0.5, 0.5, 1);
        IntStream.range(0, 20).forEach(region -> claim.noteRegionFinished(true));
        assertEquals(16.5, claim.weight(8), 0.01);
        IntStream.range(0, 20).forEach(region -> claim.noteRegionFinished(false));
        assertEquals(0.5, claim.weight(8), 0.01);
    }

    /** One thread's rivals, who take turns at random and search all that they give away. */
    private static final class Race {
        final List<MemberSlot> slots;
        final RegionSearchers searchers;
        int splits;

        private final Objective objective;
        private final SharedContext listing;
        private final SplittableRandom random;

        Race(Model model, int seed) {
            SearchSpaces spaces = new SearchSpaces(model, Settings.DEFAULT);
            SearchSpace space = spaces.copying();
            objective = model.objective();
            listing = new SharedContext(new SearchSpace(
                    space.compiled(), space.hidden(), space.objective(), Settings.DEFAULT.withGoal(Goal.ALL)));
            random = new SplittableRandom(seed);
            slots = RIVALS.stream()
                    .map(member -> new MemberSlot(
                            new Mixes.Share(member, member.equals(RIVALS.get(seed % 3)) ? 100 : 1),
                            spaces,
                            listing,
                            seed))
                    .toList();
            searchers = new RegionSearchers(slots);
        }

        OptionalLong run() {
            Deque<Region> queue = new ArrayDeque<>(List.of(Region.ROOT));
            while (searchers.hasRegion() || !queue.isEmpty()) {
                if (searchers.wantsRegion()) {
                    searchers.open(queue.remove());
                }
                turn(slots.get(random.nextInt(slots.size())), 1 + random.nextInt(200));
                Region given = splits < 30 ? searchers.split() : null;
                if (given != null) {
                    splits++;
                    queue.add(given);
                }
                if (searchers.hasRegion() && random.nextInt(10 + splits * splits) == 0) {
                    queue.addAll(searchers.frontier().regions());
                    searchers.abandon();
                }
            }
            LongStream values =
                    listing.drain().solutions().stream().mapToLong(found -> found.values()[objective.variable()]);
            return objective.maximize() ? values.max() : values.min();
        }

        void turn(MemberSlot slot, long work) {
            searchers.admit(slot);
            long done = slot.run(work);
            searchers.noteStep(slot, done);
            slot.endTurn(done, 1, new GainScale());
        }
    }
}
