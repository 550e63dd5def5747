/** What the propagators of several families share. */
package dev.whittle.engine.constraint.common;
