package dev.whittle.api;

import dev.whittle.engine.kernel.Domains;
import java.util.stream.IntStream;

/** The kernel's domains, seen by the positions of one constraint's operands. */
class DomainScope implements Propagator.Scope {
    final int[] variables;
    private final Domains domains;
    private final long[] parameters;

    private record Assignment(long[] values) implements Domains {
        @Override
        public long min(int variable) {
            return values[variable];
        }

        @Override
        public long max(int variable) {
            return values[variable];
        }

        @Override
        public boolean contains(int variable, long value) {
            return values[variable] == value;
        }
    }

    DomainScope(Domains domains, int[] variables, long[] parameters) {
        this.domains = domains;
        this.variables = variables;
        this.parameters = parameters;
    }

    static DomainScope of(long[] values, long[] parameters) {
        return new DomainScope(
                new Assignment(values), IntStream.range(0, values.length).toArray(), parameters);
    }

    @Override
    public final int size() {
        return variables.length;
    }

    @Override
    public final int parameterCount() {
        return parameters.length;
    }

    @Override
    public final long parameter(int index) {
        return parameters[index];
    }

    @Override
    public final long min(int operand) {
        return domains.min(variables[operand]);
    }

    @Override
    public final long max(int operand) {
        return domains.max(variables[operand]);
    }

    @Override
    public final boolean contains(int operand, long value) {
        return value >= min(operand) && value <= max(operand) && domains.contains(variables[operand], value);
    }
}
