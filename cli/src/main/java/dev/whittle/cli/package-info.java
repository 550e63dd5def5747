/** Commands, progress and dashboard. */
package dev.whittle.cli;
