/** Data structures of the core that know nothing of pipelines or plugins. */
@NullMarked
package org.waypost.forwarder.table;

import org.jspecify.annotations.NullMarked;
