/** Declarative Services components, built once for each router. */
@NullMarked
package org.waypost.lab.plugin;

import org.jspecify.annotations.NullMarked;
