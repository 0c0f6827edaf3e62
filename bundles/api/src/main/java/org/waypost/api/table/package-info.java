/** The forwarder's tables and counters, as management and routing see them. */
@NullMarked
package org.waypost.api.table;

import org.jspecify.annotations.NullMarked;
