/** Not part of the API: what must be public only so that the platform can load it. */
package dev.whittle.api.internal;
