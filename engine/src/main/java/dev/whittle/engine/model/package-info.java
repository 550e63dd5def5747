/** A problem as immutable data, and the two steps by which each constraint turns itself into propagators. */
package dev.whittle.engine.model;
