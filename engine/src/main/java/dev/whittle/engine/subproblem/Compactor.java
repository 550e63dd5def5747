package dev.whittle.engine.subproblem;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.presolve.ConstraintShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a {@link CompactModel} out of a model: the open variables, renumbered, and the constraints on them, with the
 * centre's values in place of all others. Sums and clauses lose their closed terms, and go if they are then entailed.
 */
public final class Compactor {
    private final ConstraintGraph graph;
    private final Model model;
    private final Centre centre;

    /** For each variable its place in the model's own search, or -1, and for each place its phase. */
    private final int[] ranks;

    private final List<Phase> phaseAtRank = new ArrayList<>();

    public Compactor(ConstraintGraph graph, Centre centre) {
        this.graph = graph;
        this.centre = centre;
        model = graph.model();
        ranks = new int[model.variableCount()];
        Arrays.fill(ranks, -1);
        for (Phase phase : model.search().phases()) {
            for (int variable : phase.variables()) {
                if (ranks[variable] < 0) {
                    ranks[variable] = phaseAtRank.size();
                    phaseAtRank.add(phase);
                }
            }
        }
    }

    /** Each open variable's domain must contain its value at the centre. */
    public CompactModel compact(OpenVariables open, Neighbourhood neighbourhood) {
        Cutting cutting = new Cutting(open);
        IntList touched = new IntList();
        Grouping occurrences = graph.occurrences();
        for (int index = 0; index < open.size(); index++) {
            int variable = open.variable(index);
            for (int i = occurrences.start(variable); i < occurrences.end(variable); i++) {
                touched.add(occurrences.item(i));
            }
        }
        touched.sortDistinct();
        for (int from = 0, to = 0; from < touched.size(); from = to) {
            int constraint = graph.constraintAt(touched.get(from));
            while (to < touched.size() && touched.get(to) < graph.end(constraint)) {
                to++;
            }
            if (centre.knowsSum(constraint)) {
                cutting.addOpenTerms(constraint, touched, from, to);
            } else {
                cutting.add(model.constraints().get(constraint));
            }
        }
        for (Linear precedence : neighbourhood.precedences()) {
            cutting.add(precedence);
        }
        return cutting.finish(neighbourhood);
    }

    /** One compact model while it is built. An open variable's index is its new number. */
    private final class Cutting {
        private final OpenVariables open;
        private final ModelBuilder builder = new ModelBuilder();
        private long size;

        Cutting(OpenVariables open) {
            this.open = open;
            for (int index = 0; index < open.size(); index++) {
                builder.variable(open.domain(index));
            }
        }

        void add(Constraint constraint) {
            if (constraint instanceof Clause clause) {
                addClause(clause);
            } else if (constraint instanceof Linear sum && Centre.fits(sum, model)) {
                addSum(sum);
            } else if (constraint instanceof ReifiedLinear reified && isDecided(reified)) {
                addDecided(reified);
            } else {
                builder.add(ConstraintShape.of(constraint).orElseThrow().renumber(constraint, this::renumber));
            }
        }

        void addOpenTerms(int constraint, IntList touched, int from, int to) {
            Linear sum = (Linear) model.constraints().get(constraint);
            long[] coefficients = new long[to - from];
            int[] variables = new int[to - from];
            long constant = sum.constant() - centre.sum(constraint);
            for (int i = 0; i < variables.length; i++) {
                int term = touched.get(from + i) - graph.start(constraint);
                coefficients[i] = sum.coefficients()[term];
                variables[i] = open.indexOf(sum.variables()[term]);
                constant += coefficients[i] * centre.value(sum.variables()[term]);
            }
            addUnlessEntailed(new Linear(coefficients, variables, sum.relation(), constant, sum.consistency()));
        }

        CompactModel finish(Neighbourhood neighbourhood) {
            int[] origins = new int[open.size()];
            for (int index = 0; index < origins.length; index++) {
                origins[index] = open.variable(index);
                boolean decides = neighbourhood.decisions().positionOf(origins[index]) != DecisionSet.NONE;
                if (decides || neighbourhood.freed().contains(origins[index])) {
                    builder.output(index);
                }
            }
            Objective objective = model.objective();
            if (objective != null) {
                builder.objective(new Objective(renumber(objective.variable()), objective.maximize()));
            }
            builder.search(SearchPlan.of(phases()));
            long[] start = new long[builder.variableCount()];
            for (int index = 0; index < start.length; index++) {
                start[index] = index < origins.length
                        ? centre.value(origins[index])
                        : builder.domain(index).min();
            }
            return new CompactModel(builder.build(), origins, start, size + origins.length);
        }

