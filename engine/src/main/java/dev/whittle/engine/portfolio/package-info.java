/** The members of the portfolio, described as data, and the explorer that runs several of them by turns. */
package dev.whittle.engine.portfolio;
