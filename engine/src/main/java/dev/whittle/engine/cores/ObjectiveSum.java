package dev.whittle.engine.cores;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.NetworkSource;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Objective;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The objective as a sum over a network's variables: {@code scale * objective >= offset + sum(coefficient * variable)}
 * holds in every solution. The scale is negative when maximising. It is read exactly from the linear constraints, and
 * through sums of sums.
 */
public record ObjectiveSum(int objective, long scale, long offset, SortedMap<Integer, Long> coefficients) {
    /** Sums up to this size leave room for all that a reformulation adds up. */
    private static final long MOST_MAGNITUDE = 1L << 58;

    private static final int MOST_SPARES = 200_000;

    /** Nothing if the objective is no sum of several terms, or one so wide that arithmetic on it could overflow. */
    public static @Nullable ObjectiveSum of(Compiled compiled, Objective objective) {
        try {
            return new Reader(compiled).read(compiled.networkVariable(objective.variable()), objective.maximize());
        } catch (ArithmeticException tooWide) {
            return null;
        }
    }

    /** How many spare variables a search on it is given. */
    public int sparesWanted(Network network) {
        long wanted = 1000;
        for (int variable : coefficients.keySet()) {
            wanted += 8 * Math.min(network.domain(variable).size() - 1, Reformulation.MOST_SLICED_VALUES);
        }
        return (int) Math.min(wanted, MOST_SPARES);
    }

    private static final class Reader {
        private final Network network;
        private final int[] networkVariables;
        private final Map<Integer, List<Linear>> sumsOfVariable = new HashMap<>();
        /** The variables that have been replaced, and so must not come back. */
        private final BitSet replaced = new BitSet();

        private final SortedMap<Integer, Long> coefficients = new TreeMap<>();
        private final Deque<Integer> unvisited = new ArrayDeque<>();
        private long offset;

        Reader(Compiled compiled) {
            network = compiled.network();
            NetworkSource posted = compiled.posted();
            networkVariables = posted.networkVariables();
            for (Constraint constraint : posted.constraints()) {
                if (constraint instanceof Linear sum && sum.relation() != Relation.NOT_EQUAL) {
                    for (int variable : sum.variables()) {
                        sumsOfVariable
                                .computeIfAbsent(networkVariables[variable], key -> new ArrayList<>())
                                .add(sum);
                    }
                }
            }
        }

        @Nullable
        ObjectiveSum read(int objective, boolean maximize) {
            Linear definition = definitionOf(objective, maximize ? -1 : 1);
            if (definition == null) {
                return null;
            }
            long scale = (maximize ? -1 : 1) * Math.absExact(coefficientIn(definition, objective));
            replace(objective, scale, definition);
            while (!unvisited.isEmpty()) {
                expand(unvisited.remove());
            }
            long magnitude = Math.addExact(Math.absExact(offset), magnitude(objective, scale));
            for (Map.Entry<Integer, Long> term : coefficients.entrySet()) {
                magnitude = Math.addExact(magnitude, magnitude(term.getKey(), term.getValue()));
            }
            return coefficients.size() > 1 && magnitude < MOST_MAGNITUDE
                    ? new ObjectiveSum(objective, scale, offset, coefficients)
                    : null;
        }

        /** Replaces a term by its definition, unless its own bound says more than those of the parts. */
        private void expand(int variable) {
            Long weight = coefficients.get(variable);
            Linear sum = weight == null || variable >= network.integerCount() ? null : definitionOf(variable, weight);
            if (weight == null || sum == null || weight % coefficientIn(sum, variable) != 0) {
                return;
            }
            long factor = weight / coefficientIn(sum, variable);
            double least = (double) factor * (double) sum.constant();
            for (int i = 0; i < sum.variables().length; i++) {
                int part = networkVariables[sum.variables()[i]];
                least += part == variable ? 0 : least(part, -(double) factor * (double) sum.coefficients()[i]);
            }
            if (least >= least(variable, (double) weight)) {
                coefficients.remove(variable);
                replace(variable, weight, sum);
            }
        }

        /**
         * The longest sum that bounds {@code weight * variable} from below, and has no wider term. An inequality counts
         * only if no other sum bounds the variable on that side, since it might be one of many that make a maximum.
         */
        private @Nullable Linear definitionOf(int variable, long weight) {
            Linear longest = null;
            int bounding = 0;
            Linear inequality = null;
            for (Linear sum : sumsOfVariable.getOrDefault(variable, List.of())) {
                long own = coefficientIn(sum, variable);
                boolean isEquation = sum.relation() == Relation.EQUAL;
                boolean fromBelow = (sum.relation() == Relation.AT_LEAST) == ((own > 0) == (weight > 0));
                if (own == 0 || !(isEquation || fromBelow) || namesReplaced(sum)) {
                    continue;
                }
                bounding++;
                if (!isEquation) {
                    inequality = sum;
                } else if ((replaced.isEmpty() || isWidest(sum, variable, own))
                        && (longest == null || sum.variables().length > longest.variables().length)) {
                    longest = sum;
                }
            }
            return longest != null ? longest : bounding == 1 && replaced.isEmpty() ? inequality : null;
        }

        private void replace(int variable, long weight, Linear sum) {
            long factor = weight / coefficientIn(sum, variable);
            replaced.set(variable);
            offset = Math.addExact(offset, Math.multiplyExact(factor, sum.constant()));
            for (int i = 0; i < sum.variables().length; i++) {
                int part = networkVariables[sum.variables()[i]];
                if (part != variable) {
                    add(part, Math.multiplyExact(Math.negateExact(factor), sum.coefficients()[i]));
                }
            }
        }

        private void add(int variable, long weight) {
            IntSet domain = network.domain(variable);
            if (domain.isSingleton()) {
                offset = Math.addExact(offset, Math.multiplyExact(weight, domain.min()));
            } else if (coefficients.merge(variable, weight, Math::addExact) == 0) {
                coefficients.remove(variable);
            } else {
                unvisited.add(variable);
            }
        }

        private long coefficientIn(Linear sum, int variable) {
            long total = 0;
            for (int i = 0; i < sum.variables().length; i++) {
                if (networkVariables[sum.variables()[i]] == variable) {
                    total = Math.addExact(total, sum.coefficients()[i]);
                }
            }
            return total;
        }

        private boolean namesReplaced(Linear sum) {
            for (int variable : sum.variables()) {
                if (replaced.get(networkVariables[variable])) {
                    return true;
                }
            }
            return false;
        }

        private boolean isWidest(Linear sum, int variable, long own) {
            for (int i = 0; i < sum.variables().length; i++) {
                if (width(networkVariables[sum.variables()[i]], sum.coefficients()[i]) > width(variable, own)) {
                    return false;
                }
            }
            return true;
        }

        private double width(int variable, long weight) {
            IntSet domain = network.domain(variable);
            return Math.abs((double) weight) * (double) (domain.max() - domain.min());
        }

        private double least(int variable, double weight) {
            IntSet domain = network.domain(variable);
            return weight * (double) (weight > 0 ? domain.min() : domain.max());
        }

        private long magnitude(int variable, long weight) {
            IntSet domain = network.domain(variable);
            return Math.multiplyExact(Math.absExact(weight), Math.max(-domain.min(), domain.max()));
        }
    }
}
