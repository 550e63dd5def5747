/** JSON as plain maps and lists, written and read with Jackson's streaming classes. */
package dev.whittle.client.json;
