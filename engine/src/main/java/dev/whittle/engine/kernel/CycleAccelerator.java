package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the positive cycles around which a propagation crawls, and moves a bound of each to where the crawl would end,
 * which is mostly a failure. This is loop acceleration, on the {@link Inequalities} that propagators list.
 *
 * <p>A trial propagation raises some bounds. If each has a rate, no more than its rise, such that every step of the
 * trial holds again with all bounds moved by their rates, then the trial can be repeated for ever: or until a minimum
 * meets an argument that stands still. If the steps also hold with the bounds moved back, it does not matter where they
 * began, and the explanation is just the cycle's conditions. Only what propagation would reach is written.
 */
final class CycleAccelerator {
    private record Jump(int view, long bound, AtomList reasons) {}

    private final State state;
    private final BoundGraph graph;
    private final TrialPropagation trial;
    private final long budget;
    private final long leastLaps;
    private int walks;

    /** Each trial gets the budget of work. A jump is made only if it saves so many repetitions of the trial. */
    CycleAccelerator(State state, long budget, long leastLaps) {
        this.state = state;
        this.budget = budget;
        this.leastLaps = leastLaps;
        graph = new BoundGraph(state);
        trial = new TrialPropagation(graph);
    }

    /** Starts from the propagators that are due. */
    Acceleration run() {
        List<Jump> jumps;
        try {
            jumps = findJumps();
        } catch (ArithmeticException tooFast) {
            jumps = List.of(); // bounds that move so far do not crawl
        }
        state.work += graph.work;
        state.cause = Trail.STORED;
        for (Jump jump : jumps) {
            if (state.trail != null) {
                state.hint(state.trail.stored.add(jump.reasons(), state.trail.size));
            }
            int view = jump.view();
            if (!(view < 0 ? state.setMax(~view, -jump.bound()) : state.setMin(view, jump.bound()))) {
                return Acceleration.FAILED;
            }
        }
        return jumps.isEmpty() ? Acceleration.NONE : Acceleration.JUMPED;
    }

    /** With one step for each bound the cycles are simple and explain best, but one that rests on rounding needs all. */
    private List<Jump> findJumps() {
        IntList due = state.queue.listDue();
        for (int i = 0; i < due.size() && graph.work < budget; i++) {
            graph.ask(due.get(i));
        }
        if (!trial.run(budget)) {
            return List.of();
        }
        List<Jump> byAllSteps = jumpsOfTrial();
        trial.narrow();
        trial.run(budget);
        List<Jump> simple = jumpsOfTrial();
        return simple.isEmpty() ? byAllSteps : simple;
    }

    private List<Jump> jumpsOfTrial() {
        List<Jump> jumps = new ArrayList<>();
        if (!settleRates()) {
            return jumps;
        }
        long limit = graph.work + budget;
        int firstWalk = walks + 1;
        for (int i = 0; i < trial.raised.size() && graph.work < limit; i++) {
            RisingBound at = trial.raised.get(i);
            int walk = ++walks;
            while (at.rate > 0 && at.walk < firstWalk) {
                at.walk = walk;
                at = driverOf(at);
            }
            if (at.walk == walk) {
                addJump(at, jumps);
            }
        }
        return jumps;
    }

    /** Lowers the rates from the rises until every step allows them, and says whether the budget was enough. */
    private boolean settleRates() {
        for (RisingBound bound : trial.raised) {
            bound.rate = bound.rise;
        }
        long limit = graph.work + budget;
        boolean lowered = true;
        while (lowered && graph.work < limit) {
            lowered = false;
            for (RisingBound bound : trial.raised) {
                for (RisingBound.Step step : bound.steps) {
                    long allowed = step.rule().rate(step.position());
                    lowered |= allowed < bound.rate;
                    bound.rate = Math.min(bound.rate, allowed);
                    graph.work += step.rule().inputs.length / 2;
                }
                graph.work++;
            }
        }
        return !lowered;
    }

    /** A bound with a rate, from which the given one takes its own. */
    private static RisingBound driverOf(RisingBound bound) {
        RisingBound.Step step = bound.lastStep();
        int input = 0;
        while (step.rule().inputs[input].rate == 0 || !step.rule().reads(step.position(), input)) {
            input++;
        }
        return step.rule().inputs[input];
    }

    private void addJump(RisingBound bound, List<Jump> jumps) {
        List<RisingBound> support = supportOf(bound);
        AtomList reasons = new AtomList();
        long laps = Long.MAX_VALUE;
        boolean exact = true;
        for (RisingBound member : support) {
            for (RisingBound.Step step : member.steps) {
                step.rule().conditions.forEach(reasons::add);
                exact &= step.rule().isExact(step.position(), member.rate);
                long ceiling = step.rule().ceiling();
                if (member.rate > 0 && ceiling < Long.MAX_VALUE) {
                    laps = Math.min(laps, (Math.max(ceiling, member.rise) - member.rise) / member.rate);
                }
            }
        }
        for (RisingBound member : support) {
            if (member.rate == 0 || !exact) {
                addStart(member, reasons);
            }
        }
        long max = bound.view < 0 ? -state.min(~bound.view) : state.max(bound.view);
        long reach = Values.saturatedSum(bound.rise, Values.saturatedProduct(laps, bound.rate));
        long distance = Math.min(reach, max - bound.start + 1);
        if (distance / bound.rise >= leastLaps) {
            // A failure is written far out, so that its explanation needs no bound of the variable.
            boolean endless = laps == Long.MAX_VALUE;
            jumps.add(new Jump(bound.view, endless ? Values.MAX + 1 : bound.start + distance, reasons));
        }
    }

    /** The bound, and all from which the trial derived it. */
    private List<RisingBound> supportOf(RisingBound bound) {
        List<RisingBound> support = new ArrayList<>(List.of(bound));
        bound.walk = ++walks;
        for (int i = 0; i < support.size(); i++) {
            for (RisingBound.Step step : support.get(i).steps) {
                RisingBound[] inputs = step.rule().inputs;
                for (int input = 0; input < inputs.length; input++) {
                    if (inputs[input].walk != walks && step.rule().reads(step.position(), input)) {
                        inputs[input].walk = walks;
                        support.add(inputs[input]);
                    }
                }
                graph.work += inputs.length;
            }
        }
        return support;
    }

    private static void addStart(RisingBound bound, AtomList reasons) {
        if (bound.view < 0) {
            reasons.add(~bound.view, Relation.AT_MOST, -bound.start);
        } else {
            reasons.add(bound.view, Relation.AT_LEAST, bound.start);
        }
    }
}
