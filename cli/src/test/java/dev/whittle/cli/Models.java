package dev.whittle.cli;

/** FlatZinc for the tests of the command line. */
final class Models {
    static final String THREE_VALUES = "var 1..3: x :: output_var;\nsolve satisfy;\n";
    static final String CLIMB =
            "var 1..3: x :: output_var;\nsolve :: int_search([x], input_order, indomain_min, complete) maximize x;\n";

    /** Its optimum is 2.1, which lies above the bound that MiniZinc derives in doubles. */
    static final String DECIMAL_CLIMB = """
            var 1..3: x; var float: f; var 0.7..2.099999999999999: worth :: output_var;
            constraint int2float(x, f); constraint float_lin_eq([0.7, -1.0], [f, worth], -0.0);
            solve :: int_search([x], input_order, indomain_min, complete) maximize worth;
            """;

    /** The second solution lies below more decisions than a heap can hold. */
    static final String TOO_DEEP = """
            var 0..1: b :: output_var;
            var 0..2000000000: x;
            constraint int_lin_le([1, -2000000000], [x, b], 0);
            solve :: seq_search([int_search([b], input_order, indomain_min, complete),
                                 int_search([x], input_order, outdomain_min, complete)]) maximize b;
            """;

    private Models() {}

    static String queens(int size) {
        StringBuilder constraints = new StringBuilder();
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                for (int distance : new int[] {0, j - i, i - j}) {
                    constraints.append("constraint int_lin_ne([1,-1],[v%d,v%d],%d);\n".formatted(i, j, distance));
                }
            }
        }
        return variables(size, size, " :: output_var") + constraints + "solve satisfy;\n";
    }

    /**
     * Seats 41 guests on as few of 41 chairs as possible. A solution comes at once, and no search that has to rule out
     * the pigeonhole principle pair by pair ever proves it the best.
     */
    static String endless() {
        int guests = 41;
        StringBuilder text = new StringBuilder("var 1..41: chairs :: output_var;\n" + variables(guests, guests, ""));
        for (int i = 0; i < guests; i++) {
            text.append("constraint int_le(v%d,chairs);\n".formatted(i));
            for (int j = i + 1; j < guests; j++) {
                text.append("constraint int_ne(v%d,v%d);\n".formatted(i, j));
            }
        }
        return text + "solve :: int_search([chairs], input_order, indomain_max, complete) minimize chairs;\n";
    }

    private static String variables(int count, int values, String annotation) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append("var 1..%d: v%d%s;\n".formatted(values, i, annotation));
        }
        return text.toString();
    }
}
