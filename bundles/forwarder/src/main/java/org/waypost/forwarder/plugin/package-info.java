/** What the core does alike for every kind of plugin. */
@NullMarked
package org.waypost.forwarder.plugin;

import org.jspecify.annotations.NullMarked;
