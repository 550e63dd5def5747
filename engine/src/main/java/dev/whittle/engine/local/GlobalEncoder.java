package dev.whittle.engine.local;

import dev.whittle.engine.constraint.extension.Regular;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.ordering.Increasing;
import dev.whittle.engine.constraint.ordering.Lex;
import dev.whittle.engine.constraint.packing.Diffn;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.local.ViolationMeasures.ExtraTours;
import dev.whittle.engine.local.ViolationMeasures.LexInversion;
import dev.whittle.engine.local.ViolationMeasures.TableDistance;
import dev.whittle.engine.model.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gives the scheduling, routing, ordering and extensional constraints their measures of violation. */
final class GlobalEncoder {
    /** Up to this many tasks or boxes, each pair is a constraint with a weight of its own. */
    private static final int MOST_PAIRED = 150;

    /** The most transitions that are looked at to find the live states of one automaton. */
    private static final long MOST_TRANSITIONS = 5_000_000;

    private final GraphDraft draft;
    private final InvariantGraphBuilder builder;
    private final CountingEncoder counting;

    GlobalEncoder(GraphDraft draft, CountingEncoder counting) {
        this.draft = draft;
        this.counting = counting;
        builder = draft.builder;
    }

    /** Builds the nodes of a constraint whose variables have theirs, with its checker if there is nothing better. */
    void build(Constraint constraint) {
        if (constraint instanceof Disjunctive c && c.starts().length <= MOST_PAIRED) {
            disjunctive(c.starts(), c.durations(), new int[0], c.strict());
        } else if (constraint instanceof OptionalDisjunctive c && c.starts().length <= MOST_PAIRED) {
            disjunctive(c.starts(), c.durations(), c.presences(), c.strict());
        } else if (constraint instanceof Diffn c && c.x().length <= MOST_PAIRED) {
            diffn(c);
        } else if (constraint instanceof Cumulative c && c.starts().length > 0) {
            cumulative(c);
        } else if (constraint instanceof Circuit c && c.successors().length > 1) {
            tour(c.successors(), c.firstNode(), false);
        } else if (constraint instanceof Subcircuit c) {
            tour(c.successors(), c.firstNode(), true);
        } else if (constraint instanceof Table c && c.variables().length > 0 && c.rows().length > 0) {
            builder.requireZero(new TableDistance(draft.nodes(c.variables()), c.rows()), 1);
        } else if (constraint instanceof Regular c
                && c.variables().length > 0
                && (long) c.variables().length * c.transitions().length <= MOST_TRANSITIONS) {
            regular(c);
        } else if (constraint instanceof Increasing c) {
            for (int i = 1; i < c.variables().length; i++) {
                NodeSum step = draft.view(c.variables()[i]).minus(draft.view(c.variables()[i - 1]));
                builder.require(step, c.strict() ? 1 : 0, Values.MAX);
            }
        } else if (constraint instanceof Lex c && c.lesser().length == c.greater().length && c.lesser().length > 0) {
            int[] inputs = draft.nodes(GraphDraft.join(c.lesser(), c.greater()));
            builder.requireZero(new LexInversion(inputs, !c.strict()), 1);
        } else {
            draft.check(constraint);
        }
    }

    /** A pair's violation is the least shift that would part its tasks. */
    private void disjunctive(int[] starts, int[] durations, int[] presences, boolean strict) {
        for (int one = 0; one < starts.length; one++) {
            builder.require(draft.view(durations[one]), 0, Values.MAX);
            for (int other = 0; other < one; other++) {
                List<NodeSum> ways = new ArrayList<>();
                addOverlaps(starts, durations, one, other, ways);
                for (int task : new int[] {one, other}) {
                    if (!strict && draft.min(durations[task]) <= 0) {
                        ways.add(unlessZero(durations[task], ways));
                    }
                    if (presences.length > 0 && draft.min(presences[task]) == 0) {
                        ways.add(unlessZero(presences[task], ways));
                    }
                }
                requireOneWay(ways);
            }
        }
    }

    private void diffn(Diffn c) {
        for (int one = 0; one < c.x().length; one++) {
            for (int other = 0; other < one; other++) {
                List<NodeSum> ways = new ArrayList<>();
                addOverlaps(c.x(), c.widths(), one, other, ways);
                addOverlaps(c.y(), c.heights(), one, other, ways);
                for (int size : new int[] {c.widths()[one], c.heights()[one], c.widths()[other], c.heights()[other]}) {
                    if (!c.strict() && draft.domains[size].contains(0)) {
                        ways.add(unlessZero(size, ways));
                    }
                }
                requireOneWay(ways);
            }
        }
    }

    /** Adds how far each of two intervals ends after the other's start. */
    private void addOverlaps(int[] starts, int[] sizes, int one, int other, List<NodeSum> ways) {
        ways.add(draft.view(starts[one]).minus(draft.view(starts[other])).add(1, draft.view(sizes[one])));
        ways.add(draft.view(starts[other]).minus(draft.view(starts[one])).add(1, draft.view(sizes[other])));
    }

    /** 0 if the variable is, and else as much as the first way can be. */
    private NodeSum unlessZero(int variable, List<NodeSum> ways) {
        NodeSum isZero = builder.equalTo(draft.view(variable), 0);
        return new NodeSum().add(Math.max(1, builder.max(ways.get(0))), isZero.not());
    }

    /** Requires one of the sums to be at most 0. */
    private void requireOneWay(List<NodeSum> ways) {
        if (ways.stream().allMatch(way -> builder.max(way) > 0)) {
            builder.require(draft.greatest(ways, -1), Values.MIN, 0);
        }
    }

    private void cumulative(Cumulative c) {
        int tasks = c.starts().length;
        int[] inputs = Arrays.copyOf(draft.nodes(c.starts()), 3 * tasks + 1);
        long demand = 0;
        double area = 0;
        for (int task = 0; task < tasks; task++) {
            inputs[tasks + task] = draft.confined(c.durations()[task], 0, Values.MAX);
            inputs[2 * tasks + task] = draft.confined(c.demands()[task], 0, Values.MAX);
            demand = Math.addExact(demand, Math.max(0, draft.max(c.demands()[task])));
            area += (double) draft.max(c.durations()[task]) * (double) draft.max(c.demands()[task]);
        }
        inputs[3 * tasks] = draft.confined(c.capacity(), 0, Values.MAX);
        builder.requireZero(new ResourceExcess(inputs), Math.max(1, area / tasks));
    }

    private void tour(int[] successors, long firstNode, boolean allowsLoops) {
        counting.requireDistinct(successors);
        int[] inputs = new int[successors.length];
        Arrays.setAll(inputs, node -> draft.confined(successors[node], firstNode, firstNode + successors.length - 1));
        builder.requireZero(new ExtraTours(inputs, firstNode, allowsLoops), 1);
    }

    private void regular(Regular c) {
        int[] inputs = new int[c.variables().length];
        Arrays.setAll(
                inputs,
                at -> draft.confined(c.variables()[at], c.firstSymbol(), c.firstSymbol() + c.symbolCount() - 1));
        RejectedSymbols measure = new RejectedSymbols(inputs, c);
        if (measure.acceptsAnyWord()) {
            builder.requireZero(measure, 1);
        } else {
            draft.check(c);
        }
    }
}
