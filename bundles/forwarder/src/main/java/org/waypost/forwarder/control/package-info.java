/**
 * The control loop's side of the core: strategy choice and the core's own configuration sections.
 */
@NullMarked
package org.waypost.forwarder.control;

import org.jspecify.annotations.NullMarked;
