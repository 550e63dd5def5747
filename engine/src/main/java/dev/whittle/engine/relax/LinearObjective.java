package dev.whittle.engine.relax;

import java.util.Arrays;
import java.util.Map;

/**
 * The objective as costs of columns. Its variable is replaced by the sum that defines it, and so on down, since a
 * dual simplex that sees one cost among zeros has nothing to steer by.
 *
 * @param sign 1 to minimise the column, and -1 to maximise it
 * @param link a sum of equations, which says that {@code costs - sign * column = link.bound()}
 */
public record LinearObjective(int column, int sign, Row link) {
    /** Substitutes the definitions, in each of which the defined column has the coefficient 1 or -1. */
    static LinearObjective of(int column, int sign, Columns columns, Map<Integer, Row> definitions) {
        ExactSum costs = new ExactSum(columns).clear();
        try {
            costs.addTerm(column, sign);
            for (int i = 0; i < costs.size(); i++) {
                int defined = costs.column(i);
                Row definition = definitions.get(defined);
                if (definition != null) {
                    long unit = definition.coefficients()[Arrays.binarySearch(definition.columns(), defined)];
                    costs.add(definition, Math.multiplyExact(-unit, costs.coefficient(defined)));
                }
            }
            costs.addTerm(column, -sign);
            return new LinearObjective(column, sign, costs.toRow());
        } catch (ArithmeticException tooLarge) {
            return new LinearObjective(column, sign, costs.clear().toRow());
        }
    }

    public double[] costs(int columnCount) {
        double[] costs = new double[columnCount];
        for (int i = 0; i < link.size(); i++) {
            costs[link.columns()[i]] = (double) link.coefficients()[i];
        }
        costs[column] += sign;
        return costs;
    }

    /** The value of the objective at a total cost. */
    public double valueOf(double cost) {
        return sign * (cost - (double) link.bound());
    }

    /** The total cost at which the objective has a value. */
    public double costOf(long value) {
        return (double) link.bound() + sign * (double) value;
    }
}
