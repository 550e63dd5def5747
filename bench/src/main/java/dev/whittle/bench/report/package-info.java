/** Scores, tables and plots of a campaign's results, as CSV, JSON and one page of HTML. */
package dev.whittle.bench.report;
