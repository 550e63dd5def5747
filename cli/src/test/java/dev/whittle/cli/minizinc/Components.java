package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.FlatZinc;
import java.lang.reflect.RecordComponent;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.platform.commons.support.ReflectionSupport;

/** Takes a flattened batch apart into its samples, which share no variable but constants, and solves each. */
final class Components {
    private final FlatZinc flat;
    private final Model model;
    private final List<int[]> scopes;

    Components(FlatZinc flat) {
        this.flat = flat;
        model = flat.model();
        scopes = model.constraints().stream().map(this::openVariables).toList();
    }

    /** Whether the constraints that no sample's variables reach have no solution. Nothing tells whose they are. */
    boolean failsApartFromSamples() {
        BitSet rest = constraintsAround(model.outputs());
        rest.flip(0, scopes.size());
        return model.domains().stream().anyMatch(IntSet::isEmpty)
                || solutions(rest, new int[0], "constants").isEmpty();
    }

    /** The values of the sample's variables in its solutions, on which the copying and the learning network agree. */
    Set<List<Long>> solutions(Sample sample) {
        int[] outputs = sample.outputs().stream()
                .flatMapToInt(name -> IntStream.of(array(name)).skip(1))
                .toArray();
        return solutions(constraintsAround(outputs), outputs, sample);
    }

    private Set<List<Long>> solutions(BitSet constraints, int[] outputs, Object subject) {
        BitSet used = new BitSet();
        IntStream.concat(IntStream.of(outputs), constraints.stream().flatMap(i -> IntStream.of(scopes.get(i))))
                .forEach(used::set);
        ModelBuilder builder = new ModelBuilder();
        for (IntSet domain : model.domains()) {
            builder.variable(used.get(builder.variableCount()) ? domain : IntSet.of(domain.min()));
        }
        constraints.stream().mapToObj(model.constraints()::get).forEach(builder::add);
        builder.output(outputs);
        Model part = builder.build();
        Set<List<Long>> solutions = Enumeration.outputs(part, false);
        assertEquals(solutions, Enumeration.outputs(part, true), () -> "the network for learning differs: " + subject);
        return solutions;
    }

    private int[] array(String name) {
        return flat.outputs().stream()
                .filter(output -> output.name().equals(name))
                .findAny()
                .orElseThrow()
                .variables();
    }

    private BitSet constraintsAround(int[] outputs) {
        BitSet reached = new BitSet();
        IntStream.of(outputs).forEach(reached::set);
        BitSet taken = new BitSet();
        for (int before = -1; before != taken.cardinality(); ) {
            before = taken.cardinality();
            for (int i = taken.nextClearBit(0); i < scopes.size(); i = taken.nextClearBit(i + 1)) {
                if (IntStream.of(scopes.get(i)).anyMatch(reached::get)) {
                    taken.set(i);
                    IntStream.of(scopes.get(i)).forEach(reached::set);
                }
            }
        }
        return taken;
    }

    private int[] openVariables(Constraint constraint) {
        IntStream.Builder variables = IntStream.builder();
        for (RecordComponent component : constraint.getClass().getRecordComponents()) {
            Object value = ReflectionSupport.invokeMethod(component.getAccessor(), constraint);
            if (value instanceof Integer variable) {
                variables.add(variable);
            } else if (value instanceof int[] array) {
                IntStream.of(array).forEach(variables);
            }
        }
        return variables
                .build()
                .filter(variable -> !model.domains().get(variable).isSingleton())
                .toArray();
    }
}
