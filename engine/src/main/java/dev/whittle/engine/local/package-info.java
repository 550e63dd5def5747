/** Local search on the violations of constraints. It finds solutions, and proves nothing. */
package dev.whittle.engine.local;
