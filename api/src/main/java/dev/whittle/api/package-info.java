/** The public Java API. */
package dev.whittle.api;
