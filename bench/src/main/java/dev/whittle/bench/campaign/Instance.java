package dev.whittle.bench.campaign;

import dev.whittle.cluster.task.Input;
import java.util.List;

/**
 * One problem.
 *
 * @param operands the inputs that a solver is given: the model first, then its data
 * @param inputs those, and the files that they include
 * @param parameters MiniZinc assignments beside the data files; may be empty
 */
public record Instance(String name, Method method, List<String> operands, List<Input> inputs, String parameters) {}
