/** The client of a standing cluster. It only makes outgoing HTTP connections, and resumes those that break. */
package dev.whittle.client;
