package dev.whittle.engine.relax;

import dev.whittle.engine.compile.NetworkSource;
import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Power;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.arithmetic.Quotient;
import dev.whittle.engine.constraint.counting.Among;
import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.element.MatrixElement;
import dev.whittle.engine.constraint.extension.Regular;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.constraint.flow.NetworkFlow;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.constraint.ordering.Increasing;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.constraint.reach.Reachable;
import dev.whittle.engine.constraint.reach.RootedTree;
import dev.whittle.engine.constraint.reach.SimplePath;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.constraint.scheduling.SetupDisjunctive;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Relaxes the constraints that a network was built from. A constraint that it does not know gives no row. */
public final class RelaxationBuilder {
    private final ColumnMap map;
    private final RowWriter writer;
    private final LinearRows linear;
    private final LogicRows logic;
    private final ArithmeticRows arithmetic;
    private final LookupRows lookups;
    private final CountingRows counting;
    private final GraphRows graphs;
    private final List<Relaxation.Resource> resources = new ArrayList<>();

    private RelaxationBuilder(ColumnMap map, RelaxationLevel level) {
        this.map = map;
        writer = new RowWriter(map.columns, level);
        linear = new LinearRows(map, writer);
        logic = new LogicRows(map, writer);
        arithmetic = new ArithmeticRows(map, writer);
        lookups = new LookupRows(map, writer);
        graphs = new GraphRows(map, writer);
        counting = new CountingRows(map, writer);
    }

    /**
     * Builds a relaxation, and counts the effort as work of the state.
     *
     * @param root domains that rest on no decision and no assumption, since the rows rest on them
     * @param objective in the network's variables
     */
    public static Relaxation build(
            NetworkSource source, State root, @Nullable Objective objective, RelaxationLevel level) {
        ColumnMap map = new ColumnMap(root, source.networkVariables(), objective == null ? -1 : objective.variable());
        RelaxationBuilder builder = new RelaxationBuilder(map, level);
        builder.writeRows(source.constraints());
        builder.linear.writeThresholds();
        root.addWork(60L * source.constraints().size() + 25 * builder.writer.entries);
        return builder.finish(root, objective);
    }

    /** Each pass needs the one before it to be complete: which columns are shared, and which values have one. */
    private void writeRows(List<Constraint> constraints) {
        List<Consumer<Constraint>> passes =
                List.of(this::noteImage, this::noteReified, this::writeFirst, this::writeSecond, this::writeThird);
        for (Consumer<Constraint> pass : passes) {
            for (int i = 0; i < constraints.size() && writer.hasRoomFor(0); i++) {
                Constraint constraint = constraints.get(i);
                writer.attempt(() -> pass.accept(constraint));
            }
        }
    }

    private Relaxation finish(State root, @Nullable Objective objective) {
        boolean usable = objective != null
                && Math.max(-root.min(objective.variable()), root.max(objective.variable())) <= Columns.LARGEST;
        int column = objective != null && usable ? map.ownColumn(objective.variable()) : -1;
        map.writeEncodings(writer);
        List<Row> rows = new ArrayList<>(writer.rows);
        LinearObjective costs = null;
        if (objective != null && usable) {
            costs = LinearObjective.of(column, objective.maximize() ? -1 : 1, map.columns, writer.definitions);
            List<Row> users = rows.stream()
                    .filter(row -> Arrays.binarySearch(row.columns(), column) >= 0)
                    .toList();
            if (costs.link().size() > 0 && users.size() == 1) {
                rows.removeAll(users); // the costs say all that this dense row does
            }
        }
        boolean isPartial = writer.isPartial || (objective != null && !usable);
        return new Relaxation(
                map.columns, rows, costs, counting.tours, resources, counting.distinct, map::valueAt, isPartial);
    }

    private void noteImage(Constraint constraint) {
        if (constraint instanceof Linear sum) {
            linear.noteImage(sum);
        } else if (constraint instanceof Parity parity) {
            logic.noteImage(parity);
        }
    }

    private void noteReified(Constraint constraint) {
        Membership membership = asMembership(constraint);
        if (membership != null) {
            linear.noteReified(membership);
        }
    }

    /** Sums, logic, arithmetic and graphs. */
    private void writeFirst(Constraint constraint) {
        if (constraint instanceof Linear sum) {
            linear.write(sum);
        } else if (constraint instanceof Clause clause) {
            logic.write(clause);
        } else if (constraint instanceof Disjunction any) {
            logic.write(any);
        } else if (constraint instanceof Conjunction all) {
            logic.write(all);
        } else if (constraint instanceof Parity parity) {
            logic.write(parity);
        } else if (constraint instanceof Maximum maximum) {
            arithmetic.writeExtremum(maximum.arguments(), maximum.result(), 1);
        } else if (constraint instanceof Minimum minimum) {
            arithmetic.writeExtremum(minimum.arguments(), minimum.result(), -1);
        } else if (constraint instanceof Absolute absolute) {
            arithmetic.write(absolute);
        } else if (constraint instanceof Product product) {
            arithmetic.writeProduct(product.x(), product.y(), product.product());
        } else if (constraint instanceof Power power) {
            arithmetic.write(power);
        } else if (constraint instanceof Quotient quotient) {
            arithmetic.write(quotient);
        } else if (constraint instanceof NetworkFlow flow) {
            flow.equations().forEach(linear::write);
        } else if (constraint instanceof Reachable graph) {
            graphs.writeConnected(graph.from(), graph.to(), graph.firstNode(), graph.nodes(), graph.edges(), false);
        } else if (constraint instanceof RootedTree tree) {
            graphs.write(tree);
        } else if (constraint instanceof SimplePath path) {
            graphs.write(path);
            linear.write(Linear.total(path.weights(), path.edges(), path.length()));
        } else if (constraint instanceof Increasing chain) {
            int[] variables = chain.variables();
            for (int i = 1; i < variables.length; i++) {
                linear.write(Linear.compare(variables[i], Relation.AT_LEAST, variables[i - 1], chain.strict() ? 1 : 0));
            }
        }
    }

