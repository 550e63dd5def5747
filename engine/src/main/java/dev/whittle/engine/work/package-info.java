/** What passes between searching threads and whoever coordinates them. Variables here are the model's. */
package dev.whittle.engine.work;
