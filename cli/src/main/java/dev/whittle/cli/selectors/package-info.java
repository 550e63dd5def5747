/**
 * Rewrites MiniZinc text for an explanation, so that each constraint holds only if a selector of its own is true.
 *
 * <p>The flat form of the model as written will not do, whatever paths it carries. MiniZinc turns constraints into
 * domains, unifies variables, simplifies one constraint by another and stops at an inconsistency, so a part of the flat
 * model is not the flat form of a part of the model. Under an implication it can do none of that.
 */
package dev.whittle.cli.selectors;
