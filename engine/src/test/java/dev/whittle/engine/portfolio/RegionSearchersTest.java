package dev.whittle.engine.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RegionSearchersTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);
    private static final List<MemberSpec> RIVALS = List.of(Members.LEARN_TREE, Members.TREE, Members.LP_TREE);

    /** No incumbent prunes here, so an optimum is found only if the race keeps its region. */
    @Test
    void splitsAreDisjointAndNoSplitOrLossDropsTheOptimum() {
        int splits = 0;
        for (RandomPrograms.Shape shape : RandomPrograms.Shape.values()) {
            for (int seed = 0; seed < 6 * EFFORT; seed++) {
                RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
                Race race = new Race(sample.model(), seed);
                assertEquals(sample.optimum(), race.run(sample), sample.name());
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
        race.searchers.admit(race.slots.get(2));
        for (MemberSlot rival : race.slots.subList(1, 3)) {
            assertEquals(
                    given.sibling().decisions(),
                    ((RegionHolder) rival.member()).frontier().path());
        }
    }

    @Test
    void theLearnerSplitsWhileTheLeadingTreeHasNothingToGive() {
        Race race = new Race(Puzzles.queens(10), 0);
        race.searchers.open(Region.ROOT);
        MemberSlot tree = race.slots.get(1);
        while (!((TreeMember) tree.member()).isWithinReach()) {
            assertTrue(race.searchers.hasRegion(), "the tree ended before it was within reach");
            race.turn(tree, 10_000);
        }
        race.searchers.abandon();
        race.searchers.open(Region.ROOT);
        Region given = null;
        for (int turn = 0; turn < 100 && given == null; turn++) {
            race.turn(race.slots.get(0), 500);
            given = race.searchers.split();
        }
        assertNotNull(given);
    }

    @Test
    void aTrimmedCubeHasTheSolutionsOfItsDecisions() {
        int solutions = 0;
        for (RandomPrograms.Shape shape : RandomPrograms.Shape.values()) {
            for (int seed = 0; seed < 2 * EFFORT; seed++) {
                RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
                if (sample.solutions().isEmpty()) {
                    continue;
                }
                int cost = sample.model().objective().variable();
                Region cube = new Region(
                        List.of(new Atom(
                                cost, Relation.AT_MOST, sample.solutions().get(0)[cost])),
                        null);
                Race race = new Race(sample.model(), seed);
                TreeMember tree = (TreeMember) race.slots.get(1).member();
                tree.open(tree.trim(cube));
                while (tree.hasRegion()) {
                    tree.run(100_000);
                }
                assertEquals(
                        sample.solutions().stream()
                                .filter(values -> contains(cube, values))
                                .map(values -> values[cost])
                                .collect(Collectors.toSet()),
                        race.costs().boxed().collect(Collectors.toSet()),
                        sample.name());
                solutions++;
            }
        }
        assertTrue(solutions > 15, "only " + solutions + " cubes");
    }

    @Test
    void theFirstToExhaustARegionGainsWeightAndItsRivalDoesNot() {
        Race race = new Race(Puzzles.golomb(9), 2);
        MemberSlot learner = race.slots.get(0);
        MemberSlot tree = race.slots.get(1);
        race.searchers.open(Region.ROOT);
        race.turn(learner, 1);
        race.searchers.noteStep(learner, 2_000_000);
        ((RegionHolder) learner.member()).abandon();
        race.searchers.noteStep(learner, 1);
        assertFalse(race.searchers.hasRegion());
        learner.endTurn(1, 1, new GainScale());
        tree.endTurn(1, 1, new GainScale());
        assertTrue(learner.weight() > 1.5, "the learner has " + learner.weight());
        assertEquals(1, tree.weight());
    }

    @Test
    void finishingRegionsFirstEarnsTimeUntilOthersDo() {
        TimeClaim claim = new TimeClaim(0.5, 0.5, 1);
        IntStream.range(0, 20).forEach(region -> claim.noteRegionFinished(true));
        assertEquals(16.5, claim.weight(8), 0.01);
        IntStream.range(0, 20).forEach(region -> claim.noteRegionFinished(false));
        assertEquals(0.5, claim.weight(8), 0.01);
    }

    private static boolean contains(Region region, long[] values) {
        return region.decisions().stream().allMatch(atom -> atom.isSatisfiedBy(values));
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

        OptionalLong run(RandomPrograms.Sample sample) {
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
                if (searchers.hasRegion()) {
                    assertApart(searchers.frontier().regions(), queue, sample);
                }
                if (searchers.hasRegion() && random.nextInt(10 + splits * splits) == 0) {
                    queue.addAll(searchers.frontier().regions());
                    searchers.abandon();
                }
            }
            return objective.maximize() ? costs().max() : costs().min();
        }

        LongStream costs() {
            return listing.drain().solutions().stream().mapToLong(found -> found.values()[objective.variable()]);
        }

        private static void assertApart(List<Region> kept, Deque<Region> queued, RandomPrograms.Sample sample) {
            for (long[] values : sample.solutions()
                    .subList(0, Math.min(20, sample.solutions().size()))) {
                assertFalse(
                        kept.stream().anyMatch(region -> contains(region, values))
                                && queued.stream().anyMatch(region -> contains(region, values)),
                        sample.name());
            }
        }

        void turn(MemberSlot slot, long work) {
            searchers.admit(slot);
            long done = slot.run(work);
            searchers.noteStep(slot, done);
            slot.endTurn(done, 1, new GainScale());
        }
    }
}
