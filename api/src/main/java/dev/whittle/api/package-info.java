/**
 * Whittle's Java API. This package is all that is public: every other one under {@code dev.whittle} is internal, and may
 * change in any release.
 *
 * <p>Start at {@link dev.whittle.api.Model}. Expressions come from the methods of {@link dev.whittle.api.IntExpr} and
 * {@link dev.whittle.api.BoolExpr} and from {@link dev.whittle.api.Expressions}, global constraints from
 * {@link dev.whittle.api.Constraints} and {@link dev.whittle.api.Scheduling}, routes from {@link dev.whittle.api.Routing},
 * and answers from a {@link dev.whittle.api.Solver}. Indices count from 0, ranges
 * include both ends, arrays are copied, and no argument may be null.
 */
@org.jspecify.annotations.NullMarked
package dev.whittle.api;
