package dev.whittle.engine.simplex;

import java.util.BitSet;

/**
 * Minimises a linear cost over columns with finite bounds, subject to rows that can be added and removed. All answers
 * are in floating point, and may be wrong.
 *
 * <p>A certificate is a multiplier for each row. A positive one takes the row's upper side, and a negative one its
 * lower side, so that the weighted rows add up to an inequality of the form {@code sum <= constant}.
 */
public interface LinearSolver {
    /** How a solve ended. */
    enum Result {
        OPTIMAL,
        INFEASIBLE,
        /** The optimum is known to lie above the cutoff. */
        CUT_OFF,
        /** The work allowed is spent. Another call goes on from here. */
        UNFINISHED
    }

    /** Adds a row after all others. */
    void addRow(SparseRow row);

    /** Removes rows, each of which must be {@link #isLoose loose}. The others keep their order. */
    void removeRows(BitSet rows);

    void setBounds(int column, double lower, double upper);

    /** Goes on from the last basis, for about the given {@link #work()} at most. */
    Result solve(long workAllowed, double cutoff);

    /** Remembers the basis, until a row is added or removed. */
    void saveBasis();

    /** Goes back to the basis that was last saved, which suits the bounds as they were then. */
    void restoreBasis();

    double value(int column);

    /** The cost of the values, which is a lower bound on the optimum even if the solve did not finish. */
    double objective();

    boolean isBasic(int column);

    /** Whether the row's slack is basic, so that the solution does not rest on the row. */
    boolean isLoose(int row);

    /** Gives the multipliers of rows that, added to the costs, leave the reduced costs. */
    void dualMultipliers(double[] multipliers);

    /** After {@link Result#INFEASIBLE}, gives multipliers of rows whose sum no values within the bounds satisfy. */
    void farkasMultipliers(double[] multipliers);

    /** Gives multipliers of rows whose sum has the coefficient 1 for this basic column, and 0 for all other basic ones. */
    void tableauMultipliers(int column, double[] multipliers);

    /** The effort so far, in about one unit for each entry of a matrix or vector that was touched. */
    long work();

    long iterations();
}
