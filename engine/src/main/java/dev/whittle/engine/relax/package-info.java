/** The linear relaxation of a model, in exact integers: its columns, its rows, and how each constraint gives rows. */
package dev.whittle.engine.relax;
