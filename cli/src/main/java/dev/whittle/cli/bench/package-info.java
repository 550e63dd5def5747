/** {@code whittle bench}, and a worker's part in campaigns. */
package dev.whittle.cli.bench;