    /** Constraints that give values their indicators. */
    private void writeSecond(Constraint constraint) {
        if (constraint instanceof ConstantElement element) {
            lookups.write(element);
        } else if (constraint instanceof Element element) {
            lookups.write(element);
        } else if (constraint instanceof MatrixElement element) {
            lookups.write(element);
        } else if (constraint instanceof Table table) {
            lookups.write(table);
        } else if (constraint instanceof Regular regular) {
            lookups.write(regular);
        } else if (constraint instanceof Circuit circuit) {
            counting.writeTour(circuit.successors(), circuit.firstNode());
        } else if (constraint instanceof Subcircuit circuit) {
            counting.writeTour(circuit.successors(), circuit.firstNode());
        } else if (constraint instanceof Inverse inverse) {
            counting.write(inverse);
        } else if (constraint instanceof Count count) {
            counting.write(count);
        } else if (constraint instanceof Among among) {
            counting.write(among);
        } else if (constraint instanceof GlobalCardinality cardinality) {
            counting.write(cardinality);
        } else if (constraint instanceof BoundedCardinality cardinality) {
            counting.write(cardinality);
        } else if (constraint instanceof NValue values) {
            counting.write(values);
        } else if (constraint instanceof BinPacking packing) {
            counting.write(packing);
        }
    }

    /** Constraints that use indicators where there are some, and the weak rows that may as well find no room left. */
    private void writeThird(Constraint constraint) {
        Membership membership = asMembership(constraint);
        if (membership != null) {
            linear.write(membership);
        } else if (constraint instanceof ReifiedLinear reified) {
            linear.write(reified);
        } else if (constraint instanceof Linear sum) {
            linear.writeOverValues(sum);
        } else if (constraint instanceof AllDifferent different) {
            counting.writeDistinct(different.variables(), IntSet.EMPTY);
        } else if (constraint instanceof AllDifferentExcept different) {
            counting.writeDistinct(different.variables(), different.excepted());
        } else if (constraint instanceof Cumulative tasks) {
            List<Relaxation.Job> jobs = new ArrayList<>();
            for (int i = 0; i < tasks.starts().length; i++) {
                int demand = tasks.demands()[i];
                jobs.add(job(tasks.starts()[i], tasks.durations()[i], map.valueOf(demand), map.min(demand)));
            }
            resources.add(new Relaxation.Resource(jobs, map.valueOf(tasks.capacity())));
        } else if (constraint instanceof Disjunctive tasks) {
            List<Relaxation.Job> jobs = new ArrayList<>();
            for (int i = 0; i < tasks.starts().length; i++) {
                jobs.add(job(tasks.starts()[i], tasks.durations()[i], Affine.of(1), 1));
            }
            resources.add(new Relaxation.Resource(jobs, Affine.of(1)));
        } else if (constraint instanceof PathCumul path) {
            new RouteRows(map, writer).write(path);
        } else if (constraint instanceof SetupDisjunctive tasks) {
            writeThird(tasks.withoutSetups());
        } else if (constraint instanceof OptionalDisjunctive tasks) {
            List<Relaxation.Job> jobs = new ArrayList<>();
            for (int i = 0; i < tasks.starts().length; i++) {
                int present = tasks.presences()[i];
                jobs.add(job(tasks.starts()[i], tasks.durations()[i], map.valueOf(present), map.min(present)));
            }
            resources.add(new Relaxation.Resource(jobs, Affine.of(1)));
        }
    }

    private Relaxation.Job job(int start, int duration, Affine demand, long leastDemand) {
        long shortest = Math.max(0, map.min(duration));
        long lightest = Math.max(0, leastDemand);
        Affine energy =
                demand.times(shortest).plus(lightest, map.valueOf(duration).plus(-shortest));
        return new Relaxation.Job(
                map.valueOf(start),
                shortest,
                lightest,
                energy,
                map.min(start),
                Math.addExact(map.max(start), map.max(duration)));
    }

    private @Nullable Membership asMembership(Constraint constraint) {
        if (constraint instanceof ReifiedLinear reified) {
            return linear.asMembership(reified);
        }
        return constraint instanceof Membership membership ? membership : null;
    }
}
