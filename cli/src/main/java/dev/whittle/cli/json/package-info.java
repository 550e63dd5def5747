/** A solve's progress and events as JSON. */
package dev.whittle.cli.json;
