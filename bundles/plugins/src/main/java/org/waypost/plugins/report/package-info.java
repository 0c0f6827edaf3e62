/** Tells the operator how plugins are doing. */
@NullMarked
package org.waypost.plugins.report;

import org.jspecify.annotations.NullMarked;
