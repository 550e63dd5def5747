package dev.whittle.bench.campaign;

import dev.whittle.cluster.task.Input;
import java.util.List;

/**
 * A benchmark instance: a model and its data.
 *
 * @param operands the inputs that a solver is given: the model first, then its data
 * @param inputs those, and the files that they include
 * @param parameters MiniZinc assignments beside the data files; may be empty
 */
public record Instance(String name, SolveMethod method, List<String> operands, List<Input> inputs, String parameters) {}