        private int renumber(int variable) {
            size++;
            return open.contains(variable) ? open.indexOf(variable) : builder.constant(centre.value(variable));
        }

        private boolean isDecided(ReifiedLinear reified) {
            return !open.contains(reified.control())
                    && reified.constant() > Values.MIN
                    && reified.constant() < Values.MAX;
        }

        private void addDecided(ReifiedLinear reified) {
            boolean holds = centre.value(reified.control()) == 1;
            if (holds || reified.reification() == Reification.EQUIVALENT) {
                Relation relation = reified.relation();
                add(new Linear(
                        reified.coefficients(),
                        reified.variables(),
                        holds ? relation : relation.opposite(),
                        holds ? reified.constant() : relation.oppositeValue(reified.constant()),
                        Consistency.DEFAULT));
            }
        }

        private void addSum(Linear sum) {
            LongList coefficients = new LongList();
            IntList variables = new IntList();
            long constant = sum.constant();
            for (int i = 0; i < sum.variables().length; i++) {
                int variable = sum.variables()[i];
                if (open.contains(variable)) {
                    coefficients.add(sum.coefficients()[i]);
                    variables.add(open.indexOf(variable));
                } else {
                    constant -= sum.coefficients()[i] * centre.value(variable);
                }
            }
            addUnlessEntailed(new Linear(
                    coefficients.toArray(), variables.toArray(), sum.relation(), constant, sum.consistency()));
        }

        private void addUnlessEntailed(Linear sum) {
            long least = 0;
            long most = 0;
            for (int i = 0; i < sum.variables().length; i++) {
                IntSet domain = open.domain(sum.variables()[i]);
                long coefficient = sum.coefficients()[i];
                least += coefficient * (coefficient > 0 ? domain.min() : domain.max());
                most += coefficient * (coefficient > 0 ? domain.max() : domain.min());
            }
            boolean entailed = switch (sum.relation()) {
                case AT_MOST -> most <= sum.constant();
                case AT_LEAST -> least >= sum.constant();
                case EQUAL -> least == sum.constant() && most == sum.constant();
                case NOT_EQUAL -> sum.constant() < least || sum.constant() > most;
            };
            if (!entailed) {
                builder.add(sum);
                size += sum.variables().length;
            }
        }

        private void addClause(Clause clause) {
            if (!anyClosedHas(clause.positive(), 1) && !anyClosedHas(clause.negative(), 0)) {
                builder.add(new Clause(openOnes(clause.positive()), openOnes(clause.negative())));
            }
        }

        private boolean anyClosedHas(int[] variables, long value) {
            for (int variable : variables) {
                if (!open.contains(variable) && centre.value(variable) == value) {
                    return true;
                }
            }
            return false;
        }

        private int[] openOnes(int[] variables) {
            IntList renumbered = new IntList();
            for (int variable : variables) {
                if (open.contains(variable)) {
                    renumbered.add(renumber(variable));
                }
            }
            return renumbered.toArray();
        }

        /** The model's own search, on the open variables. */
        private List<Phase> phases() {
            LongList ranked = new LongList();
            for (int index = 0; index < open.size(); index++) {
                if (ranks[open.variable(index)] >= 0) {
                    ranked.add((long) ranks[open.variable(index)] << Integer.SIZE | index);
                }
            }
            long[] sorted = ranked.toArray();
            Arrays.sort(sorted);
            List<Phase> phases = new ArrayList<>();
            for (int i = 0; i < sorted.length; ) {
                Phase phase = phaseOf(sorted[i]);
                IntList variables = new IntList();
                for (; i < sorted.length && phaseOf(sorted[i]).equals(phase); i++) {
                    variables.add((int) sorted[i]);
                }
                phases.add(new Phase(variables.toArray(), phase.variableChoice(), phase.valueChoice()));
            }
            return phases;
        }

        private Phase phaseOf(long ranked) {
            return phaseAtRank.get((int) (ranked >> Integer.SIZE));
        }
    }
}
