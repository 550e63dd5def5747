package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.local.GraphNode.Source;
import java.util.SplittableRandom;

/**
 * Proposes moves by descending from a violated constraint through the definitions to a decision, and choosing at each
 * node an input and the value that would repair it, as in the propagation-based local search of Niemetz, Preiner and
 * Biere. On a linear constraint this gives the tight moves among which feasibility jump finds its jump value.
 */
final class MoveGenerator {
    static final int NONE = -1;

    /** A term is sought at random this often before all are scanned. */
    private static final int PROBES = 6;

    private static final int STEP_EFFORT = 12;
    private static final int PROBE_EFFORT = 3;

    /** The last proposal. */
    int decision;

    long value;

    private final InvariantGraph graph;
    private final GraphNode[] nodes;
    private final MoveEvaluator evaluator;
    private final long[] values;
    private final long[] raw;
    private final SplittableRandom random;
    private final Steering steering;

    MoveGenerator(InvariantGraph graph, MoveEvaluator evaluator, SplittableRandom random) {
        this.graph = graph;
        this.evaluator = evaluator;
        this.random = random;
        nodes = graph.nodes;
        values = evaluator.values;
        raw = evaluator.raw;
        steering = new Steering(random);
    }

    /** Proposes a change that may repair a violated constraint, or lower the cost, and says whether it found one. */
    boolean propose(int constraint) {
        long target = values[constraint];
        if (constraint == graph.cost && raw[constraint] > target) {
            target = raw[constraint] - randomStep(raw[constraint] - target);
        }
        descend(nodes[constraint], constraint, target);
        while (steering.node != Steering.NOWHERE) {
            int index = steering.node;
            GraphNode node = nodes[index];
            if (node.source == Source.DECISION) {
                decision = index;
                value = decisionValue(node, values[index], steering.target);
                return value != values[index];
            }
            descend(node, index, rawTarget(node, index, steering.target));
        }
        return false;
    }

    /**
     * A decision that could take over the value which another gives up, because the change would overfill the count of
     * the new value or underfill that of the old. The swap keeps a permutation, a cardinality or a cover as it is.
     */
    int swapPartner(int moved, long to) {
        GraphNode node = nodes[moved];
        if (node.indicators.length == 0) {
            return NONE;
        }
        int count = brokenCount(node.indicator(to), 1);
        if (count == NONE) {
            count = brokenCount(node.indicator(values[moved]), -1);
        }
        int[] terms = count == NONE ? GraphNode.NO_NODES : nodes[count].inputs;
        int at = terms.length == 0 ? 0 : random.nextInt(terms.length);
        for (int left = terms.length; left > 0; left--) {
            at = at + 1 == terms.length ? 0 : at + 1;
            GraphNode term = nodes[terms[at]];
            evaluator.effort += PROBE_EFFORT;
            if (term.source == Source.INDICATOR && values[term.inputs[0]] == to) {
                GraphNode other = nodes[term.inputs[0]];
                if (other.source == Source.DECISION && other.domain.contains(values[moved])) {
                    return term.inputs[0];
                }
            }
        }
        return NONE;
    }

    /** A random value of a domain, in time that does not grow with its width. */
    long randomValue(IntSet domain) {
        return domain.ceiling(random.nextLong(domain.min(), domain.max() + 1));
    }

    /** One of the sums that a step of an indicator would take out of their range. */
    private int brokenCount(int indicator, int step) {
        int found = NONE;
        int seen = 0;
        for (int edge = graph.firstReader[indicator];
                indicator != 0 && edge < graph.firstReader[indicator + 1];
                edge++) {
            int reader = graph.readers[edge];
            long shift = graph.factors[edge] * step;
            long after = raw[reader] + shift;
            boolean leaves = shift > 0 ? after > nodes[reader].high : shift < 0 && after < nodes[reader].low;
            if (leaves && reader != graph.cost && !nodes[reader].isTest && random.nextInt(++seen) == 0) {
                found = reader;
            }
            evaluator.effort += PROBE_EFFORT;
        }
        return found;
    }

    /** The raw value that gives a node the wanted value. */
    private long rawTarget(GraphNode node, int index, long target) {
        if (!node.isTest) {
            return target == Steering.ANY
                    ? nearbyValue(node, values[index])
                    : Math.max(node.low, Math.min(node.high, target));
        }
        if (values[index] == 0) {
            return Math.max(node.low, Math.min(node.high, raw[index]));
        }
        if (node.low == node.high && node.low > node.rawMin && node.high < node.rawMax) {
            return Steering.ANY;
        }
        boolean falls = node.high == node.rawMax || (node.low > node.rawMin && random.nextBoolean());
        return falls ? node.low - 1 : node.high + 1;
    }

    private void descend(GraphNode node, int index, long target) {
        evaluator.effort += STEP_EFFORT;
        if (node.inputs.length == 0) {
            steering.change(Steering.NOWHERE);
        } else if (node.function != null) {
            evaluator.effort += node.function.cost();
            node.function.steer(values, target, steering);
        } else if (node.source == Source.INDICATOR) {
            steering.to(node.inputs[0], values[index] == 0 ? node.constant : Steering.ANY);
        } else if (target == Steering.ANY) {
            steering.change(node.inputs[random.nextInt(node.inputs.length)]);
        } else {
            descendSum(node, target - raw[index]);
        }
    }

    /** Picks a term that can move the right way, and moves it just far enough, or as far as it goes. */
    private void descendSum(GraphNode sum, long needed) {
        int size = sum.inputs.length;
        int term = 0;
        for (int tries = 0; tries < PROBES + size && needed != 0; tries++) {
            term = tries < PROBES ? random.nextInt(size) : term + 1 == size ? 0 : term + 1;
            int input = sum.inputs[term];
            boolean rises = (needed > 0) == (sum.coefficients[term] > 0);
            long room = rises ? nodes[input].max() - values[input] : values[input] - nodes[input].min();
            evaluator.effort += PROBE_EFFORT;
            if (room > 0) {
                long step = room == 1
                        ? 1
                        : Math.min(room, Values.ceilDiv(Math.abs(needed), Math.abs(sum.coefficients[term])));
                step = step > 1 && random.nextInt(4) == 0 ? randomStep(step) : step;
                steering.to(input, values[input] + (rises ? step : -step));
                return;
            }
        }
        steering.change(Steering.NOWHERE);
    }

    private long decisionValue(GraphNode node, long current, long target) {
        if (target != Steering.ANY) {
            long within = Math.max(node.low, Math.min(node.high, target));
            return within > current ? node.domain.ceiling(within) : node.domain.floor(within);
        }
        if (node.high - node.low == 1) {
            return node.low + node.high - current;
        }
        long drawn = random.nextLong(node.low, node.high);
        long other = random.nextInt(4) == 0 ? nearbyValue(node, current) : drawn >= current ? drawn + 1 : drawn;
        return decisionValue(node, current, other);
    }

    /** Another value in the node's range, if it has one. */
    private long nearbyValue(GraphNode node, long current) {
        boolean rises = current == node.low || (current < node.high && random.nextBoolean());
        long room = rises ? node.high - current : current - node.low;
        return room == 0 ? current : current + (rises ? randomStep(room) : -randomStep(room));
    }

    /** A step from 1 to the limit, with every order of magnitude as likely as another. */
    private long randomStep(long limit) {
        long range = limit >> random.nextInt(Long.SIZE - Long.numberOfLeadingZeros(limit));
        return 1 + random.nextLong(range);
    }
}
