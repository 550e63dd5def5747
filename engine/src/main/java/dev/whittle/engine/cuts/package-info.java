/**
 * Cutting planes. A point in floating point says where to look, and each cut is then derived in exact integers from
 * rows and root bounds, so that it holds for the whole job.
 */
package dev.whittle.engine.cuts;
