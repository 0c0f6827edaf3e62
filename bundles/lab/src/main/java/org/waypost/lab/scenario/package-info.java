/** Settings, traffic and events. */
@NullMarked
package org.waypost.lab.scenario;

import org.jspecify.annotations.NullMarked;
